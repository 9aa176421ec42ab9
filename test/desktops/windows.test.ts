import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test } from 'vitest';
import { ROOT } from '../../build/paths';
import { WINDOWS_BUILD } from '../../build/windows-build';
import { bundled } from '../rig/compile';
import { backEndContract } from '../rig/contract';
import { FAULTS, inject } from '../rig/faults';
import { clicks, expectClicks, places } from '../rig/fixtures';
import { namedWindow } from '../rig/named-window';
import { expectSight } from '../rig/sight-contract';
import { until } from '../rig/until';
import { windowsContract } from '../rig/windows-contract';
import { WineStage } from '../rig/wine';

const HELD_RUN = [`Z:${WINDOWS_BUILD}/dist/staccato.cjs`, ...'run --json --now --press hold'.split(' ')];

describe('the Windows build, under Wine', () => {
  const desk = backEndContract(async () => {
    const stage = await new WineStage().boot();
    const witness = await stage.witness();
    witness.tell('move 100 100');
    return { stage, witness, toggle: () => witness.tap('F8'), crossingRate: 100 };
  });
  windowsContract(desk);
  const runScript = (script, name, ...words) =>
    desk.stage.node(`Z:${bundled(script, name, join(WINDOWS_BUILD, 'dist'))}`, ...words);

  test('it chooses SendInput and the hooks', async () => {
    const { code, stdout } = await desk.stage.staccato('doctor').result();
    expect(stdout).toMatch(/windows \(SendInput\)[\s\S]*F8, heard through low-level hooks/);
    expect(code).toBe(0);
  });

  // One a run: Wine echoes each move back from X, and a late echo could land inside the next batch.
  test.for(['0,0', '639,799', '-640,17', '-1,333'])(
    'the point %s is hit exactly, on two monitors',
    async (point) => {
      await desk.play(`--count 1 --at ${point}`);
      expect(places(await desk.witness.receives(1))).toEqual([point]);
    },
  );

  test('a schedule starts a run, which keeps the computer awake', async () => {
    const program = await desk.run('--count 2 --keep-awake');
    const soon = new Date(Date.now() + 8000).toTimeString().slice(0, 8);
    expect(await desk.stage.staccato('set', '--schedule', `daily ${soon}`).exited).toBe(0);
    expect(await program.event('stopped')).toMatchObject({ reason: 'count' });
    await expectClicks(desk.witness, 2);
    expect(program.stderr).not.toContain('awake');
  });

  test('a recording that follows clicks its picture at a new place', async () => {
    const { stage, witness } = desk;
    const draw = async (x) => {
      witness.tell(`badge 22cc55 ${x} 400`, `badge cc2222 ${x + 26} 400`);
      await witness.held();
    };
    await draw(100);
    const recorder = await stage.staccato('record', '--follow', '--out', 'follow.json').says(/is ready/);
    witness.tell('move 120 410', 'down 1', 'up 1');
    await witness.receives(1, 'up');
    witness.tap('F8');
    expect(await recorder.exited).toBe(0);
    witness.tell('wipe 100 400', 'wipe 126 400');
    await draw(400);
    await desk.play('--profile follow.json');
    expect(places(await witness.receives(2))).toEqual(['120,410', '420,410']);
    witness.tell('wipe 400 400', 'wipe 426 400');
  });

  test('pictures, colours and pixels are seen', () => expectSight(desk.stage, desk.witness, desk.run));

  test.for([
    ['back', 8],
    ['forward', 9],
  ])('the %s button', async ([button, number]) => {
    await desk.play(`--count 2 --button ${button}`);
    await expectClicks(desk.witness, 2, number);
  });

  test('left is still left for a user who has swapped the buttons', async () => {
    desk.witness.tell('swap 1');
    await desk.witness.held();
    await desk.play('--count 1');
    desk.witness.tell('swap 0');
    // Windows would swap this back on its way. Wine does not, which shows the physical button that was sent.
    expect(await desk.witness.story()).toEqual(clicks(1, 3));
  });

  test("the guard sees that user's drag, which is made with the physical right button", async () => {
    desk.witness.tell('swap 1', 'down 3');
    await desk.witness.held();
    const script = `import { openView } from './src/platform/open-output';
      console.log(openView('windows').windows.look().isLeftDown);`;
    const { stdout } = await runScript(script, 'left-down.cjs').result();
    desk.witness.tell('up 3', 'swap 0');
    await desk.witness.receives(1, 'up');
    expect(stdout.trim()).toBe('true');
  });

  test('keys carry their scan codes, and text and the wheel arrive', async () => {
    const steps = [
      { type: 'key', key: 'Ctrl+C' },
      { type: 'key', key: 'Left' },
      { type: 'text', text: 'é中' },
      { type: 'scroll', dy: 2 },
    ];
    desk.stage.write('keys.json', { steps, count: 1 });
    await desk.play('--profile keys.json');
    expect((await desk.witness.receives(1, 'wheel'))[0].what).toBe('-240');
    const keys = desk.witness.all('keydown').slice(0, 3);
    expect(keys.map(({ what, x }) => [what, x])).toEqual([
      ['Control_L', 0x1d],
      ['c', 0x2e],
      ['Left', 0x14b],
    ]);
    expect(String.fromCharCode(...desk.witness.all('typed').map(({ what }) => Number(what)))).toBe('\x03é中');
    expect(await desk.witness.held()).toBe(0);
  });

  test('a mouse button can be held to click, under a flood', async () => {
    const program = await desk.run('--hotkey middle --mode hold --rate max');
    desk.witness.tell('down 2');
    await desk.witness.receives(100);
    desk.witness.tell('up 2');
    expect(await program.event('stopped')).toMatchObject({ reason: 'released' });
  });

  test.for([
    ['--hotkey MouseLeft', 'down 1', 'up 1', 'down'],
    ['--hotkey a --key a', 'press a', 'release a', 'keydown'],
  ])('with %s, holding it repeats it', async ([flags, press, release, kind]) => {
    const program = await desk.run(`${flags} --mode hold --rate 500 --delay 50ms`);
    desk.witness.tell(press);
    await desk.witness.receives(50, kind);
    desk.witness.tell(release);
    const { reason, clicks: count } = await program.event('stopped');
    expect(reason).toBe('released');
    expect(await desk.witness.receives(count + 1, kind)).toHaveLength(count + 1);
    expect(await desk.witness.held()).toBe(0);
  });

  test('two profiles run at once, one of them from a time of day, and each is stopped by its own key', async () => {
    const startAt = new Date(Date.now() + 8000).toTimeString().slice(0, 8);
    desk.stage.write('keys.json', { key: 'c', hotkey: 'a', rate: 50, startAt });
    const program = await desk.run('--now --rate 50 --also keys.json');
    await desk.witness.receives(5, 'keydown');
    desk.witness.tap('a');
    expect(await program.event('stopped')).toMatchObject({ profile: 'keys', reason: 'hotkey' });
    await desk.witness.receives(desk.witness.all('down').length + 5);
    desk.toggle();
    await expectClicks(desk.witness, (await program.event('stopped', 2)).clicks);
  });

  test('the named pipe drives it, and keeps a second instance out', async () => {
    const program = await desk.run('--rate 50');
    expect(await desk.stage.staccato('toggle').exited).toBe(0);
    await desk.witness.receives(3);
    expect(await desk.stage.status()).toMatchObject({ state: 'running', rate: 50 });
    expect(await desk.stage.staccato('run').result()).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('already running'),
    });
    await desk.stage.staccato('stop').exited;
    await expectClicks(desk.witness, (await program.event('stopped')).clicks);
  });

  test('the hotkey stops it while the main thread is blocked', async () => {
    const program = desk.stage.node('--require', `Z:${FAULTS}`, ...HELD_RUN);
    desk.programs.push(program);
    await desk.witness.receives(1);
    await inject(desk.stage, program, 'block');
    desk.toggle();
    await expectClicks(desk.witness, 1);
    expect(program.events('stopped')).toEqual([]);
    desk.stage.write('fault', '');
    expect(await program.event('stopped')).toMatchObject({ reason: 'hotkey' });
  });

  const runWithoutHooks = async (flags, start = desk.toggle) => {
    const { stage, witness } = desk;
    const words = ['run', '--json', '--rate', '100', ...flags];
    const program = stage.node(
      '--require',
      `Z:${ROOT}/test/rig/unhook-preload.cjs`,
      `Z:${WINDOWS_BUILD}/dist/staccato.cjs`,
      ...words,
    );
    desk.programs.push(program);
    await program.event('ready');
    start();
    await witness.receives(40);
    const path = stage.write('no-hooks', '');
    await program.says(/hook removed/);
    return { program, allowHooks: () => rmSync(path) };
  };

  test('with the hook removed mid-run, F8 stops it once; and then the hook is set again', async () => {
    const { program, allowHooks } = await runWithoutHooks([]);
    desk.witness.tell('press Shift_L', 'press F8');
    const { reason, clicks: sent } = await program.event('stopped');
    allowHooks();
    desk.witness.tell('press F8', 'press F8', 'release F8', 'release Shift_L');
    expect(reason).toBe('hotkey');
    await expectClicks(desk.witness, sent);
    expect(await desk.stage.status()).toMatchObject({ state: 'idle' });
    await expect
      .poll(() => program.events('started').length === 2 || desk.toggle(), { interval: 1000 })
      .toBe(true);
  });

  test.for([
    ['a tap too quick to be seen down', [], 'press F8,release F8', 'press F8,release F8', 'hotkey'],
    [
      'a chord',
      ['--hotkey', 'Ctrl+A'],
      'press Control_L,press a,release a,release Control_L',
      'press Control_L,press a,release a,release Control_L',
      'hotkey',
    ],
    ['letting go of a key', ['--mode', 'hold'], 'press F8', 'release F8', 'released'],
    ['letting go of a button', ['--mode', 'hold', '--hotkey', 'middle'], 'down 2', 'up 2', 'released'],
    [
      'letting go of a button that repeats itself',
      ['--mode', 'hold', '--hotkey', 'MouseLeft'],
      'down 1',
      'up 1',
      'released',
    ],
  ])('with the hook removed, %s stops it', async ([, flags, start, stop, reason]) => {
    const { program, allowHooks } = await runWithoutHooks(flags, () =>
      desk.witness.tell(...start.split(',')),
    );
    desk.witness.tell(...stop.split(','));
    expect(await program.event('stopped').finally(allowHooks)).toMatchObject({ reason });
  });

  test('a chord that is held to click is lifted, and its repeats are not typed', async () => {
    const program = await desk.run('--hotkey Ctrl+A --mode hold --rate 100');
    desk.witness.tell('press Control_L', 'press a');
    await desk.witness.receives(5);
    desk.witness.tell('press a', 'press a');
    await desk.witness.receives(50);
    desk.witness.tell('release a', 'release Control_L');
    expect(await program.event('stopped')).toMatchObject({ reason: 'released' });
    const story = await desk.witness.story();
    expect(story.slice(0, 4)).toEqual(['keydown Control_L', 'keydown a', 'keyup Control_L', 'down 1']);
    expect(story.filter((line) => line === 'keydown a')).toHaveLength(1);
  });

  test('a hotkey on the keypad stops a run though Shift or Num Lock has made it an arrow', async () => {
    const program = await desk.run('--hotkey Numpad4 --rate 100');
    desk.witness.tell('press KP_4 0x4b', 'release KP_4 0x4b');
    await desk.witness.receives(5);
    desk.witness.tell('press Left 0x4b', 'release Left 0x4b');
    expect(await program.event('stopped')).toMatchObject({ reason: 'hotkey' });
  });

  test('a symbol leaves a Shift that the steps hold', async () => {
    const steps = [
      { type: 'press', key: 'Shift' },
      { type: 'key', key: '!' },
      { type: 'key', key: 'A' },
    ];
    desk.stage.write('shift.json', { steps, count: 1 });
    await desk.play('--profile shift.json');
    expect((await desk.witness.receives(2, 'typed')).map(({ what }) => String.fromCharCode(what))).toEqual([
      '!',
      'A',
    ]);
  });

  test("AltGr's fake Ctrl completes no chord", async () => {
    const program = await desk.run('--hotkey Ctrl+A --count 1');
    const chord = (ctrl) => desk.witness.tell(`press ${ctrl}`, 'press a', 'release a', `release ${ctrl}`);
    chord('Control_L 0x21d');
    await desk.witness.receives(2, 'keyup');
    expect(await desk.stage.status()).toMatchObject({ state: 'idle', last: null });
    chord('Control_L');
    await program.event('stopped');
  });

  test('Ctrl+C releases, also under the script behind `npm start`', async () => {
    const script =
      "import { handOver, main } from './build/shell'; main(() => handOver(process.execPath, process.argv.slice(2)));";
    const program = runScript(script, 'hand-over.cjs', ...HELD_RUN);
    desk.programs.push(program);
    await desk.witness.receives(1);
    // Wine turns the signal into the console's event. A console sends that to every process on it.
    const pids = desk.stage.exec('pgrep', '-f', '^[A-Z]:.*node.exe .*--press hold').trim().split('\n');
    const isOurs = (pid) => readFileSync(`/proc/${pid}/environ`, 'utf8').includes(desk.stage.folder);
    for (const pid of pids.filter(isOurs)) process.kill(Number(pid), 'SIGINT');
    expect(await program.event('stopped')).toMatchObject({ reason: 'signal' });
    expect(await program.exited).toBe(0);
    await expectClicks(desk.witness, 1);
  });

  test('a save waits for a scanner that has the file open, and a folder is watched by its short name', async () => {
    desk.stage.write('a long name/profile.json', 'old');
    const program = runScript("import './test/rig/scanned-save';", 'scanned-save.cjs');
    expect(await program.result()).toMatchObject({
      code: 0,
      stdout: 'refused at first: EPERM\nnoticed: new\n',
    });
  });

  test('staccato.cmd passes on a name with parentheses, and the exit code', async () => {
    const { stage } = desk;
    const echo = stage.write('echo.cjs', 'console.log(process.argv.slice(2).join()); process.exit(2)');
    const command = readFileSync(join(ROOT, 'build/windows/staccato.cmd'), 'utf8');
    stage.write('staccato.cmd', command.replace(/"%~dp0.*?"/, `"Z:${WINDOWS_BUILD}/node.exe" "Z:${echo}"`));
    expect(await stage.wine('cmd', '/c', 'staccato.cmd', 'import', 'macro(1).rec').result()).toMatchObject({
      code: 2,
      stdout: '--command-line,--,import,macro(1).rec\n',
    });
  });

  test.for([
    ['suspend', '0x218 4'],
    ['lock', '0x2b1 7'],
  ])('the message for a %s stops the run', async ([reason, message]) => {
    const program = await desk.run('--now --press hold');
    await desk.witness.receives(1);
    desk.witness.tell(`broadcast ${message}`);
    expect(await program.event('stopped')).toMatchObject({ reason });
    await expectClicks(desk.witness, 1);
  });

  test('a slow window is not buried', async () => {
    desk.witness.tell('slow 10');
    await desk.witness.held();
    const program = await desk.run('--now --rate 500');
    await desk.witness.receives(200);
    desk.toggle();
    const { clicks: count, dropped } = await program.event('stopped');
    const left = count - desk.witness.all('down').length;
    desk.witness.tell('slow 0');
    await expectClicks(desk.witness, count);
    expect(left).toBeLessThanOrEqual(50);
    expect(dropped).toBeGreaterThan(0);
  });

  test('movement is recorded and played as distances', async () => {
    const recorder = desk.stage.staccato('record', '--json', '--relative', '--out', 'turn.json');
    desk.programs.push(recorder);
    await recorder.event('ready');
    // Far apart, so that Wine's echo of one move cannot undo the next.
    for (const distance of ['3 -2', '4 0', '-1 -3']) {
      desk.witness.tell(`nudge ${distance}`);
      await desk.stage.status();
    }
    desk.witness.tell('down 1', 'up 1');
    await desk.witness.receives(1, 'up');
    desk.toggle();
    expect(await recorder.exited).toBe(0);
    desk.witness.tell('move 300 300');
    await desk.witness.forget();
    await desk.play('--profile turn.json');
    expect(places(await desk.witness.receives(1))).toEqual(['306,295']);
  });

  test('a recording replays', async () => {
    const recorder = desk.stage.staccato('record', '--json', '--keys', '--out', 'take.json');
    desk.programs.push(recorder);
    await recorder.event('ready');
    desk.witness.tell('move 50 60', 'down 2', 'up 2', 'press a', 'release a', 'press F8', 'release F8');
    expect(await recorder.exited).toBe(0);
    const live = await desk.witness.story();
    desk.witness.tell('move 9 9');
    await desk.witness.forget();
    await desk.play('--profile take.json');
    expect([live, await desk.witness.story()]).toEqual(
      Array(2).fill([...clicks(1, 2), 'keydown a', 'keyup a']),
    );
    expect(places(desk.witness.all('down'))).toEqual(['50,60']);
  });

  test.for(['NotifyIconOverflowWindow', 'ControlCenterWindow'])(
    "the desktop app's guard keeps a run off its own window, the taskbar and a %s",
    async (flyout) => {
      const { stage, witness } = desk;
      const program = runScript("import './test/rig/guarded-run';", 'guarded-run.cjs');
      desk.programs.push(program);
      await program.says(/ready/);
      const isPausedBy = (reason) =>
        expect.poll(() => program.stdout.trim().split('\n').at(-1)).toBe(`paused by ${reason}`);
      witness.tell('show Shell_TrayWnd', 'move 100 100');
      await witness.held();
      desk.toggle();
      const status = () => stage.staccato('status', '--json').event('status');
      const goTo = async (place, reason) => {
        await witness.receives(witness.all('down').length + 2);
        witness.tell(`move ${place}`);
        await isPausedBy(reason);
      };
      for (const [place, reason] of [
        ['350 350', 'window'],
        ['100 750', 'panel'],
      ]) {
        await goTo(place, reason);
        witness.tell('move 100 100');
        await isPausedBy(null);
      }

      // From the taskbar, as a person opens it: a click still on its way would take the focus back from the flyout.
      await goTo('100 750', 'panel');
      await witness.held();
      witness.tell(`show ${flyout}`);
      await isPausedBy('menu');
      witness.tell('move 100 100');
      await witness.held();
      const { seconds, clicks: before } = await status();
      await until('a while', async () => (await status()).seconds > seconds + 0.5);
      expect(await status()).toMatchObject({ pausedBy: 'menu', clicks: before });
      witness.tell('show nothing');
      await isPausedBy(null);

      const { clicks: sent } = await stage.staccato('stop', '--json').event('status');
      await expectClicks(witness, sent);
      expect(new Set(places(witness.all('down')))).toEqual(new Set(['100,100']));
      expect(program.stdout).not.toContain('clicked');
    },
  );

  describe('beside windows with traits that Wine lacks', () => {
    const windows = [];
    afterEach(async () => {
      for (const window of windows.splice(0)) window.program.end();
      desk.witness.tell('focus', 'move 100 100');
      await desk.witness.held();
    });
    async function open(title, x = 300) {
      windows.push(await namedWindow(desk.stage, title, [x, 50, 100, 200]));
      return windows.at(-1);
    }
    async function act(window, ...lines) {
      window.tell(...lines);
      await window.held();
    }
    function launch(flags) {
      const preload = ['--require', `Z:${ROOT}/test/rig/traits-preload.cjs`];
      desk.programs.push(desk.stage.node(...preload, HELD_RUN[0], 'run', '--json', ...flags.split(' ')));
      return desk.programs.at(-1);
    }
    const OUT_OF_REACH = {
      reason: 'administrator',
      message: expect.stringContaining('node.exe runs as administrator'),
    };

    test.for([
      ['Admin', 'focus', ''],
      ['Protected', 'focus', ''],
      ['Admin', 'focus', ' --key a'],
      ['Admin', 'move 350 100', ''],
      ['Admin', 'move 100 100', ' --at 350,100'],
      ['Admin', 'move 100 100', ' --window Admin --background --at 5,5'],
    ])('a run at "%s" (%s%s) counts nothing, and says why', async ([title, action, flags]) => {
      const admin = await open(title);
      await act(desk.witness, 'focus', 'move 100 100');
      await act(admin, action);
      const program = launch(`--now${flags}`);
      expect(await program.event('stopped')).toMatchObject({ ...OUT_OF_REACH, clicks: 0 });
      expect(await program.exited).toBe(1);
      await admin.held();
      expect(admin.all('down', 'keydown')).toEqual([]);
    });

    test.for(['--interval 1h', '--press hold', '--rate 100'])(
      'a run with %s ends when an administrator takes the keyboard, where the stop key cannot be heard',
      async (flags) => {
        const admin = await open('Admin');
        await act(desk.witness, 'focus', 'move 100 100');
        const program = launch(`--now ${flags}`);
        await desk.witness.receives(1);
        await until('the stop', () => admin.tell('focus') ?? program.events('stopped')[0]);
        expect(program.events('stopped')).toMatchObject([OUT_OF_REACH]);
        await expectClicks(desk.witness, program.events('stopped')[0].clicks);
      },
    );

    test('between runs, an administrator in front is mentioned', async () => {
      await act(await open('Admin'), 'focus');
      expect((await launch('--rate 5').says(/runs as administrator/)).events('stopped')).toEqual([]);
    });

    test('a Store app goes by its own name, and not by that of its frame', async () => {
      await open('Inner', 450);
      const store = await open('Store');
      await act(store, 'focus', 'move 350 100');
      expect(await launch('--now --count 3 --only-in solitaire').event('stopped')).toMatchObject({
        reason: 'count',
      });
      await expectClicks(store, 3);
    });

    test('a window on another virtual desktop is not clicked', async () => {
      await open('Cloaked');
      expect(await launch('--now --window Cloaked --at 5,5').result()).toMatchObject({
        code: 2,
        stderr: expect.stringContaining('No window has "Cloaked"'),
      });
    });

    test('a double click in the background is one, and two single clicks are not', async () => {
      const game = await open('MyGame');
      for (const flags of ['--count 2', '--count 1 --clicks 2'])
        await desk.play(`--window MyGame --background --at 5,5 ${flags}`);
      await game.receives(4, 'up');
      expect(game.all('double', 'up').map(({ kind }) => kind)).toEqual(['up', 'up', 'up', 'double', 'up']);
    });
  });

  test('a restart as administrator passes on any folder as it is', async () => {
    const words = ['--take-over=C:\\Tom "T" é\\a b\\', ''];
    const heard = desk.stage.write('heard.json', '');
    const echo = desk.stage.write(
      'echo words.cjs',
      `require('fs').writeFileSync(${JSON.stringify(`Z:${heard}`)}, JSON.stringify(process.argv.slice(2)))`,
    );
    const script = `import { launchAsAdministrator } from './src/platform/windows/privileges';
      console.log(launchAsAdministrator(process.execPath, ${JSON.stringify([`Z:${echo}`, ...words])}));`;
    await runScript(script, 'restart.cjs').says(/true/);
    await expect.poll(() => readFileSync(heard, 'utf8')).toBe(JSON.stringify(words));
  });

  test("a restricted pipe has one entry on its access list, the user's", async () => {
    const script = `import { createServer } from 'node:net';
      import { koffi, openLibrary } from './src/platform/native-library';
      import { restrictPipeToUser } from './src/platform/windows/pipe';
      const path = ${JSON.stringify('\\\\.\\pipe\\staccato-restricted')};
      createServer((socket) => socket.on('error', () => {})).listen(path, () => {
        restrictPipeToUser(path);
        const [kernel, security] = [openLibrary('kernel32.dll'), openLibrary('advapi32.dll')];
        const [readControl, existing, accessList] = [0x20000, 3, 4];
        const pipe = kernel('void *CreateFileW(str16, int, int, void *, int, int, void *)')(path, readControl, 0, null, existing, 0, null);
        const [found, text] = [Buffer.alloc(1024), new BigUint64Array(1)];
        security('int GetKernelObjectSecurity(void *, int, void *, int, void *)')(pipe, accessList, found, 1024, new Uint32Array(1));
        security('int ConvertSecurityDescriptorToStringSecurityDescriptorW(void *, int, int, void *, void *)')(found, 1, accessList, text, null);
        console.log('list', koffi().decode.string16(text[0]));
      });`;
    const { stdout } = await runScript(script, 'pipe.cjs').says(/list .*\n/);
    expect(stdout.match(/\(.*?\)/g)).toEqual([expect.stringMatching(/^\(A;;\w+;;;S-1-5-21-[\d-]+\)$/)]);
  });

  test('`staccato stop` releases what a killed run left down', async () => {
    const program = await desk.run('--now --press hold');
    await desk.witness.receives(1);
    program.end();
    await program.exited;
    expect(await desk.witness.held()).toBe(1);
    expect(await desk.stage.staccato('stop').exited).toBe(0);
    await expectClicks(desk.witness, 1);
  });
});
