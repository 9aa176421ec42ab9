import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { serveOnBus } from '../rig/bus-service';
import { fakeWallClock } from '../rig/fake-clock';
import { inject, runWithFaults } from '../rig/faults';
import { clicks, places, test } from '../rig/fixtures';
import { namedWindow } from '../rig/named-window';
import { until } from '../rig/until';

const HOLD_BOTH = { steps: [{ type: 'press', key: 'Shift' }, { type: 'press' }, { type: 'wait', ms: '1h' }] };

const ONLY_THE_LOSS = /^staccato: The connection to the X display was lost[^\n]*\n$/;

async function holdBoth(stage, witness, flags = '') {
  stage.write('hold.json', HOLD_BOTH);
  const program = await runWithFaults(stage, `--profile hold.json${flags}`);
  witness.tap('F8');
  await witness.receives(1);
  expect(await witness.held()).toBe(2);
  return program;
}

test.for(['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'])(
  '%s releases what is down',
  async (signal, { x11, witness }) => {
    const program = await holdBoth(x11, witness);
    program.signal(signal);
    expect(await program.exited).toBe(0);
    expect(program.events('stopped')).toMatchObject([{ reason: 'signal' }]);
    expect(await witness.held()).toBe(0);
  },
);

test('Ctrl+Z releases before it suspends', async ({ x11, witness }) => {
  const program = await holdBoth(x11, witness);
  program.signal('SIGTSTP');
  await until('the process to be stopped', () =>
    readFileSync(`/proc/${program.pid}/status`, 'utf8').includes('T (stopped)'),
  );
  expect(await witness.held()).toBe(0);
});

test.for([
  ['throw', 1],
  ['reject', 1],
  ['exit', 3],
  ['kill listener', 1],
])('"%s" on the main thread releases what is down', async ([fault, code], { x11, witness }) => {
  const program = await holdBoth(x11, witness);
  await inject(x11, program, fault);
  expect(await program.exited).toBe(code);
  expect(program.stderr).not.toMatch(/^\s+at /m);
  expect(await witness.held()).toBe(0);
});

test('after SIGKILL, `staccato stop` releases, even from a console with no display', async ({
  x11,
  witness,
}) => {
  const program = await holdBoth(x11, witness, ' --backend nut');
  program.end();
  await program.exited;
  expect(await witness.held()).toBe(2);
  delete x11.env.DISPLAY;
  expect(await x11.staccato('stop').result()).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Shift, MouseLeft'),
  });
  expect(await witness.held()).toBe(0);
});

test('after SIGKILL, the next launch releases, and takes over the stale socket', async ({ x11, witness }) => {
  const program = await holdBoth(x11, witness);
  program.end();
  await program.exited;
  await x11.run();
  expect(await witness.held()).toBe(0);
  expect(await x11.status()).toMatchObject({ state: 'idle' });
});

test('a press in the background is released after a worker dies, and after SIGKILL', async ({ x11 }) => {
  const game = await namedWindow(x11, 'MyGame', [20, 50, 200, 200]);
  const program = await runWithFaults(x11, '--now --window MyGame --background --press 1h');
  await game.receives(1);
  await inject(x11, program, 'kill sender');
  await game.receives(2);
  program.end();
  await program.exited;
  expect((await x11.staccato('stop').result()).stdout).toContain('MouseLeft');
  await game.receives(2, 'up');
  expect(await game.story()).toEqual(clicks(2));
});

test('the hotkey stops a run while the main thread is blocked', async ({ x11, witness }) => {
  const program = await holdBoth(x11, witness);
  await inject(x11, program, 'block');
  witness.tap('F8');
  await expect.poll(() => witness.held()).toBe(0);
  expect(program.events('stopped')).toEqual([]);
  x11.write('fault', '');
  expect(await program.event('stopped')).toMatchObject({ reason: 'hotkey' });
  expect(await x11.status()).toMatchObject({ state: 'idle' });
});

test.for([
  [1, 'kill sender'],
  [4, 'kill sender'],
  [4, 'kill workers'],
])(
  'with %i workers, "%s" in mid-press releases, replaces and tells',
  async ([workers, fault], { x11, witness }) => {
    const program = await runWithFaults(x11, `--now --press 1h --rate 1000 --workers ${workers}`);
    await witness.receives(1);
    await inject(x11, program, fault);
    await program.says(/A worker died.*replaced/);
    await witness.receives(2);
    witness.tap('F8');
    expect(await program.exited).toBe(0);
    const story = await witness.story();
    expect(story).toEqual(clicks(story.length / 2));
  },
);

test('a replacement that dies as it starts is replaced too', async ({ x11, witness }) => {
  const program = await runWithFaults(x11, '--now --rate 100');
  await inject(x11, program, 'kill two in a row');
  await program.says(/second death/);
  await witness.forget();
  await witness.receives(5);
  expect(program.events('stopped')).toEqual([]);
});

test('workers dying again and again at the top rate hang nothing', async ({ x11, witness }) => {
  const program = await runWithFaults(x11, '--now --rate max --workers 3');
  for (let death = 0; death < 5; death++) {
    await inject(x11, program, 'kill sender');
    await witness.forget();
    await witness.receives(500);
  }
  witness.tap('F8');
  expect(await program.event('stopped')).toMatchObject({ reason: 'hotkey' });
  expect(await witness.held()).toBe(0);
});

