// What has been released keeps working. Add to this file; never change or remove a line of it.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT } from '../../build/paths';
import { PAUSE_REASONS } from '../../src/engine/shared/pause-reasons';
import { STOP_REASONS } from '../../src/engine/shared/stop-reasons';
import { runtimePaths } from '../../src/storage/folders';
import { Settings } from '../../src/storage/settings';
import { encodePicture } from '../../src/vision/picture-file';
import { appCommand, launchApp } from '../rig/app';
import { expectClicks, places, test } from '../rig/fixtures';
import { namedWindow } from '../rig/named-window';
import { badge, painted, pasted } from '../rig/pictures';

const fixture = (name) => readFileSync(join(ROOT, 'test/fixtures', name), 'utf8');
const [NUMBER, TEXT] = [expect.any(Number), expect.any(String)];
const ENDING = { reason: TEXT, clicks: NUMBER, ticks: NUMBER, dropped: NUMBER, seconds: NUMBER };
const STATUS = {
  event: 'status',
  state: TEXT,
  profile: 'Command line',
  hotkey: 'F9',
  rate: NUMBER,
  measuredRate: NUMBER,
  clicks: NUMBER,
  ticks: NUMBER,
  dropped: NUMBER,
  seconds: NUMBER,
  startsIn: NUMBER,
  paused: false,
  recordedEvents: 0,
};

async function outcome(stage, line) {
  const { code, stdout } = await stage.staccato(...line.split(' ')).result();
  const lines = stdout.split('\n').filter((each) => each.startsWith('{'));
  return { code, events: lines.map((each) => JSON.parse(each)) };
}

test('every flag of `run`, and its events', async ({ x11, witness }) => {
  const clicking =
    '--rate 100 --jitter 5% --delay 10ms --speed 2 --workers 2 --button right --clicks 2 --press 1ms --at 50,60 --at 70,80 --scatter 0 --hotkey F9 --mode toggle --count 2 --duration 1h --stop-on-move --stop-at-corner --backend x11';
  expect(await outcome(x11, `run --now --json ${clicking}`)).toMatchObject({
    code: 0,
    events: [
      { event: 'ready' },
      { event: 'started' },
      { event: 'stopped', ...ENDING, reason: 'count', clicks: 4, ticks: 2 },
    ],
  });
  await expectClicks(witness, 4, 3);
  expect(places(witness.all('down'))).toEqual(['50,60', '50,60', '70,80', '70,80']);

  await witness.forget();
  x11.write('config/profiles/Named.json', { count: 1 });
  // A flag in first place stands for `run`.
  expect(await outcome(x11, '--now --profile Named --key a --interval 5ms')).toEqual({ code: 0, events: [] });
  expect(await witness.story()).toEqual(['keydown a', 'keyup a']);
});

test('the commands that drive an instance, and the keys of its status', async ({ x11, witness }) => {
  const program = await x11.run('--hotkey F9 --mode dwell --dwell-time 1m --dwell-radius 20');
  const drive = async (command, status) =>
    expect(await outcome(x11, `${command} --json`)).toMatchObject({
      code: 0,
      events: [{ ...STATUS, ...status }],
    });
  await drive('status', { state: 'idle', dwell: null, last: null });
  await drive('start', { state: 'running' });
  for (const next of ['double', 'right', 'drag', 'left']) {
    expect(await x11.staccato('next', next).exited).toBe(0);
    await drive('status', { dwell: { progress: 0, next } });
  }
  await drive('stop', { state: 'idle', last: { ...ENDING, reason: 'command' } });
  await drive('toggle', { state: 'running' });
  program.signal('SIGINT');
  expect(await program.exited).toBe(0);

  const killed = await x11.run('--now --press hold');
  await witness.receives(1);
  killed.end();
  await killed.exited;
  expect(await outcome(x11, 'stop --json')).toEqual({
    code: 0,
    events: [{ event: 'released', inputs: ['MouseLeft'] }],
  });
});

test('`record`, `import` and `doctor`', async ({ x11, witness }) => {
  x11.write('take.json', 'in the way');
  x11.env.STACCATO_TRIGGER = 'xinput';
  const recorder = x11.staccato(...'record --out take.json --keys --hotkey F9 --force --json'.split(' '));
  expect(await recorder.event('ready')).toMatchObject({ keys: true });
  witness.tap('a');
  witness.tap('F9');
  expect(await recorder.event('saved')).toMatchObject({ file: 'take.json', steps: NUMBER });
  expect(await recorder.exited).toBe(0);

  x11.write('in.conf', '[Options]\nSAFEMODE=true\n');
  expect(await outcome(x11, 'import in.conf --out take.json --screen 800x600 --force --json')).toMatchObject({
    code: 0,
    events: [{ event: 'imported', format: 'XClicker', file: 'take.json', steps: 0, notes: [TEXT] }],
  });

  const { code, events } = await outcome(x11, 'doctor --json');
  expect(code).toBe(0);
  for (const topic of ['Desktop', 'Back end', 'Hotkey', 'Permissions', 'Libraries', 'Tray']) {
    const level = expect.stringMatching(/^(ok|note)$/);
    expect(events).toContainEqual(expect.objectContaining({ event: 'finding', topic, level, text: TEXT }));
  }
});

