import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { clicks, expectClicks, places, test } from '../rig/fixtures';
import { until } from '../rig/until';

const is = (stage, status) => expect.poll(() => stage.ask('status')).toMatchObject(status);

async function letRunFor(stage, seconds) {
  const from = (await stage.ask('status')).seconds;
  await until('the run to go on', async () => (await stage.ask('status')).seconds > from + seconds);
}

test.for([1, 4])(
  '`pause` holds back %i workers, says why, and `resume` goes on',
  async (workers, { x11, witness }) => {
    const program = await x11.run(`--now --rate 200 --workers ${workers}`);
    await witness.receives(5);
    expect((await x11.staccato('pause').result()).stdout).toMatch(/^Paused: you paused it\. \d+ clicks/);
    const paused = await x11.status();
    expect(paused).toMatchObject({ state: 'running', paused: true, pausedBy: 'user', measuredRate: 0 });
    await letRunFor(x11, 0.3);
    await expectClicks(witness, paused.clicks);
    expect(await x11.staccato('resume').exited).toBe(0);
    await witness.receives(paused.clicks + 5);
    witness.tap('F8');
    await expectClicks(witness, (await program.event('stopped')).clicks);
    expect(program.stdout.match(/"(paused|resumed)".*/g)).toEqual([
      '"paused","reason":"user"}',
      '"resumed"}',
    ]);
  },
);

test('a pause lets go in the middle of steps, and they go on from there', async ({ x11, witness }) => {
  const steps = [
    { type: 'press', key: 'Shift' },
    { type: 'press', x: 50, y: 60 },
    { type: 'pixel', x: 5, y: 5, colour: '#ff0000', timeoutMs: '1h' },
    { type: 'click', button: 'right' },
  ];
  x11.write('steps.json', { steps, count: 1 });
  const program = await x11.run('--now --profile steps.json --pause-key F9');
  await is(x11, { paused: false, why: 'a pixel is not #ff0000 yet' });
  expect((await x11.staccato('status').result()).stdout).toMatch(/^Waiting: a pixel/);
  witness.tap('F9');
  await program.event('paused');
  expect(await witness.held()).toBe(0);
  witness.tell('move 700 700', 'fill ff0000');
  witness.tap('F9');
  expect(await program.event('stopped')).toMatchObject({ reason: 'count' });
  expect((await witness.story('F9')).join(', ')).toBe(
    'keydown Shift_L, down 1, up 1, keyup Shift_L, keydown Shift_L, down 1, down 3, up 3, up 1, keyup Shift_L',
  );
  expect(new Set(places(witness.all('down')))).toEqual(new Set(['50,60']));
});

test('a held button is let go for a pause; the hotkey still stops, and the next run is not paused', async ({
  x11,
  witness,
}) => {
  const program = await x11.run('--press hold');
  witness.tap('F8');
  await witness.receives(1);
  await x11.ask('pause');
  expect(await witness.held()).toBe(0);
  await x11.ask('resume');
  await witness.receives(2);
  await x11.ask('pause');
  witness.tap('F8');
  expect(await program.event('stopped')).toMatchObject({ reason: 'hotkey' });
  witness.tap('F8');
  await witness.receives(3);
  expect(await witness.story()).toEqual([...clicks(2), 'down 1']);
});

test('a time limit ends a paused run, and a pause needs a run', async ({ x11, witness }) => {
  const program = await x11.run('--duration 1s --pause-key F9');
  expect(await x11.staccato('pause').result()).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('nothing to pause'),
  });
  witness.tap('F8');
  await witness.receives(1);
  witness.tap('F9');
  expect(await program.event('stopped')).toMatchObject({ reason: 'duration' });
});

test('the faster and slower keys step through the presets, and stop at the ends', async ({
  x11,
  witness,
}) => {
  await x11.run('--now --rate 30 --faster-key F10 --slower-key F7');
  for (const [key, rates] of [
    ['F7', [25, 10, 1, 1]],
    ['F10', [10, 25, 50, 100, 1000, 'max', 'max']],
    ['F7', [1000]],
  ]) {
    for (const rate of rates) {
      witness.tap(key);
      await is(x11, { state: 'running', rate });
    }
  }
  await witness.receives(witness.all('down').length + 500);
});

test.for(['', '--at 900,700'])(
  '--pause-on-move %s waits for the pointer to rest',
  async (flags, { x11, witness }) => {
    const program = await x11.run(`--now --rate 100 --pause-on-move ${flags}`);
    await witness.receives(5);
    expect(program.events('paused')).toEqual([]);
    let x = 0;
    const nudge = () => {
      x += 7;
      witness.tell(`move ${x} 100`);
    };
    await until('the pause', () => nudge() ?? program.events('paused').length > 0);
    await witness.forget();
    for (let moves = 0; moves < 40; moves++) await (nudge() ?? witness.held());
    expect(program.events('paused')[0]).toMatchObject({ reason: 'moving' });
    expect(places(await witness.receives(3))[0]).toBe(flags ? '900,700' : `${x},100`);
  },
);

test('`set` changes a run as a whole, or not at all, and leaves the file alone', async ({ x11, witness }) => {
  const path = x11.write('mine.json', { interval: '1h', count: 2 });
  const program = await x11.run('--now --profile mine.json');
  await witness.receives(1);
  for (const [flags, message] of [
    ['--rate 0 --button right', /^staccato: --rate: "0" is not allowed/],
    ['--pause-key F8', /--pause-key: F8 already starts and stops the run/],
    ['--key F9 --faster-key F9', /--faster-key: the run itself presses F9/],
    ['--at 5000,5', /--at: The point 5000,5 is on no monitor/],
    ['--pause-on-move --stop-on-move', /--pause-on-move: a move cannot both/],
    ['--reset cont', /--reset: .*did you mean "count"/],
    ['--json', /Say what to change/],
  ]) {
    expect(await x11.staccato('set', ...flags.split(' ')).result()).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    });
  }
  const points = Array.from({ length: 200 }, (_, index) => ['--at', `${1000 + index},700`]).flat();
  expect(
    await x11.staccato('set', '--rate', '200', '--button', 'right', '--reset', 'count', ...points).result(),
  ).toMatchObject({
    code: 0,
    stdout: 'Right click at 200 points, 200 a second.\n',
    stderr: expect.stringContaining('counts at most 30 presses a second'),
  });
  expect((await witness.receives(9)).map(({ what }) => what).join('')).toMatch(/^13+$/);
  expect(await x11.staccato('set', '--interval', '2s', '--json').event('status')).toMatchObject({
    rate: 0.5,
  });
  expect(program.events('stopped')).toEqual([]);
  expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual({ interval: '1h', count: 2 });
});

test.for(['--hotkey k', '--pause-key shift+Space'])(
  '%s, which typing would press, gets a warning',
  async (flags, { x11 }) => {
    const program = await x11.run(flags);
    expect((await program.says(/safer/)).stderr).toMatch(/is a hotkey, so typing it anywhere/);
  },
);
