import { expect } from 'vitest';
import { startWindowManager, visibleWindows } from '../rig/app';
import { clicks, expectClicks, test } from '../rig/fixtures';
import { until } from '../rig/until';

const HOLD_LEFT = '--hotkey MouseLeft --mode hold';

test.for([20, 1000, 'max'])(
  'holding left repeats it at %s a second, and letting go stops it',
  async (rate, { x11, witness }) => {
    const program = await x11.run(`${HOLD_LEFT} --rate ${rate}`);
    for (const round of [1, 2, 3]) {
      await witness.forget();
      witness.tell('hand-down 1');
      await witness.receives(6);
      witness.tell('hand-up 1');
      const stopped = await program.event('stopped', round);
      expect(stopped.reason).toBe('released');
      // The user's own press comes first.
      await expectClicks(witness, stopped.clicks + 1);
    }
  },
);

test('holding a key repeats that key, and no repeat of its own gets in between', async ({ x11, witness }) => {
  const program = await x11.run('--key e --hotkey e --mode hold --rate 20');
  witness.tell('hand-press e');
  await witness.receives(25, 'keydown');
  witness.tell('hand-release e');
  const { clicks: count, reason } = await program.event('stopped');
  expect(reason).toBe('released');
  expect(await witness.story()).toEqual(
    Array(count + 1)
      .fill(['keydown e', 'keyup e'])
      .flat(),
  );
  expect(await witness.held()).toBe(0);
});

test('with a delay, a short press is an ordinary one, and a drag within it is not cut', async ({
  x11,
  witness,
}) => {
  const program = await x11.run(`${HOLD_LEFT} --delay 1h`);
  witness.tell('hand-down 1', 'move 300 300');
  await witness.receives(1);
  await x11.status();
  expect(await witness.held()).toBe(1);
  witness.tell('hand-up 1');
  await expectClicks(witness, 1);
  expect(program.events('started')).toEqual([]);

  await x11.ask('set', { delay: '100ms' });
  await witness.forget();
  witness.tell('hand-down 1');
  const [own, first] = await witness.receives(2);
  expect(first.time - own.time).toBeGreaterThan(90);
  witness.tell('hand-up 1');
  await program.event('stopped');
});

test('presses as quick as they come leave no run going, and nothing down', async ({ x11, witness }) => {
  await x11.run(`${HOLD_LEFT} --rate max --delay 0.001ms`);
  for (let round = 0; round < 60; round++) {
    witness.tell('hand-down 1');
    for (let wait = 0; wait < round % 6; wait++) await witness.held();
    witness.tell('hand-up 1');
  }
  await witness.held();
  await until(
    'the runs to end',
    async () => (await x11.status()).state === 'idle' && (await witness.held()) === 0,
  );
  await witness.forget();
  await x11.status();
  expect(await witness.story()).toEqual([]);
});

test('a crash in the middle does not cost the user the button', async ({ x11, witness }) => {
  const program = await x11.run(`${HOLD_LEFT} --rate 100`);
  witness.tell('hand-down 1');
  await witness.receives(5);
  program.end();
  await program.exited;
  witness.tell('hand-up 1');
  await witness.forget();
  witness.tell('hand-down 1', 'hand-up 1');
  expect(await witness.story()).toEqual(clicks(1));
});

test.for(['--rate 50', '--rate 50 --press 5ms'])(
  'while the user holds the button, a run of %s waits and counts nothing',
  async (flags, { x11, witness }) => {
    witness.tell('hand-down 1');
    await witness.receives(1);
    const program = await x11.run(`--now --count 5 ${flags}`);
    expect(await program.event('paused')).toMatchObject({ reason: 'held' });
    expect(await x11.status()).toMatchObject({ clicks: 0, ticks: 0 });
    witness.tell('hand-up 1');
    expect(await program.event('stopped')).toMatchObject({ clicks: 5 });
    await expectClicks(witness, 6);
  },
);

test('a step waits for the button that the user holds, so no click of it is lost', async ({
  x11,
  witness,
}) => {
  const click = (button) => [
    { type: 'click', button },
    { type: 'wait', ms: 20 },
  ];
  x11.write('steps.json', { count: 1, steps: ['right', 'left', 'right'].flatMap(click) });
  witness.tell('hand-down 1');
  await witness.receives(1);
  const program = await x11.run('--now --profile steps.json');
  expect(await program.event('paused')).toMatchObject({ reason: 'held' });
  expect(await x11.status()).toMatchObject({ clicks: 1 });
  witness.tell('hand-up 1');
  expect(await program.event('stopped')).toMatchObject({ clicks: 3 });
  expect((await witness.receives(4)).map(({ what }) => what).join('')).toBe('1313');
});

test('without a delay, a key still repeats only after the time of an ordinary tap', async ({
  x11,
  witness,
}) => {
  await x11.run('--key e --hotkey e --mode hold --rate 1000');
  witness.tell('hand-press e');
  const [own, first] = await witness.receives(2, 'keydown');
  expect(first.time - own.time).toBeGreaterThan(200);
});

test('holding left on a title bar drags the window, and holding it inside repeats', async ({ x11 }) => {
  await startWindowManager(x11);
  const hand = await x11.witness([0, 0, 1, 1]);
  x11.spawn(['xterm', '-T', 'Game', '-geometry', '40x10+200+200']);
  const game = () => visibleWindows(x11).find(({ name }) => name === 'Game');
  const before = await until('the window', game);
  const program = await x11.run(`${HOLD_LEFT} --delay 1ms`);
  hand.tell(`move ${before.x + 100} ${before.y - 8}`, 'hand-down 1');
  await x11.status();
  for (const dx of [120, 140, 160]) hand.tell(`move ${before.x + dx} ${before.y - 8}`);
  // A busy Openbox takes those three for one, which only begins the drag. So the hand goes on moving.
  let wobble = 0;
  await until('the drag', () => {
    hand.tell(`move ${before.x + 160} ${before.y - 8 + (wobble++ % 2)}`);
    return game().x === before.x + 60;
  });
  hand.tell('hand-up 1');
  await hand.held();
  expect([game().width, program.events('started')]).toEqual([before.width, []]);
  hand.tell(`move ${before.x + 160} ${before.y + 50}`, 'hand-down 1');
  await program.event('started');
});

test.for([
  ['--button left', ['down 1', 'up 1'], 'down'],
  ['--button back', ['down 8', 'up 8'], 'down'],
  ['--key Shift', ['hand-press Shift_L', 'hand-release Shift_L'], 'keydown'],
])(
  'with %s kept down, it goes down again after the user has pressed and released it',
  async ([flags, gesture, kind], { x11, witness }) => {
    const program = await x11.run(`--now --press hold ${flags}`);
    for (const presses of [1, 2]) {
      await witness.receives(presses, kind);
      witness.tell(...gesture);
    }
    await witness.receives(3, kind);
    await until('the status', async () => !(await x11.ask('status')).paused);
    expect((await witness.story()).at(-1)).toMatch(/down/);
    witness.tap('F8');
    await program.event('stopped');
    expect((await witness.story()).at(-1)).toMatch(/up/);
  },
);