test('the exit codes', async ({ x11 }) => {
  x11.write('late.json', { steps: [{ type: 'pixel', x: 1, y: 1, colour: '#123456', timeoutMs: 1 }] });
  expect(await outcome(x11, 'run --now --json --profile late.json')).toMatchObject({
    code: 1,
    events: [{}, {}, { event: 'stopped', reason: 'timeout', message: TEXT }],
  });
  const codes = {
    '--version': 0,
    '--help': 0,
    status: 1,
    'next left': 1,
    'next sideways': 2,
    'run --rate 0': 2,
    record: 2,
    'import nothing --out x.json': 2,
    nonsense: 2,
  };
  for (const [line, code] of Object.entries(codes))
    expect([line, (await outcome(x11, line)).code]).toEqual([line, code]);
});

test('profiles and settings of version 1 open in the app, and are left as they are', async ({
  x11,
  witness,
}) => {
  const files = {
    'config/settings.json': fixture('settings/version-1.json'),
    'config/profiles/First.json': '{"version": 1}',
    'config/profiles/Second.json': fixture('profiles/version-1.json'),
  };
  for (const [name, text] of Object.entries(files)) x11.write(name, text);
  await launchApp(x11);
  // The settings have turned the hotkeys off.
  witness.tap('F8');
  await witness.held();
  expect(await x11.status()).toMatchObject({
    state: 'idle',
    profile: 'Second',
    hotkey: 'Alt+F9',
    rate: 1 / 5400,
    last: null,
  });
  for (const [name, text] of Object.entries(files))
    expect(readFileSync(join(x11.folder, name), 'utf8')).toBe(text);
});

// From here on: what 65861c1 added.

const GREEN_BADGE = encodePicture(badge(0x22_cc55));

test('the flags of `run` for sight, windows, zones and more keys', async ({ x11, witness }) => {
  const game = await namedWindow(x11, 'Game', [100, 100, 300, 300]);
  game.tell('badge 22cc55 150 160', 'move 390 390');
  await game.held();
  x11.write('green.png', GREEN_BADGE);
  const always =
    'run --now --json --count 1 --only-in game --only-in other --not-in bank --pause-zone 0,0,5x5 --stop-zone 9,0,5x5 --pause-key F9 --faster-key F10 --slower-key F11 --stop-key F12';
  for (const flags of [
    '--image green.png --once --tolerance 5 --area 100,100,200x200 --return-pointer',
    '--colour #22cc55 --pause-on-move',
    '--window Game --at 62,72',
    '--window Game --background --at 62,72',
  ])
    expect([flags, await outcome(x11, `${always} ${flags}`)]).toMatchObject([
      flags,
      { code: 0, events: [{}, {}, { event: 'stopped', ...ENDING, reason: 'count', clicks: 1 }] },
    ]);
  await expectClicks(game, 4);
  expect(places(game.all('down'))).toEqual(['162,172', TEXT, '162,172', '162,172']);
  expect(await witness.story()).toEqual([]);
});

test('`pause`, `resume`, `set`, `--also` and `--start-at`, with their events and keys of the status', async ({
  x11,
}) => {
  x11.write('eat.json', { key: 'e', hotkey: 'F10', interval: '1h' });
  const program = await x11.run('--hotkey F9 --also eat.json --start-at 03:04:05.006 --count 7');
  const drive = async (command, status) =>
    expect(await outcome(x11, `${command} --json`)).toMatchObject({ code: 0, events: [status] });
  const idle = { state: 'idle', pausedBy: null, why: null, step: null, background: false };
  await drive('status', { ...STATUS, ...idle, others: [{ ...idle, profile: 'eat', hotkey: 'F10' }] });
  await drive('start', { state: 'waiting', why: TEXT });
  await drive('start eat', { profile: 'eat', state: 'running' });
  await drive('pause eat', { paused: true, pausedBy: 'user', why: TEXT });
  await drive('resume eat', { paused: false });
  await drive('set --profile eat --rate 5 --reset count', { profile: 'eat', rate: 5 });
  await drive('toggle eat', { state: 'idle' });
  await drive('status eat', { profile: 'eat', last: { reason: 'command' } });
  expect(await program.event('started', 2)).toEqual({ event: 'started', profile: 'eat' });
  expect(await program.event('paused')).toEqual({ event: 'paused', reason: 'user', profile: 'eat' });
  expect(await program.event('resumed')).toEqual({ event: 'resumed', profile: 'eat' });
  expect(await program.event('stopped')).toMatchObject({ ...ENDING, profile: 'eat' });
  expect((await outcome(x11, 'set --rate 0')).code).toBe(2);
  expect((await outcome(x11, 'start nobody')).code).toBe(1);
});

