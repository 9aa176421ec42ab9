import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { clicks, expectClicks, places, test } from '../rig/fixtures';
import { until } from '../rig/until';

function play(stage, profile, backend = 'x11') {
  stage.write('steps.json', { count: 1, ...profile });
  return stage.run(`--now --profile steps.json --backend ${backend}`);
}

test.for(['x11', 'nut'])(
  'every kind of step arrives through %s, and a count repeats the pass',
  async (backend, { x11, witness }) => {
    const steps = [
      { type: 'move', x: 10, y: 20 },
      { type: 'click', button: 'right' },
      { type: 'press', key: 'Shift' },
      { type: 'wait', ms: 5 },
      { type: 'click', x: 30, y: 40 },
      { type: 'release', key: 'Shift' },
      { type: 'scroll', dx: -1, dy: 2 },
      { type: 'key', key: 'Enter' },
    ];
    await (await play(x11, { steps, count: 2 }, backend)).exited;
    const pass = [
      ...clicks(1, 3),
      'keydown Shift_L',
      ...clicks(1),
      'keyup Shift_L',
      ...clicks(1, 6),
      ...clicks(2, 5),
      'keydown Return',
      'keyup Return',
    ];
    expect(await witness.story()).toEqual([...pass, ...pass]);
    expect(places(witness.all('down')).slice(0, 2)).toEqual(['10,20', '30,40']);
  },
);

test.for([
  ['us', []],
  ['fr', []],
  ['de', ['Caps_Lock']],
])('text is typed right on the %s layout, with %j', async ([layout, locks], { x11, witness }) => {
  x11.exec('setxkbmap', layout);
  witness.tap(...locks);
  x11.write('steps.json', { count: 1, steps: [{ type: 'text', text: 'aZ1@ éÑ中\n' }] });
  const program = await x11.run('--profile steps.json');
  await witness.forget();
  await x11.staccato('start').exited;
  await program.event('stopped');
  expect(await witness.held()).toBe(0);
  const typed = witness
    .all('keydown')
    .map((event) => event.typed)
    .filter((name) => !name.includes('Shift'));
  expect(typed).toEqual(['a', 'Z', '1', 'at', 'space', 'eacute', 'Ntilde', 'U4E2D', 'Return']);
});

test.for([
  ['a long wait', [{ type: 'wait', ms: '1h' }]],
  ['a wait for a colour', [{ type: 'pixel', x: 5, y: 5, colour: '#fff', timeoutMs: '1h' }]],
  ['a long text', Array(10).fill({ type: 'text', text: 'x'.repeat(100_000) })],
])('the hotkey interrupts %s, and what is down is released', async ([_name, middle], { x11, witness }) => {
  const program = await play(x11, {
    steps: [{ type: 'press', key: 'Ctrl' }, { type: 'press' }, ...middle, { type: 'click', button: 'right' }],
  });
  await witness.receives(1);
  witness.tap('F8');
  expect(await program.event('stopped')).toMatchObject({ reason: 'hotkey' });
  await expectClicks(witness, 1);
});

test('the speed factor divides the waits', async ({ x11, witness }) => {
  const program = await play(x11, {
    speed: 1000,
    steps: [{ type: 'click' }, { type: 'wait', ms: '5m' }, { type: 'click' }],
  });
  expect((await program.event('stopped')).seconds).toBeGreaterThanOrEqual(0.3);
  await expectClicks(witness, 2);
});

test('a high speed leaves two clicks at one place apart', async ({ x11 }) => {
  const steps = [{ type: 'click', x: 400, y: 420 }, { type: 'wait', ms: 1000 }, { type: 'click' }];
  expect((await (await play(x11, { speed: 10, steps })).event('stopped')).seconds).toBeGreaterThan(0.54);
});

test('a low speed leaves a double click whole', async ({ x11, witness }) => {
  // Slowed down, the gap would outlast the test's patience.
  await play(x11, { speed: 0.01, steps: [{ type: 'click' }, { type: 'wait', ms: 390 }, { type: 'click' }] });
  await expectClicks(witness, 2);
});

test.for(['x11', 'nut'])(
  'a step waits for a colour within its tolerance, through %s',
  async (backend, { x11, witness }) => {
    const steps = [
      { type: 'click' },
      { type: 'pixel', x: 7, y: 9, color: '#FF8000', tolerance: 4, timeoutMs: 60_000 },
      { type: 'click', button: 'right' },
    ];
    witness.tell('fill ff8005');
    x11.write('steps.json', { count: 1, steps });
    const program = await x11.run(`--now --profile steps.json --backend ${backend}`);
    await witness.receives(1);
    expect(await x11.status()).toMatchObject({ state: 'running', clicks: 1 });
    witness.tell('fill fb8004');
    await program.exited;
    expect(await witness.story()).toEqual([...clicks(1), ...clicks(1, 3)]);
  },
);

test('a colour that does not come ends the run, naming what was there', async ({ x11, witness }) => {
  const program = await play(x11, {
    steps: [{ type: 'pixel', x: 7, y: 9, colour: '#fff', timeoutMs: 50 }, { type: 'click' }],
  });
  expect(await program.event('stopped')).toMatchObject({
    reason: 'timeout',
    message: expect.stringContaining('was #334455, not #ffffff'),
  });
  expect(await program.exited).toBe(1);
  await expectClicks(witness, 0);
});

const PERFORMANCE = [
  'move 100 100',
  'down 1',
  'move 150 120',
  'move 200 140',
  'up 1',
  'down 5',
  'up 5',
  'press Shift_L',
  'press a',
  'release a',
  'release Shift_L',
  'move 7 8',
  'down 3',
  'up 3',
];

