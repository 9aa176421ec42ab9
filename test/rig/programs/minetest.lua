-- A Minetest mod that logs each use of the item in the player's hand, and where the player looks.
local function say(text) minetest.log('none', '<<' .. text .. ' 0>>') end
local yaw, wasMarked

minetest.register_craftitem('count:stick', { on_use = function() say('click') end })

minetest.register_on_joinplayer(function(player)
  player:set_physics_override({ gravity = 0 })
  player:set_wielded_item('count:stick')
  minetest.after(2, say, 'ready')
end)

minetest.register_globalstep(function()
  local player = minetest.get_connected_players()[1]
  if not player then return end
  if player:get_look_horizontal() ~= yaw then
    yaw = player:get_look_horizontal()
    say('yaw ' .. math.deg(yaw))
  end
  local isMarked = player:get_player_control().aux1
  if isMarked and not wasMarked then say('mark') end
  wasMarked = isMarked
end)
