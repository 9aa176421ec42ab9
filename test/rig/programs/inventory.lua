-- A Minetest mod that shows an inventory of the game's own items, and logs which one is clicked.
local function say(text) minetest.log('none', '<<' .. text .. ' 0>>') end
local ITEMS = { 'default_apple', 'flowers_mushroom_red', 'bucket_lava', 'default_gold_ingot', 'default_mese_crystal', 'farming_bread' }
local SIZES = { 1.4, 1.0, 1.8, 1.2, 1.6, 0.9 }
local round = 0

-- Each round moves every item to the next slot, and draws it at another size.
local function show(player)
  local form = 'formspec_version[4]size[7,5]'
  local size = SIZES[round % #SIZES + 1]
  for index, item in ipairs(ITEMS) do
    local slot = (index + round) % #ITEMS
    local x, y = 1.3 + 2.2 * (slot % 3) - size / 2, 1.4 + 2.2 * math.floor(slot / 3) - size / 2
    form = form .. ('image_button[%f,%f;%f,%f;%s.png;%s;;false;false]'):format(x, y, size, size, item, item)
  end
  minetest.show_formspec(player:get_player_name(), 'count:items', form)
end

minetest.register_on_joinplayer(function(player)
  player:set_physics_override({ gravity = 0 })
  minetest.after(2, say, 'ready')
end)

minetest.register_on_player_receive_fields(function(player, _, fields)
  for _, item in ipairs(ITEMS) do
    if fields[item] then say('clicked ' .. item) end
  end
  round = round + 1
  show(player)
end)

local wasMarked
minetest.register_globalstep(function()
  local player = minetest.get_connected_players()[1]
  local isMarked = player and player:get_player_control().aux1
  if isMarked and not wasMarked then
    say('mark')
    show(player)
  end
  wasMarked = isMarked
end)
