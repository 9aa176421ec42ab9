-- A LÖVE game that looks at the left button and the space bar once a frame. Its argument is the frames a second.
local wasDown, frames, fps = {}, 0, tonumber(arg[2])

function love.keypressed(key)
  if key == 'f2' then print('mark 0') end
end

function love.update()
  for name, isDown in pairs({ click = love.mouse.isDown(1), space = love.keyboard.isDown('space') }) do
    if isDown and not wasDown[name] then print(name .. ' 0') end
    wasDown[name] = isDown
  end
  frames = frames + 1
  if frames == 20 then print('ready 0') end
  io.stdout:flush()
  love.timer.sleep(1 / fps - love.timer.getTime() % (1 / fps))
end