test('a paused process drops the ticks that it missed', async ({ x11, witness }) => {
  const program = await x11.run('--now --rate 100');
  await witness.receives(5);
  program.signal('SIGSTOP');
  witness.tell('press a');
  await witness.receives(3, 'keydown');
  witness.tell('release a');
  await witness.forget();
  program.signal('SIGCONT');
  const resumed = await witness.receives(30);
  witness.tap('F8');
  expect((await program.event('stopped')).dropped).toBeGreaterThan(30);
  // A burst would have sent them all at once; a busy machine can only make this longer.
  expect(resumed[29].time - resumed[0].time).toBeGreaterThan(150);
});

test('setting the clock changes nothing', async ({ x11, witness }) => {
  const setClock = fakeWallClock(x11);
  const program = await x11.run('--now --rate 20 --duration 1h');
  for (const [step, jump] of ['+2d', '-3d'].entries()) {
    await witness.receives(5 + 5 * step);
    setClock(jump);
  }
  expect(Date.now() / 1000 - Number(x11.exec('date', '+%s'))).toBeGreaterThan(200_000);
  await witness.receives(15);
  witness.tap('F8');
  const { reason, ticks, dropped, seconds } = await program.event('stopped');
  expect(reason).toBe('hotkey');
  expect(ticks + dropped).toBeLessThanOrEqual(seconds * 20 + 2);
  expect(seconds).toBeLessThan(120);
});

test.for([
  ['suspend', '/org/freedesktop/login1', 'org.freedesktop.login1.Manager.PrepareForSleep', 'b', true],
  ['lock', '/session/ours', 'org.freedesktop.login1.Session.Lock'],
  [
    'lock',
    '/session/ours',
    'org.freedesktop.DBus.Properties.PropertiesChanged',
    'sa{sv}as',
    'org.freedesktop.login1.Session',
    [['LockedHint', ['b', true]]],
    [],
  ],
  ['lock', '/org/gnome/ScreenSaver', 'org.gnome.ScreenSaver.ActiveChanged', 'b', true],
])('a %s announced at %s by %s stops the run', async ([reason, ...announcement], { x11, witness }) => {
  await x11.openBus();
  const signal = await serveOnBus(x11, 'org.freedesktop.login1', () => ['o', '/session/ours']);
  const program = await holdBoth(x11, witness);
  signal('/session/another', 'org.freedesktop.login1.Session.Lock');
  expect(await x11.status()).toMatchObject({ state: 'running' });
  signal(...announcement);
  expect(await program.event('stopped')).toMatchObject({ reason });
  expect(await witness.held()).toBe(0);
});

test.for(['', '--now --rate max --workers 3', '--now --press hold', '--now --rate max --backend nut'])(
  'the X server going away ends `run %s` with a message',
  async (flags, { x11, witness }) => {
    const program = await x11.run(flags);
    await witness.receives(flags ? 1 : 0);
    x11.server.end('SIGTERM');
    const { code, stderr } = await program.result();
    // libnut's Xlib may get there first, and then ends the process with a line of its own.
    const fromXlib = flags.includes('nut') && /X connection to \S+ broken|XIO: +fatal IO error/.test(stderr);
    if (!fromXlib) expect(stderr.replace(/^staccato: A game .*\n/, '')).toMatch(ONLY_THE_LOSS);
    expect(code).toBe(1);
  },
);

test('the X server going away under a busy listener ends with a message', async ({ x11, witness }) => {
  const program = await holdBoth(x11, witness);
  await inject(x11, program, 'keep listener asking');
  x11.server.end('SIGTERM');
  const { code, stderr } = await program.result();
  expect(stderr.replace(/^fault: .*\n/, '')).toMatch(ONLY_THE_LOSS);
  expect(code).toBe(1);
});

test('the X server going away ends a recording, and keeps it', async ({ x11, witness }) => {
  const recorder = await x11.staccato('record', '--out', 'take.json').says(/is ready/);
  witness.tell('move 30 40', 'down 1', 'up 1');
  await expect.poll(async () => (await x11.ask('status')).recordedEvents).toBeGreaterThan(1);
  x11.server.end('SIGTERM');
  const { code, stderr } = await recorder.result();
  expect(stderr).toMatch(ONLY_THE_LOSS);
  expect(code).toBe(0);
  expect(JSON.parse(readFileSync(`${x11.folder}/take.json`, 'utf8')).steps).toContainEqual(
    expect.objectContaining({ x: 30, y: 40 }),
  );
});

test('the X server going away ends a run on a colour with a message', async ({ x11, witness }) => {
  const program = await x11.run('--now --colour #808080 --tolerance 255');
  await witness.receives(1);
  x11.server.end('SIGTERM');
  const { code, stderr } = await program.result();
  expect(stderr).toMatch(ONLY_THE_LOSS);
  expect(code).toBe(1);
});

test("unplugging a point's monitor stops the run, with no stray click", async ({ x11, witness }) => {
  x11.exec('xrandr', '--setmonitor', 'left', '640/160x800/200+0+0', 'screen');
  x11.exec('xrandr', '--setmonitor', 'right', '640/160x800/200+640+0', 'none');
  const program = await x11.run('--now --rate 100 --at 100,100 --at 1000,100');
  await witness.receives(4);
  x11.exec('xrandr', '--delmonitor', 'right');
  expect(await program.event('stopped')).toMatchObject({
    reason: 'error',
    message: expect.stringContaining('1000,100 is on no monitor'),
  });
  expect(new Set(places(witness.all('down')))).toEqual(new Set(['100,100', '1000,100']));
  expect(await witness.held()).toBe(0);
});
