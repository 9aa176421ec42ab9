import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { startWindowManager, visibleWindows } from '../rig/app';
import { openBrowser } from '../rig/browser';
import { places, test } from '../rig/fixtures';
import { namedWindow } from '../rig/named-window';
import { until } from '../rig/until';

test('a recording is tied to a window, and plays wherever that has been moved', async ({ x11, witness }) => {
  const game = await namedWindow(x11, 'Game', [100, 100, 300, 300]);
  const recorder = x11.staccato(...'record --out take.json --window game --json'.split(' '));
  await recorder.event('ready');
  game.tell('move 150 160', 'down 1', 'move 170 180', 'up 1');
  game.tap('F8');
  await recorder.exited;
  expect(JSON.parse(readFileSync(`${x11.folder}/take.json`, 'utf8'))).toMatchObject({
    version: 2,
    window: 'game',
  });
  game.tell('place 600 300');
  await game.forget();
  expect(await (await x11.run('--now --profile take.json')).exited).toBe(0);
  await game.receives(1, 'up');
  expect(places(game.all('down', 'up'))).toEqual(['650,360', '670,380']);
  expect(await witness.story()).toEqual([]);
});

test('a search keeps to the window, its area counts from the corner, and a minimised window pauses it', async ({
  x11,
  witness,
}) => {
  const game = await namedWindow(x11, 'Game', [500, 400, 300, 300]);
  witness.tell('badge 22cc55 10 10');
  game.tell('badge 22cc55 510 410', 'badge 22cc55 700 600');
  await game.held();
  await (await x11.run('--now --count 1 --window Game --colour #22cc55')).exited;
  const program = await x11.run('--now --rate 50 --window Game --colour #22cc55 --area 150,150,100x100');
  expect((await game.receives(2)).slice(0, 2).map(({ x }) => x)).toEqual([522, 712]);
  game.tell('hide');
  await until('the pause', () => program.events('paused').at(-1)?.reason === 'hidden');
  game.tell('place 100 100', 'show');
  await until('a click at the new place', () => game.all('down').at(-1).x === 312);
  // If the window went in the middle of a press, its release had nowhere else to go.
  expect([[], ['up 1']]).toContainEqual(await witness.story());
});

test("under a window manager, real programs are known by their program's name, and points count from inside the frame", async ({
  x11,
}) => {
  await startWindowManager(x11);
  const { page } = await openBrowser(
    x11,
    '<title>Shop</title><script>seen=[];onclick=(e)=>seen.push(e.x+","+e.y)</script>',
    { size: '400x300' },
  );
  x11.spawn(['xterm', '-T', 'Notes', '-geometry', '40x10+600+400']);
  const { id } = await until('xterm', () => visibleWindows(x11).find(({ name }) => name === 'Notes'));
  x11.exec('xdotool', 'windowactivate', '--sync', id, 'mousemove', '650', '450');
  expect(await (await x11.run('--now --count 1 --only-in XTERM --key Shift')).exited).toBe(0);
  for (const flags of ['--at 30,40', '--at 50,60 --background'])
    expect(await (await x11.run(`--now --count 1 --window Shop ${flags}`)).exited).toBe(0);
  await expect.poll(() => page.evaluate('seen')).toEqual(['30,40', '50,60']);
});

test.for([
  ['--background', /--background: it needs a window/],
  ['--window a --background --key b', /--background: only clicks/],
  ['--only-in a --mode dwell', /--only-in: with dwell clicking/],
  ['--pause-zone 1,2', /--pause-zone: .*X,Y,WxH/],
  ['--start-at 25:00', /--start-at: .*a time of day such as/],
  ['--start-at 9:00 --delay 1s', /--start-at: give a time or a delay/],
])('%s is refused with the reason', async ([flags, reason], { stage }) => {
  expect(await stage.staccato('run', ...flags.split(' ')).result()).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(reason),
  });
});

test('a run that an edit frees from its program clicks other windows at once', async ({ x11, witness }) => {
  const game = await namedWindow(x11, 'Game', [100, 100, 300, 300]);
  x11.write('config/profiles/Default.json', { onlyIn: ['Game'], rate: 200 });
  game.tell('focus', 'move 150 160');
  await game.held();
  await x11.run('--now --profile Default');
  await game.receives(2);
  await x11.ask('set', { onlyIn: [] });
  await game.receives(game.all('down').length + 2);
  witness.tell('move 600 500');
  expect(places(await witness.receives(2))).toContain('600,500');
});
