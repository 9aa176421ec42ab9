// What has been released keeps working. Add to this file; never change or remove a line of it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT } from '../../build/paths';
import { launchApp } from '../rig/app';
import { expectClicks, places, test } from '../rig/fixtures';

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
