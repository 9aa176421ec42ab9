// Programs that nobody here wrote, each with a few lines of ours inside that say what it made of the input.
import { join } from 'node:path';
import { ROOT } from '../../build/paths';
import { host } from '../../src/platform/host';
import { startWindowManager, visibleWindows } from './app';
import { until } from './until';

const script = (name) => join(ROOT, 'test/rig/programs', name);
const ENVIRONMENT = {
  SDL_VIDEODRIVER: 'x11',
  SDL_AUDIODRIVER: 'dummy',
  ALSOFT_DRIVERS: 'null',
  LP_NUM_THREADS: '1',
  PYGAME_HIDE_SUPPORT_PROMPT: '1',
};
export const monotonic = () => Number(process.hrtime.bigint()) / 1e6;

const LOVE = `local wasDown, frames = {}, 0
function love.update()
  for name, isDown in pairs({ click = love.mouse.isDown(1), space = love.keyboard.isDown('space') }) do
    if isDown and not wasDown[name] then print(name .. ' 0') end
    wasDown[name] = isDown
  end
  frames = frames + 1
  if frames == 20 then print('ready 0') end
  io.stdout:flush()
  love.timer.sleep(1 / FPS - love.timer.getTime() % (1 / FPS))
end`;

const MINETEST_MOD = `local function say(text) minetest.log('none', '<<' .. text .. ' 0>>') end
minetest.register_craftitem('count:stick', { on_use = function() say('click') end })
minetest.register_on_joinplayer(function(player)
  player:set_physics_override({ gravity = 0 })
  player:set_wielded_item('count:stick')
  minetest.after(2, say, 'ready')
end)
local yaw
minetest.register_globalstep(function()
  local player = minetest.get_connected_players()[1]
  if player and player:get_look_horizontal() ~= yaw then
    yaw = player:get_look_horizontal()
    say('yaw ' .. math.deg(yaw))
  end
end)`;

const COMMANDS = {
  pygame: (_stage, ...words) => ['/usr/bin/python3', script('game.py'), ...words],
  GTK: (_stage, ...words) => ['/usr/bin/python3', script('form.py'), 'gtk', ...words],
  Qt: (_stage, ...words) => ['/usr/bin/python3', script('form.py'), 'qt', ...words],
  LÖVE(stage, _mode, fps) {
    stage.write(
      'love/conf.lua',
      `function love.conf(t) t.window.title, t.window.width, t.window.height, t.window.vsync, t.modules.audio = 'Game', 320, 240, 0, false end`,
    );
    stage.write('love/main.lua', LOVE.replaceAll('FPS', fps));
    return ['love', 'love'];
  },
  Minetest(stage, _mode, fps = '60') {
    const settings = `screen_w=320 screen_h=240 viewing_range=20 enable_shaders=false enable_clouds=false enable_sound=false enable_minimap=false fps_max=${fps} mg_name=singlenode enable_damage=false dedicated_server_step=0.02 bind_address=127.0.0.1 ipv6_server=false`;
    stage.write('minetest.conf', settings.replaceAll(' ', '\n'));
    stage.write('world/world.mt', 'gameid=counter\nbackend=dummy\nplayer_backend=dummy\n');
    stage.write('world/game/game.conf', 'title=Counter\n');
    stage.write('world/game/mods/count/init.lua', MINETEST_MOD);
    return ['/usr/games/minetest', '--config', 'minetest.conf', '--world', 'world', '--go'];
  },
  Chromium: (stage, ms = '0') => [
    'chromium',
    ...host.sandboxFlags(),
    ...'--kiosk --disable-gpu --no-first-run --disable-background-networking --disable-component-update --disable-sync --disable-quic --enable-logging=stderr --password-store=basic'.split(
      ' ',
    ),
    `--user-data-dir=${join(stage.folder, 'chromium')}`,
    `file://${script('form.html')}#${ms}`,
  ],
};

/** Opens it under Openbox, with the focus, and with the pointer on it. `hand` is the user's mouse and keyboard. */
export async function openProgram(stage, name, ...words) {
  await startWindowManager(stage);
  const hand = await stage.witness([0, 0, 1, 1]);
  const program = stage.spawn(COMMANDS[name](stage, ...words.map(String)), { env: ENVIRONMENT });
  const isMarked = name === 'Chromium' || name === 'Minetest';
  const lines = () =>
    isMarked
      ? [...program.stderr.matchAll(/<<(.*?)>>/g)].map(([, line]) => line)
      : program.stdout.split('\n').slice(0, -1);
  /** What it has said that begins with one of these words: the words, and the monotonic time. */
  const said = (...firsts) =>
    lines()
      .map((line) => line.split(' '))
      .filter(([first]) => firsts.includes(first))
      .map((all) => ({
        text: all.slice(0, -1).join(' '),
        values: all.slice(1, -1).map(Number),
        time: Number(all.at(-1)) - (name === 'Chromium' ? Date.now() - monotonic() : 0),
      }));
  const findWindow = () => visibleWindows(stage).find((each) => /Game|Form|Minetest/.test(each.name));
  await until(
    () => `${name} to be ready:\n${program.stdout}${program.stderr}`,
    () => {
      // Openbox can sleep on a request that came during its start, until another event wakes it.
      stage.exec('xprop', '-root', '-f', 'NUDGE', '8s', '-set', 'NUDGE', '1');
      return said('ready').length > 0 && findWindow();
    },
    60_000,
  );
  const window = findWindow();
  const at = (x, y) => ({ x: window.x + x, y: window.y + y });
  stage.exec('xdotool', 'windowactivate', '--sync', window.id);
  let nudge = 0;
  await until('the pointer to be on it', async () => {
    hand.tell(`move ${at(160, 120 + (nudge++ % 2)).x} ${at(160, 120 + (nudge % 2)).y}`);
    await hand.held();
    return name !== 'Chromium' || said('hovered').length > 0;
  });
  return {
    program,
    hand,
    window,
    findWindow,
    at,
    said,
    /** Waits until it has said this often enough, and returns all of those. */
    says: (count, ...firsts) =>
      until(
        () => `${count} of "${firsts}" from ${name}; ${said(...firsts).length} came`,
        () => said(...firsts).length >= count && said(...firsts),
      ),
  };
}