async function everything(witness) {
  await witness.held();
  return witness.all('motion', 'down', 'up', 'keydown', 'keyup').map(({ time: _time, ...event }) => event);
}

test.for([
  ['xinput', 'us'],
  ['xinput', 'fr'],
  ['uiohook', 'us'],
])(
  'a recording through %s on the %s layout replays as it was received',
  async ([source, layout], { x11, witness }) => {
    x11.exec('setxkbmap', layout);
    x11.env.STACCATO_TRIGGER = source;
    witness.tell('motion');
    const recorder = x11.staccato('record', '--json', '--keys', '--hotkey', 'ctrl+F8', '--out', 'take.json');
    await recorder.event('ready');
    expect(await x11.status()).toMatchObject({ state: 'recording' });
    await witness.forget();
    witness.tell(...PERFORMANCE);
    const live = await everything(witness);
    witness.tap('Control_L', 'F8');
    expect(await recorder.exited).toBe(0);

    witness.tell('move 600 600');
    await witness.forget();
    await (await x11.run('--now --profile take.json')).exited;
    expect(live).toHaveLength(PERFORMANCE.length);
    expect(await everything(witness)).toEqual(live);
  },
);

test('a click is recorded where it fell, also after a program has warped the pointer', async ({
  x11,
  witness,
}) => {
  const recorder = await x11.staccato('record', '--out', 'take.json').says(/ready/);
  x11.exec('xdotool', ...'mousemove 11 22 click 1 mousemove 33 44 click 3'.split(' '));
  witness.tap('F8');
  await recorder.exited;
  await witness.forget();
  await (await x11.run('--now --profile take.json')).exited;
  expect(places(await witness.receives(2))).toEqual(['11,22', '33,44']);
});

test('keys are not recorded unless asked for, and Ctrl+C saves', async ({ x11, witness }) => {
  const recorder = await x11.staccato('record', '--out', 'take.json').says(/recording the mouse/);
  witness.tell(...PERFORMANCE);
  await witness.held();
  await recorder.says(/● Recording: \d+ events/);
  recorder.signal('SIGINT');
  expect(await recorder.exited).toBe(0);
  const { steps } = JSON.parse(readFileSync(join(x11.folder, 'take.json'), 'utf8'));
  expect(steps.filter(({ type }) => type === 'press')).toEqual([
    { type: 'press', button: 'left' },
    { type: 'press', button: 'right' },
  ]);
});

test('dwell clicks once for each move and rest, of the type chosen', async ({ x11, witness }) => {
  const program = await x11.run('--mode dwell --dwell-time 150ms');
  const lookedFor = async (seconds) => {
    const from = (await x11.status()).seconds;
    await until('the run to go on', async () => (await x11.status()).seconds > from + seconds);
  };
  const rest = async (place, kind, total) => {
    await lookedFor(0.03);
    witness.tell(`move ${place}`);
    await witness.receives(total, kind);
  };
  witness.tap('F8');
  await program.event('started');
  await rest('100 100', 'up', 1);
  witness.tell('move 106 106');
  await lookedFor(0.4);
  await x11.staccato('next', 'double').exited;
  await rest('200 100', 'up', 3);
  await x11.staccato('next', 'right').exited;
  await rest('300 100', 'up', 4);
  await x11.staccato('next', 'drag').exited;
  await rest('400 100', 'down', 5);
  expect(await witness.held()).toBe(1);
  await rest('500 100', 'up', 5);
  expect(await witness.story()).toEqual([...clicks(3), ...clicks(1, 3), ...clicks(1)]);
  expect(places(witness.all('up'))).toEqual(['100,100', '200,100', '200,100', '300,100', '500,100']);

  await x11.staccato('next', 'drag').exited;
  await rest('600 100', 'down', 6);
  witness.tap('F8');
  await program.event('stopped');
  expect(await witness.held()).toBe(0);
});

test('record --tidy stores a click and a text, which play as they were made', async ({ x11, witness }) => {
  x11.exec('setxkbmap', 'de');
  const recorder = x11.staccato(...'record --keys --drop-travel --out take.json'.split(' '));
  await recorder.says(/ready/);
  witness.tell('move 5 5', 'move 30 40', 'down 1', 'up 1');
  for (const chord of [['Shift_L', 'z'], ['odiaeresis'], ['Shift_L', '7']]) witness.tap(...chord);
  await witness.held();
  witness.tap('F8');
  expect(await recorder.exited).toBe(0);
  const { steps } = JSON.parse(readFileSync(join(x11.folder, 'take.json'), 'utf8'));
  expect(steps.filter(({ type }) => type !== 'wait')).toMatchObject([
    { type: 'click', button: 'left', x: 30, y: 40 },
    { type: 'text', text: 'Zö/' },
  ]);
});

test("an imported recording that strays past the screen's edge plays at the edge", async ({
  x11,
  witness,
}) => {
  const file = new URL('../fixtures/pymacrorecord-touches-the-edge.pmr', import.meta.url).pathname;
  expect(await x11.staccato('import', file, '--out', 'edge.json').exited).toBe(0);
  witness.tell('motion');
  await witness.held();
  expect(await (await x11.run('--now --profile edge.json')).exited).toBe(0);
  expect(places(await witness.receives(3, 'motion')).slice(0, 3)).toEqual(['40,300', '0,302', '25,304']);
  expect(places(await witness.receives(1))).toEqual(['25,304']);

  x11.write('gone.json', { steps: [{ type: 'move', x: 1400, y: 300 }] });
  expect(await x11.staccato('run', '--now', '--profile', 'gone.json').result()).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('1400,300 is on no monitor'),
  });
});