test('the newer dwell clicks', async ({ x11 }) => {
  await x11.run('--now --mode dwell --dwell-time 1m');
  for (const next of ['middle', 'scroll-up', 'scroll-down']) {
    expect(await x11.staccato('next', next).exited).toBe(0);
    expect(await x11.status()).toMatchObject({ dwell: { next } });
  }
});

test('`find`', async ({ stage }) => {
  const screen = painted(100, 80, () => 0x33_4455);
  stage.write('screen.png', encodePicture(pasted(screen, badge(0x22_cc55), 30, 40)));
  stage.write('green.png', GREEN_BADGE);
  stage.write('red.png', encodePicture(badge(0xcc_2222)));
  expect(
    await outcome(stage, 'find green.png --in screen.png --area 0,0,90x70 --tolerance 5 --json'),
  ).toEqual({
    code: 0,
    events: [{ event: 'found', x: 42, y: 52, area: { x: 30, y: 40, width: 24, height: 24 }, matches: 1 }],
  });
  expect(await outcome(stage, 'find red.png --in screen.png --json')).toMatchObject({
    code: 1,
    events: [{ event: 'absent', nearest: { x: NUMBER, y: NUMBER, why: TEXT, tolerance: NUMBER } }],
  });
  expect((await outcome(stage, 'find --colour #22cc55 --in screen.png')).code).toBe(0);
  expect((await outcome(stage, 'find')).code).toBe(2);
});

test('tidying and `--window` in `record` and `import`', async ({ x11 }) => {
  const game = await namedWindow(x11, 'Game', [100, 100, 300, 300]);
  const tidying = '--tidy --drop-travel --longest-wait 500ms --json';
  const recorder = x11.staccato(...`record --out take.json --window Game ${tidying}`.split(' '));
  await recorder.event('ready');
  game.tell('move 110 120', 'down 1', 'up 1');
  game.tap('F8');
  expect(await recorder.exited).toBe(0);
  expect(JSON.parse(readFileSync(join(x11.folder, 'take.json'), 'utf8'))).toMatchObject({
    window: 'Game',
    steps: expect.arrayContaining([expect.objectContaining({ type: 'click', x: 10, y: 20 })]),
  });

  x11.write('in.conf', '[Options]\nSAFEMODE=true\n');
  expect(await outcome(x11, `import in.conf --out imported.json ${tidying}`)).toMatchObject({
    code: 0,
    events: [{ event: 'imported', hotkey: 'F8' }],
  });
});

test("the keys of the self-test's report", async ({ x11 }) => {
  const program = x11.spawn([...appCommand(), '--self-test']);
  expect(await program.event('selftest')).toMatchObject({
    ok: expect.any(Boolean),
    reason: expect.toBeOneOf([null, TEXT]),
    seconds: NUMBER,
    about: { version: TEXT },
    checks: expect.any(Array),
  });
});

test('the reasons for a stop and for a pause', () => {
  const stops =
    'hotkey released user command count duration moved corner timeout step zone window missed switched suspend lock signal quit error';
  const pauses = 'user moving window focus covered panel menu app otherWindow hidden zone held';
  expect(STOP_REASONS).toEqual(expect.arrayContaining(stops.split(' ')));
  expect(PAUSE_REASONS).toEqual(expect.arrayContaining(pauses.split(' ')));
});

test('what a killed run left in its ledger is released', async ({ x11, witness }) => {
  witness.tell('down 3', 'press a');
  await witness.held();
  process.env.XDG_RUNTIME_DIR = x11.env.XDG_RUNTIME_DIR;
  const ledger = { backend: 'x11', inputs: ['MouseRight', 'A'], posted: [], display: x11.env };
  writeFileSync(runtimePaths(x11.home).ledger, JSON.stringify(ledger));
  expect(await outcome(x11, 'stop --json')).toEqual({
    code: 0,
    events: [{ event: 'released', inputs: ['MouseRight', 'A'] }],
  });
  expect(await witness.held()).toBe(0);
});

test('profiles of version 2 and the newer settings open in the app, and are left as they are', async ({
  x11,
}) => {
  const files = {
    'config/settings.json': fixture('settings/version-1-all-keys.json'),
    'config/profiles/Beside.json': fixture('profiles/version-2.json'),
    'config/profiles/Second.json': fixture('profiles/version-2-steps.json'),
  };
  for (const [name, text] of Object.entries(files)) x11.write(name, text);
  x11.write('config/profiles/button.png', GREEN_BADGE);
  const { version: _version, ...values } = JSON.parse(files['config/settings.json']);
  expect(new Settings(join(x11.home, 'settings.json')).values).toMatchObject(values);
  await launchApp(x11);
  expect(await x11.status()).toMatchObject({
    profile: 'Second',
    hotkey: 'F8',
    others: [{ profile: 'Beside', background: true }],
  });
  for (const [name, text] of Object.entries(files))
    expect(readFileSync(join(x11.folder, name), 'utf8')).toBe(text);
});
