import { expect } from 'vitest';
import { test } from '../rig/fixtures';
import { countedIn, openSlow } from '../rig/program-trials';
import { RealProgram } from '../rig/real-programs';
import { until } from '../rig/until';

const HANDLER_MS = 10;
/** Half a second's work for such a program. */
const MOST_LEFT_AT_STOP = 50;
const CLICKED = ['click', 'one'];

/** Stops the run, and returns how many clicks the program had yet to handle. */
async function stopAndCountLeft(slow, program) {
  slow.hand.tap('F8');
  const { clicks } = await program.event('stopped');
  const left = clicks - slow.said(...CLICKED).length;
  await slow.catchUp();
  expect(slow.said(...CLICKED)).toHaveLength(clicks);
  return left;
}

test.for(['GTK', 'Qt', 'pygame', 'Chromium'].flatMap((name) => [200, 'max'].map((rate) => [name, rate])))(
  'a slow %s program is not buried at %s a second',
  async ([name, rate], { x11 }) => {
    const slow = await openSlow(x11, name, HANDLER_MS);
    const program = await x11.run(`--now --rate ${rate}`);
    await slow.says(200, ...CLICKED);
    if (rate !== 'max')
      await expect
        .poll(() => x11.ask('status'))
        .toMatchObject({ note: 'the program cannot keep up', dropped: expect.toSatisfy((n) => n > 0) });
    expect(await stopAndCountLeft(slow, program)).toBeLessThanOrEqual(MOST_LEFT_AT_STOP);
  },
);

test('a count is sent in full to a slow program', async ({ x11 }) => {
  const slow = await openSlow(x11, 'GTK', HANDLER_MS);
  expect(await countedIn(x11, slow, '--rate 1000 --count 200', 'one')).toBe(200);
});

test('--flood sends whatever the program has handled', async ({ x11 }) => {
  const slow = await openSlow(x11, 'pygame', HANDLER_MS);
  slow.program.signal('SIGSTOP');
  const program = await x11.run('--now --flood --rate 1000 --count 300');
  expect(await program.event('stopped')).toMatchObject({ clicks: 300, reason: 'count' });
  expect(slow.said('click')).toEqual([]);
  slow.program.signal('SIGCONT');
  await slow.says(300, 'click');
});

test('a program that keeps up is never said to fall behind', async ({ x11 }) => {
  const game = await RealProgram.open(x11, 'pygame', 'events', 30);
  const program = await x11.run('--now --rate 200 --count 600');
  const notes = new Set();
  await until('the last clicks', async () => {
    notes.add((await x11.ask('status')).note ?? null);
    return game.said('click').length > 450;
  });
  await game.says(600, 'click');
  expect([...notes]).toEqual([null]);
  expect(await program.event('stopped')).toMatchObject({ clicks: 600 });
});

test('a program that stalls is waited for, and gets the full rate again', async ({ x11 }) => {
  const game = await RealProgram.open(x11, 'pygame', 'events', 60);
  await x11.run('--now --rate 200');
  await game.says(100, 'click');
  game.program.signal('SIGSTOP');
  await expect.poll(() => x11.ask('status')).toMatchObject({ note: 'the program cannot keep up' });
  game.program.signal('SIGCONT');
  await game.says((await x11.ask('status')).clicks + 200, 'click');
  await expect.poll(async () => (await x11.ask('status')).note).toBeFalsy();
});

test('a program that never answers does not halt a run', async ({ x11 }) => {
  const game = await RealProgram.open(x11, 'pygame', 'events', 60);
  game.program.signal('SIGSTOP');
  const program = await x11.run('--now --rate 200 --count 300');
  expect(await program.event('stopped')).toMatchObject({ clicks: 300, reason: 'count' });
  game.program.signal('SIGCONT');
  await game.says(300, 'click');
});

test('a second profile keeps its own pace while a slow program holds the first back', async ({ x11 }) => {
  const slow = await openSlow(x11, 'pygame', HANDLER_MS);
  x11.write('keys.json', { key: 'E', hotkey: 'F9', rate: 20, count: 20 });
  const program = await x11.run('--now --rate max --also keys.json');
  expect(await program.event('stopped')).toMatchObject({ clicks: 20, reason: 'count' });
  const { clicks } = await x11.ask('status');
  expect(clicks - slow.said('click').length).toBeLessThanOrEqual(MOST_LEFT_AT_STOP);
});
