import { beforeEach, describe, expect, test } from 'vitest';
import { NAMED_KEYS } from '../../src/profile/inputs';
import { encodePicture } from '../../src/vision/picture-file';
import { bundled } from '../rig/compile';
import { backEndContract } from '../rig/contract';
import { clicks, expectClicks, places } from '../rig/fixtures';
import { MacStage } from '../rig/macos/stage';
import { painted } from '../rig/pictures';
import { until } from '../rig/until';

const [SHIFT, COMMAND] = [0x2_0000, 0x10_0000];

describe('the macOS back end, against a library with the signatures of its frameworks', () => {
  const desk = backEndContract(async () => {
    const stage = new MacStage();
    const witness = await stage.witness();
    return { stage, witness, toggle: () => witness.tap('F8') };
  });
  beforeEach(() => {
    desk.stage.switchOn();
    desk.stage.placePointer(100, 100);
  });
  const playSteps = (steps, more = {}) => {
    desk.stage.write('steps.json', { steps, count: 1, ...more });
    return desk.play('--profile steps.json');
  };
  /** Each as "kind button place click-count/flags". */
  const mouse = () =>
    desk.witness
      .all('down', 'up', 'moved', 'dragged')
      .map(({ kind, what, x, y, typed }) => `${kind} ${what} ${x},${y} ${typed}`);
  const keys = (kind = 'keydown') => desk.witness.all(kind).map(({ what, x }) => [Number(what), x]);
  /** The second route takes what follows a start this closely for the same press. */
  const runsForAWhile = () => desk.witness.receives(desk.witness.all('down').length + 30);

  test('it chooses CoreGraphics and an event tap, in a terminal too', async () => {
    const { code, stdout } = await desk.stage.staccato('doctor').result();
    expect(stdout).toMatch(/macos \(CoreGraphics\)[\s\S]*F8, heard through an event tap/);
    expect(code).toBe(0);
  });

  test('without the Accessibility permission a run is refused, with the fix', async () => {
    desk.stage.switchOn('isUntrusted');
    expect(await desk.launch('--now').result()).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Accessibility'),
    });
  });

  test('in the app, the permission is noticed as soon as it is granted', async () => {
    desk.stage.switchOn('isUntrusted');
    desk.programs.push(await desk.stage.guardedRun());
    expect(await desk.stage.status()).toMatchObject({ hotkey: null });
    desk.stage.switchOn();
    await until('the hotkey', async () => (await desk.stage.status()).hotkey === 'F8');
    desk.toggle();
    await runsForAWhile();
    desk.toggle();
    await expect.poll(() => desk.stage.status()).toMatchObject({ last: { reason: 'hotkey' } });
  });

  test('App Nap is held off for the length of a run, and each worker asks for exact timers', async () => {
    await desk.play('--count 4 --rate 100 --workers 2');
    expect(desk.witness.all('nap', 'down').map(({ what }) => what)).toEqual([
      'off',
      '1',
      '1',
      '1',
      '1',
      'on',
    ]);
    expect(desk.witness.all('quality').map(({ what }) => what)).toEqual(['21', '21']);
  });

  test("while a run keeps a button down, the user's move is a drag, and afterwards no tap holds up input", async () => {
    const program = await desk.run('--now --press hold --button right');
    await desk.witness.receives(1, 'filter');
    desk.witness.tell('move 300 200');
    expect(await desk.witness.receives(1, 'dragged')).toMatchObject([{ what: '3', x: 300, y: 200 }]);
    desk.toggle();
    await program.event('stopped');
    expect(await desk.witness.receives(2, 'filter')).toMatchObject([{ what: 'on' }, { what: 'off' }]);
    expect(await desk.witness.held()).toBe(0);
  });

  test('two buttons that overlap are each released with the number of their own press', async () => {
    await playSteps(
      [
        { type: 'press' },
        { type: 'press', button: 'right' },
        { type: 'click', button: 'middle' },
        { type: 'release', x: 5, y: 50 },
      ],
      { count: 3, workers: 2 },
    );
    expect([desk.witness.all('ignored'), await desk.witness.held()]).toEqual([[], 0]);
  });

  test('the left button, held, clicks until it is let go', async () => {
    const program = await desk.run('--hotkey MouseLeft --mode hold --rate 100');
    desk.witness.tell('down 0');
    await runsForAWhile();
    desk.witness.tell('up 0');
    expect(await program.event('stopped')).toMatchObject({ reason: 'released' });
    const story = await desk.witness.story();
    expect(story).toEqual(['up 1', ...clicks((story.length - 1) / 2)]);
    expect(desk.witness.all('ignored')).toEqual([]);
  });

  test("a key that repeats itself does not also repeat at the keyboard's pace", async () => {
    const program = await desk.run('--hotkey K --key K --mode hold --rate 100');
    desk.witness.tell('press K');
    await desk.witness.receives(3, 'keydown');
    desk.witness.tell('repeat K');
    await desk.witness.receives(1, 'swallowed');
    desk.witness.tell('release K');
    expect(await program.event('stopped')).toMatchObject({ reason: 'released' });
    desk.witness.tell('press A', 'repeat A', 'release A');
    expect(await desk.witness.receives(1, 'repeated')).toMatchObject([{ what: '0' }]);
  });

  test('points on both displays are hit, though the pointer lags, and that is no move of the user', async () => {
    const points = ['0,0', '1439,899', '-1920,-200', '-1,879'];
    const flags = `--count 200 --rate 500 --workers 3 --stop-on-move ${points.map((point) => `--at ${point}`).join(' ')}`;
    expect(await desk.play(flags)).toMatchObject({ reason: 'count' });
    expect(places(desk.witness.all('down'))).toEqual(Array(50).fill(points).flat());
    expect(places(desk.witness.all('up'))).toEqual(Array(50).fill(points).flat());
  });

  test("the user's move stops a run that moves the pointer itself", async () => {
    const program = await desk.run('--now --rate 5 --stop-on-move --at 10,10');
    await desk.witness.receives(2);
    desk.witness.tell('move 500 500');
    await expect
      .poll(() => desk.witness.tell('move 500 500') ?? program.events('stopped'))
      .toMatchObject([{ reason: 'moved' }]);
  });

  test.for([1, 2, 3])('each tick of %i clicks is counted from one', async (count) => {
    await desk.play(`--count 2 --rate 50 --clicks ${count}`);
    const states = ['1/0', '1/0', '2/0', '2/0', '3/0', '3/0'].slice(0, 2 * count);
    expect(desk.witness.all('down', 'up').map(({ typed }) => typed)).toEqual([...states, ...states]);
  });

  test.for([
    ['left', 1],
    ['right', 3],
    ['middle', 2],
    ['back', 8],
    ['forward', 9],
  ])('a drag with the %s button', async ([button, number]) => {
    await playSteps([
      { type: 'press', button, x: 10, y: 20 },
      { type: 'release', button, x: 30, y: 40 },
    ]);
    expect(mouse()).toEqual([
      'moved 1 10,20 0/0',
      `down ${number} 10,20 1/0`,
      `dragged ${number} 30,40 1/0`,
      `up ${number} 30,40 1/0`,
    ]);
  });

  test('a modifier colours what it is held over, and nothing after', async () => {
    await playSteps([
      { type: 'release', key: 'Shift' },
      { type: 'press', key: 'Meta' },
      { type: 'click' },
      { type: 'release', key: 'Meta' },
      { type: 'click', button: 'right' },
    ]);
    expect(desk.witness.all('down').map(({ typed }) => typed)).toEqual([`1/${COMMAND.toString(16)}`, '1/0']);
    expect(await desk.witness.held()).toBe(0);
  });

  test('a Shift that the user holds colours the clicks, and F8 still stops them', async () => {
    const program = await desk.run();
    desk.witness.tell('press Shift');
    desk.toggle();
    expect((await desk.witness.receives(1))[0].typed).toBe(`1/${SHIFT.toString(16)}`);
    desk.toggle();
    await program.event('stopped');
    desk.witness.tell('release Shift');
    await expect.poll(() => desk.witness.held()).toBe(0);
  });

  test('every named key goes down and comes up', async () => {
    const names = NAMED_KEYS.filter((key) => key !== 'F8' && key !== 'Plus');
    await playSteps(names.map((key) => ({ type: 'key', key })));
    const pressed = Object.fromEntries(
      desk.witness.all('keydown').map((seen, index) => [names[index], seen]),
    );
    expect(pressed).toMatchObject({
      Insert: { what: '114' },
      F20: { what: '90' },
      F24: { typed: 'f71b,0' },
      Numpad9: { what: '92' },
      ArrowUp: { what: '126', x: 0xa0_0000 },
      MetaRight: { what: '54', x: COMMAND },
    });
    expect([keys().length, keys('keyup').length, await desk.witness.held()]).toEqual([
      names.length,
      names.length,
      0,
    ]);
  });

  test('symbols get their modifiers, and leave a Shift that the steps hold', async () => {
    await playSteps([
      { type: 'key', key: 'ç' },
      { type: 'press', key: 'Shift' },
      { type: 'key', key: '!' },
      { type: 'key', key: 'A' },
    ]);
    expect(keys()).toEqual([
      [0x3a, 0x8_0000],
      [8, 0x8_0000],
      [0x38, SHIFT],
      [0x12, SHIFT],
      [0, SHIFT],
    ]);
  });

  test('a Russian layout has its own keys, and the Latin ones for shortcuts', async () => {
    desk.stage.switchOn('isRussian');
    await playSteps(
      ['ж', 'Meta+C'].map((key) => ({ type: 'key', key })),
      { workers: 2 },
    );
    expect(keys()).toEqual([
      [0x29, 0],
      [0x37, COMMAND],
      [8, COMMAND],
    ]);
  });

  test('any text arrives, and the wheel turns where the pointer is on its way to', async () => {
    await playSteps([
      { type: 'text', text: 'Ké中😀\n' },
      { type: 'move', x: 70, y: 80 },
      { type: 'scroll', dx: 1, dy: 2 },
    ]);
    const typed = desk.witness.all('keydown').map(({ what, typed }) => `${what} ${typed}`);
    expect(typed).toEqual(['40 4b,0', '0 e9,0', '0 4e2d,0', '0 d83d,de00', '36 0,0']);
    expect(desk.witness.all('wheel')).toMatchObject([{ what: '-1,-2', x: 70, y: 80 }]);
  });

  test('a pixel is read on the second display, and without the permission the run says so', async () => {
    const steps = [
      { type: 'pixel', x: -1900, y: -190, colour: '#02140a', tolerance: 0, timeoutMs: 1 },
      { type: 'click' },
    ];
    expect(await playSteps(steps, { count: 100, rate: 'max' })).toMatchObject({
      reason: 'count',
      clicks: 100,
    });
    desk.stage.switchOn('mayNotSee');
    expect(await desk.launch('--now --profile steps.json').result()).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Screen Recording'),
    });
  });

  test.for([[[]], [['lacksQuickPicture']]])(
    'a picture is found on a Retina display, and clicked in points %j',
    async ([switches]) => {
      desk.stage.switchOn(...switches);
      const part = painted(40, 20, (x, y) => 0x01_0000 | ((100 + (x >> 1)) << 8) | (60 + (y >> 1)));
      desk.stage.write('part.png', encodePicture(part));
      await desk.play('--count 1 --image part.png --tolerance 0 --area 256,0,256x256');
      expect(places(await desk.witness.receives(1))).toEqual(['366,65']);
    },
  );

  test('a side button, held, clicks until it is let go', async () => {
    desk.stage.switchOn('mayNotListen');
    const program = await desk.run('--hotkey MouseBack --mode hold --rate max');
    desk.witness.tell('down 3');
    await desk.witness.receives(50);
    desk.witness.tell('up 3');
    expect(await program.event('stopped')).toMatchObject({ reason: 'released' });
  });

  test('a hotkey that is kept down, and repeats, is one press', async () => {
    const program = await desk.run('--hotkey Ctrl+K --rate 100');
    desk.witness.tell('press Ctrl', 'press K', 'repeat K', 'repeat K', 'release K');
    await runsForAWhile();
    desk.witness.tell('press K', 'repeat K', 'release K', 'release Ctrl');
    await program.event('stopped');
    expect(await desk.stage.status()).toMatchObject({ state: 'idle' });
    expect(program.events('started')).toHaveLength(1);
  });

  test('the modifiers of a chord that is held to click do not colour the clicks', async () => {
    const program = await desk.run('--hotkey Ctrl+K --mode hold --rate 100');
    desk.witness.tell('press Ctrl', 'press K');
    await runsForAWhile();
    desk.witness.tell('repeat K', 'release K', 'release Ctrl');
    expect(await program.event('stopped')).toMatchObject({ reason: 'released' });
    expect(new Set(desk.witness.all('down').map(({ typed }) => typed))).toEqual(new Set(['1/0']));
  });

  test.for(['', '--key Shift --press hold'])('under Secure Input, F8 still stops a run %s', async (flags) => {
    const program = await desk.run(`--now ${flags}`);
    await desk.witness.receives(1, flags ? 'keydown' : 'down');
    desk.stage.switchOn('isSecure');
    desk.toggle();
    expect(await program.event('stopped')).toMatchObject({ reason: 'hotkey' });
    expect(await desk.witness.held()).toBe(0);
  });

  test.for([
    ['--mode hold', []],
    ['--hotkey CtrlRight', []],
    ['', ['isHotkeyTaken']],
  ])('Secure Input ends a run that Carbon could not stop: %s %s', async ([flags, switches]) => {
    desk.stage.switchOn(...switches);
    const program = await desk.run(`--now ${flags}`);
    await desk.witness.receives(1);
    desk.stage.switchOn('isSecure', ...switches);
    expect(await program.event('stopped')).toMatchObject({
      reason: 'error',
      message: expect.stringContaining('Secure Input'),
    });
  });

  test.for([
    ['says so', 1],
    ['does not say so', 0],
  ])('macOS turns the tap off and %s: F8 stops the run, and starts the next', async ([, isTold]) => {
    const program = await desk.run('--rate 100');
    desk.toggle();
    await runsForAWhile();
    desk.witness.tell(`timeout ${isTold}`);
    await desk.witness.receives(1 + isTold, 'tap');
    desk.toggle();
    expect(await program.event('stopped')).toMatchObject({ reason: 'hotkey' });
    await desk.witness.receives(2, 'tap');
    expect(await desk.stage.status()).toMatchObject({ state: 'idle' });
    await expect
      .poll(() => program.events('started').length === 2 || desk.toggle(), { interval: 500 })
      .toBe(true);
  });

  test('a turn of the camera is recorded and played as distances, and the pointer stays', async () => {
    desk.stage.placePointer(700, 400);
    desk.stage.switchOn('isPointerLocked');
    const recorder = desk.stage.staccato('record', '--json', '--out', 'turn.json');
    desk.programs.push(recorder);
    await recorder.event('ready');
    desk.witness.tell('nudge 30 -2', 'nudge 40 0', 'nudge -5 -3');
    desk.toggle();
    expect(await recorder.exited).toBe(0);
    await desk.play('--profile turn.json');
    desk.stage.switchOn();
    const turns = desk.witness.all('turned');
    expect(['x', 'y'].map((axis) => turns.reduce((sum, turn) => sum + turn[axis], 0))).toEqual([65, -5]);
    expect(new Set(places(desk.witness.all('moved')))).toEqual(new Set(['700,400']));
  });

  test('a recording replays', async () => {
    const recorder = desk.stage.staccato('record', '--json', '--keys', '--out', 'take.json');
    desk.programs.push(recorder);
    await recorder.event('ready');
    desk.witness.tell(
      'move 50 60',
      'down 2',
      'up 2',
      'press Shift',
      'press A',
      'release A',
      'release Shift',
      'wheel -3',
    );
    desk.toggle();
    expect(await recorder.exited).toBe(0);
    desk.stage.placePointer(9, 9);
    await desk.play('--profile take.json');
    expect(await desk.witness.story()).toEqual([
      ...clicks(1, 2),
      'keydown 56',
      'keydown 0',
      'keyup 0',
      'keyup 56',
    ]);
    expect([places(desk.witness.all('down')), desk.witness.all('wheel')[0].what]).toEqual([
      ['50,60'],
      '0,-3',
    ]);
  });

  test('`staccato stop` releases what a killed run left down', async () => {
    desk.stage.write('held.json', {
      steps: [{ type: 'press', key: 'Meta' }, { type: 'press' }, { type: 'wait', ms: 1e6 }],
    });
    const program = await desk.run('--now --profile held.json');
    await desk.witness.receives(1);
    program.end();
    await program.exited;
    await expect.poll(() => desk.witness.held()).toBeGreaterThan(1);
    expect(await desk.stage.staccato('stop').exited).toBe(0);
    await expectClicks(desk.witness, 1);
  });

  test("the window under a point is asked for in AppKit's coordinates", async () => {
    const source =
      "import { windowNumberAt } from './src/platform/macos/window-at'; console.log(windowNumberAt({ x: 7, y: 100 }));";
    expect(await desk.stage.node(bundled(source, 'window-at.cjs')).result()).toMatchObject({
      stdout: '7800\n',
    });
  });
});
