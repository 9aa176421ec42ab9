import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { CLI } from '../../build/paths';
import { expectClicks, test } from '../rig/fixtures';

test.for([
  ['--rate 0', /^staccato: --rate: "0" is not allowed; use a number from .* or max\n$/],
  ['--rate 1,000', /--rate: "1,000" is ambiguous; write 1000 or 1/],
  ['--interval 250', /--interval: "250" needs a unit/],
  ['--rate 5 --interval 1s', /--interval: give a rate or an interval, not both/],
  ['--workers 17', /--workers: .*from 1 to 16/],
  ['--button thumb', /--button: .*left, right, middle, back, forward/],
  ['--count 1.5', /--count: .*whole number/],
  ['--count ', /--count: the value is empty/],
  ['--duration soon', /--duration: .*250ms, 10s or 1h30m/],
  ['--hotkey F99', /--hotkey: .*such as F8/],
  ['--backend magic', /--backend: .*x11, windows, nut/],
  ['--dwell-time 1ms', /--dwell-time: .*from 100ms/],
  ['--at 1', /--at: .*X,Y/],
  ['--profile nobody', /--profile: there is no profile named "nobody"/],
  ['--rat 5', /unknown option '--rat'[\s\S]*--rate/],
])('run %s exits 2, and says what is allowed', async ([flags, message], { stage }) => {
  const { code, stdout, stderr } = await stage.staccato('run', ...flags.split(' ')).result();
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toMatch(message);
});

test('--help lists the flags, with examples', async ({ stage }) => {
  const { code, stdout } = await stage.staccato('run', '--help').result();
  for (const flag of 'rate interval workers button count duration delay hotkey now backend json'.split(' '))
    expect(stdout).toContain(`--${flag}`);
  expect(stdout).toContain('Examples:');
  expect(code).toBe(0);
});

test.for(['x11', 'nut'])('without a display, %s gives one sentence', async (backend, { x11 }) => {
  x11.server.end('SIGTERM');
  await x11.server.exited;
  // A path, so that no other display can come to have its name.
  x11.env.DISPLAY = join(x11.folder, 'none');
  const attempt = () => x11.staccato('run', '--backend', backend).result();
  expect(await attempt()).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^staccato: The X display .* cannot be opened; set DISPLAY.*\n$/),
  });
  delete x11.env.DISPLAY;
  expect(await attempt()).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^staccato: There is no display; .*\n$/),
  });
});

test.for([
  ['libxcb.so.1', 'x11', 'libxcb1'],
  ['libXtst.so.6', 'nut', 'libxtst6'],
])('an unusable %s gives one sentence with the fix', async ([library, backend, name], { x11 }) => {
  x11.write(`libraries/${library}`, '');
  x11.env.LD_LIBRARY_PATH = join(x11.folder, 'libraries');
  const { code, stderr } = await x11.staccato('run', '--backend', backend).result();
  expect(stderr).toMatch(
    new RegExp(`^staccato: The system library ${library} .*apt install ${name}\\)\\.\\n$`),
  );
  expect(code).toBe(1);
});

test('in a terminal there is a live line, and Ctrl+C leaves nothing held', async ({ x11, witness }) => {
  const command = `exec '${process.execPath}' '${CLI}' run --now --rate 20 --press 49ms`;
  const program = await x11
    .spawn(['script', '-qefc', command, '/dev/null'])
    .says(/ready[\s\S]*\rRunning: [\d.]+\/s \(set: 20\), \d+ clicks/);
  program.child.stdin.write('\x03');
  expect(await program.result()).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Stopped: the program was interrupted.'),
  });
  expect(await witness.held()).toBe(0);
});

test('start, stop, toggle and status drive the running instance', async ({ x11, witness }) => {
  expect(await x11.staccato('toggle').result()).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('not running'),
  });
  const program = await x11.run('--interval 1h');
  for (const command of ['start', 'start']) expect(await x11.staccato(command).exited).toBe(0);
  await witness.receives(1);
  expect(await x11.status()).toMatchObject({ state: 'running', hotkey: 'F8', clicks: 1 });
  expect((await x11.staccato('toggle').result()).stdout).toContain('Stopped: a command stopped it. 1 click');
  await x11.staccato('toggle').exited;
  await witness.receives(2);
  await x11.staccato('stop').exited;
  expect(await program.event('stopped', 2)).toMatchObject({ reason: 'command' });
  await expectClicks(witness, 2);
});

