import { renameSync } from 'node:fs';
import { expect } from 'vitest';
import { clicks, expectClicks, places, test } from '../rig/fixtures';

const play = async (stage, flags) => await (await stage.run(`--now ${flags}`)).event('stopped');

test.for([
  ['left', 1],
  ['Middle', 2],
  ['right', 3],
  ['back', 8],
  ['forward', 9],
])('the %s button', async ([button, number], { x11, witness }) => {
  await play(x11, `--button ${button} --count 2 --rate 100`);
  await expectClicks(witness, 2, number);
});

test('left is the left of a left-handed user', async ({ x11, witness }) => {
  x11.exec('xmodmap', '-e', 'pointer = 3 2 1');
  await play(x11, '--count 1');
  await expectClicks(witness, 1);
});

test.for(['x11', 'nut'])('a chord, through %s', async (backend, { x11, witness }) => {
  await play(x11, `--key ctrl+shift+left --count 1 --backend ${backend}`);
  const keys = ['Control_L', 'Shift_L', 'Left'];
  expect(await witness.story()).toEqual([
    ...keys.map((key) => `keydown ${key}`),
    ...keys.toReversed().map((key) => `keyup ${key}`),
  ]);
});

test('a triple click is one tick', async ({ x11, witness }) => {
  expect(await play(x11, '--clicks 3 --count 4 --rate 100')).toMatchObject({ ticks: 4, clicks: 12 });
  await expectClicks(witness, 12);
});

test('presses longer than the interval do not overlap, and drop nothing', async ({ x11, witness }) => {
  const stopped = await play(x11, '--press 40ms --rate 1000 --count 5 --workers 4');
  expect(stopped.seconds).toBeGreaterThanOrEqual(0.2);
  await expectClicks(witness, 5);
});

test.for(['x11', 'nut'])(
  'points are visited in order by 4 workers, through %s',
  async (backend, { x11, witness }) => {
    const points = ['10,20', '1279,799', '0,0'];
    await play(x11, `--backend ${backend} --at ${points.join(' --at ')} --count 300 --rate 1000 --workers 4`);
    expect(places(await witness.receives(300))).toEqual(Array(100).fill(points).flat());
  },
);

test('scatter stays within its radius and on the screen', async ({ x11, witness }) => {
  await play(x11, '--at 5,300 --scatter 20 --count 500 --rate max');
  const seen = await witness.receives(500);
  expect(Math.max(...seen.map(({ x, y }) => Math.hypot(x - 5, y - 300)))).toBeLessThanOrEqual(20);
  expect(new Set(places(seen)).size).toBeGreaterThan(100);
});

test('a point on no monitor is refused', async ({ x11 }) => {
  expect(await x11.staccato('run', '--at', '-5,10').result()).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--at: The point -5,10 is on no monitor'),
  });
});

test('a duration holds the ticks that fit in it', async ({ x11, witness }) => {
  const stopped = await play(x11, '--rate 20 --duration 500ms');
  expect([stopped.reason, stopped.clicks + stopped.dropped]).toEqual(['duration', 10]);
  await expectClicks(witness, stopped.clicks);
});

test('jitter varies the gaps', async ({ x11, witness }) => {
  await play(x11, '--rate 50 --jitter 100% --count 40');
  const times = (await witness.receives(40)).map(({ time }) => time);
  expect(
    times.slice(1).filter((time, index) => Math.abs(time - times[index] - 20) > 3).length,
  ).toBeGreaterThan(10);
});

test('the hotkey cancels a start delay', async ({ x11, witness }) => {
  const program = await x11.run('--now --delay 1h');
  expect(await x11.status()).toMatchObject({ state: 'waiting' });
  witness.tap('F8');
  expect(await program.event('stopped')).toMatchObject({ reason: 'hotkey', clicks: 0 });
  await expectClicks(witness, 0);
});

test.for(['--interval 1h', '--press hold', '--rate 20 --at 50,50 --at 900,50'])(
  'moving the pointer stops %s',
  async (flags, { x11, witness }) => {
    const program = await x11.run(`--now --stop-on-move ${flags}`);
    await witness.receives(flags.includes('--at') ? 5 : 1);
    expect(program.events('stopped')).toEqual([]);
    await expect
      .poll(() => witness.tell('move 300 300') ?? program.events('stopped'))
      .toMatchObject([{ reason: 'moved' }]);
    expect(await witness.held()).toBe(0);
  },
);

test('a corner stops it, and an edge does not', async ({ x11, witness }) => {
  const program = await x11.run('--now --stop-at-corner --rate 100');
  witness.tell('move 0 300');
  await expect
    .poll(() => places(witness.all('down')).filter((place) => place === '0,300').length)
    .toBeGreaterThan(3);
  witness.tell('move 1279 0');
  expect(await program.event('stopped')).toMatchObject({ reason: 'corner' });
});

test('an edit applies mid-run as a whole, and a bad one keeps the last good values', async ({
  x11,
  witness,
}) => {
  const path = x11.write('config/profiles/Game.json', { interval: '1h' });
  const program = await x11.run('--now --profile Game --workers 2');
  await witness.receives(1);
  renameSync(x11.write('saved-by-rename', { rate: 200, button: 'right', at: '30,40' }), path);
  const later = (await witness.receives(20)).slice(1);
  expect(new Set(later.map(({ what, x, y }) => `${what} at ${x},${y}`))).toEqual(new Set(['3 at 30,40']));

  x11.write('config/profiles/Game.json', { rate: 'fast', button: 'middle' });
  await program.says(/Game\.json: "rate": "fast" is not allowed.*last good values/);
  await witness.forget();
  await witness.receives(6, 'up');
  expect((await witness.story()).slice(0, 10)).toEqual(clicks(5, 3));
});

test('flags override a profile', async ({ x11, witness }) => {
  x11.write('mine.json', { interval: '1h', key: 'a', count: 99 });
  await play(x11, '--profile mine.json --rate 500 --button right --count 3');
  await expectClicks(witness, 3, 3);
});