test('the doctor says what is in use, or what is wrong', async ({ x11 }) => {
  expect(await x11.staccato('doctor').result()).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/X11[\s\S]*XTEST[\s\S]*XInput[\s\S]*note +Tray/),
  });
  delete x11.env.DISPLAY;
  expect(await x11.staccato('doctor', '--json').event('finding')).toMatchObject({
    level: 'problem',
    text: expect.stringContaining('no display'),
  });
});

test('an import starts nothing, lists its losses, overwrites nothing, and plays', async ({
  x11,
  witness,
}) => {
  const event = (action_type) => ({
    type: 'event',
    event_type: 'EM',
    delay: 5,
    action_type,
    action: ['0.5%', '0.25%'],
  });
  x11.write('in.txt', {
    scripts: [event('mouse right down'), event('mouse right up'), { type: 'goto', tolabel: 'x' }],
  });
  const importing = () => x11.staccato('import', 'in.txt', '--out', 'out.json').result();
  expect(await importing()).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/KeymouseGo[\s\S]*1280x800[\s\S]*"goto" was left out/),
  });
  expect(await witness.story()).toEqual([]);
  const saved = readFileSync(join(x11.folder, 'out.json'), 'utf8');
  expect(await importing()).toMatchObject({ code: 2, stderr: expect.stringContaining('--force') });
  expect(readFileSync(join(x11.folder, 'out.json'), 'utf8')).toBe(saved);

  await (await x11.run('--now --profile out.json')).exited;
  await expectClicks(witness, 1, 3);
  expect(witness.all('down')).toMatchObject([{ x: 640, y: 200 }]);

  x11.write('foreign.txt', '<html>');
  expect(await x11.staccato('import', 'foreign.txt', '--out', 'no.json').exited).toBe(2);
  expect(existsSync(join(x11.folder, 'no.json'))).toBe(false);
});

test('import --tidy needs no display, and a changed hotkey is a warning', async ({ stage }) => {
  const key = (name) => ['down', 'up'].map((edge) => [edge === 'up' ? 20 : 900, 'EK', `key ${edge}`, name]);
  stage.write('in.txt', JSON.stringify(['tab', 'f8', 'h', 'i'].flatMap(key)));
  const importing = (...flags) => stage.staccato('import', 'in.txt', '--out', 'out.json', ...flags).result();
  expect(await importing('--longest-wait', 'soon')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/longest-?wait.*"soon"/i),
  });
  expect(await importing('--tidy', '--longest-wait', '5ms')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('Warning: F8 does not stop this profile. Its hotkey is F9'),
  });
  const { steps } = JSON.parse(readFileSync(join(stage.folder, 'out.json'), 'utf8'));
  expect(steps.map(({ key, text, ms }) => key ?? text ?? ms)).toEqual([5, 'Tab', 5, 'F8', 5, 'H', 5, 'I']);
});

test('spellings that can mean only one thing are accepted', async ({ x11 }) => {
  await x11.run('--start-at 2pm --hotkey Ctrl-F8 --color #f00');
  expect(await x11.ask('start')).toMatchObject({ hotkey: 'Ctrl+F8', why: 'it starts at 14:00' });
  expect((await x11.staccato('set', '--color=#0f0').result()).stdout).toContain('#00ff00');
});

test.for([
  ['max_inotify_watches', /limit on watched folders/],
  ['max_inotify_instances', /limit on watching programs/],
])('with %s used up, it says so, and still follows edits', async ([limit, cause], { x11 }) => {
  x11.write('p.json', { rate: 1 });
  const script = `echo 0 > /proc/sys/user/${limit}; exec "$@"`;
  const program = x11.spawn([
    'unshare',
    '-r',
    'sh',
    '-ec',
    script,
    'sh',
    ...x11.command('run', '--profile', 'p.json'),
  ]);
  await program.says(/is ready/);
  await program.says(cause);
  expect(program.stderr).not.toContain('disk');
  x11.write('p.json', { rate: 0 });
  await program.says(/the last good values stay in use/);
});
