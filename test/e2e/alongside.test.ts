import { expect } from 'vitest';
import { launchApp } from '../rig/app';
import { inject, runWithFaults } from '../rig/faults';
import { places, test } from '../rig/fixtures';
import { until } from '../rig/until';

const also = (stage, profiles) =>
  Object.entries(profiles)
    .map(([name, profile]) => `--also ${stage.write(`${name}.json`, profile)}`)
    .join(' ');
const stopOf = (program, profile) =>
  until(`${profile} to stop`, () => program.events('stopped').find((each) => each.profile === profile));

test('each profile has its own hotkey, pace and status', async ({ x11, witness }) => {
  const program = await x11.run(
    `--rate 100 ${also(x11, { eat: { key: 'e', interval: '1h', hotkey: 'F9', pauseKey: 'F10' } })}`,
  );
  witness.tap('F9');
  await witness.receives(1, 'keyup');
  witness.tap('F8');
  await witness.receives(3);
  expect(await x11.status()).toMatchObject({
    state: 'running',
    rate: 100,
    others: [{ profile: 'eat', state: 'running', hotkey: 'F9', clicks: 1 }],
  });
  witness.tap('F10');
  expect(await program.event('paused')).toMatchObject({ profile: 'eat' });
  witness.tap('F8');
  expect(await program.event('stopped')).toMatchObject({ profile: 'Command line', reason: 'hotkey' });
  expect((await x11.staccato('status').result()).stdout).toMatch(/^Command line: Idle.*\neat: Paused/);
  witness.tap('F9');
  expect(await program.event('stopped', 2)).toMatchObject({ profile: 'eat', clicks: 1 });
});

test('commands take a name, and a bare stop or the stop key ends everything', async ({ x11, witness }) => {
  const program = await x11.run(
    `--stop-key F12 ${also(x11, { a: { key: 'a', hotkey: 'F9' }, b: { key: 'b', hotkey: 'F10' } })}`,
  );
  const states = async () => {
    const { state, others } = await x11.ask('status');
    return [state, ...others.map((other) => other.state)].map(([letter]) => letter).join('');
  };
  for (const [words, after] of [
    ['start a', 'iri'],
    ['toggle B', 'irr'],
    ['toggle', 'rrr'],
    ['stop a', 'rir'],
    ['set --profile b --rate 5', 'rir'],
    ['stop', 'iii'],
  ]) {
    expect(await x11.staccato(...words.split(' ')).exited).toBe(0);
    expect([words, await states()]).toEqual([words, after]);
  }
  expect((await x11.status()).others.map(({ rate }) => rate)).toEqual([10, 5]);
  expect(await x11.staccato('start', 'c').result()).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/no profile named "c"; there is .*"a", "b"/),
  });
  for (const key of ['F8', 'F9', 'F10']) witness.tap(key);
  await program.event('started', 6);
  witness.tap('F12');
  await program.event('stopped', 6);
  expect(await witness.held()).toBe(0);
});

test('beside one at the top rate, the others get every click, of the same button too', async ({
  x11,
  witness,
}) => {
  const others = {
    left: { hotkey: 'F9', rate: 100, count: 50, press: '1ms' },
    right: { hotkey: 'F10', button: 'right', rate: 200, count: 100 },
  };
  const program = await x11.run(`--now --rate max --workers 2 ${also(x11, others)}`);
  for (const [name, { count }] of Object.entries(others))
    expect(await stopOf(program, name)).toMatchObject({ reason: 'count', clicks: count });
  witness.tap('F8');
  const { clicks } = await stopOf(program, 'Command line');
  expect(await program.exited).toBe(0);
  await witness.receives(clicks + 150, 'up');
  const story = await witness.story();
  expect(['down 1', 'down 3'].map((line) => story.filter((each) => each === line).length)).toEqual([
    clicks + 50,
    100,
  ]);
});

test("two that move the pointer never split each other's click or drag", async ({ x11, witness }) => {
  const wait = { type: 'wait', ms: 3 };
  const drag = [
    { type: 'move', x: 500, y: 500 },
    wait,
    { type: 'press', button: 'right' },
    wait,
    { type: 'move', x: 550, y: 500 },
    wait,
    { type: 'release', button: 'right' },
  ];
  const others = {
    drag: { hotkey: 'F9', rate: 'max', count: 40, steps: drag },
    slow: { hotkey: 'F10', button: 'middle', at: '300,300', press: '2ms', rate: 100, count: 40 },
  };
  const program = await x11.run(`--now --rate max --at 100,100 ${also(x11, others)}`);
  for (const name of Object.keys(others)) await stopOf(program, name);
  witness.tap('F8');
  await program.exited;
  await witness.held();
  const edges = witness.all('down', 'up').map(({ kind, what, x }) => `${kind} ${what} ${x}`);
  const strokes = edges.flatMap((edge, index) => (index % 2 ? [] : `${edge}, ${edges[index + 1]}`));
  expect([...new Set(strokes)].sort()).toEqual([
    'down 1 100, up 1 100',
    'down 2 300, up 2 300',
    'down 3 500, up 3 550',
  ]);
});

test('a button that one keeps down does not hold up the clicks of another', async ({ x11, witness }) => {
  const program = await x11.run(
    `--now --count 5 --delay 100ms ${also(x11, { block: { hotkey: 'F9', button: 'right', press: 'hold' } })}`,
  );
  await stopOf(program, 'Command line');
  expect(await witness.held()).toBe(1);
  expect(
    witness
      .all('down')
      .map(({ what }) => what)
      .join(''),
  ).toBe('311111');
});

test.for([
  [{ key: 'F8', hotkey: 'F9' }, '', /"other" presses F8, which is a hotkey of "Command line"/],
  [{ hotkey: 'F9' }, '--key F9', /"Command line" presses F9, which is a hotkey of "other"/],
  [{}, '', /both have the hotkey F8/],
  [{ hotkey: 'F9', press: 'hold' }, '', /"other" keeps MouseLeft down/],
  [
    { hotkey: 'F9', key: 'F12' },
    '--stop-key F12',
    /"other" uses F12, which is the key that stops everything/,
  ],
  [
    { hotkey: 'F9', at: '5,5' },
    '--stop-on-move',
    /"other" moves the pointer, which "Command line" would take/,
  ],
  [
    { hotkey: 'F9', key: 'Ctrl+K', press: 'hold' },
    '',
    /"other" keeps Ctrl\+K down, and its Ctrl would apply/,
  ],
  [{ hotkey: 'F9', mode: 'dwell' }, '', /"other": "alongside": dwell/],
  [{ hotkey: 'F9' }, '--also nobody', /--also: there is no profile named "nobody"/],
])('%j beside `%s` is refused', async ([other, flags, reason], { x11 }) => {
  const words = `run ${also(x11, { other })} ${flags}`.trim().split(' ');
  expect(await x11.staccato(...words).result()).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(reason),
  });
});

async function holdThree(stage, witness) {
  const holding = (step, hotkey) => ({
    hotkey,
    steps: [
      { type: 'press', ...step },
      { type: 'wait', ms: '1h' },
    ],
  });
  const others = { shift: holding({ key: 'Shift' }, 'F9'), drag: holding({ button: 'right' }, 'F10') };
  const program = await runWithFaults(stage, `--now --key a --press hold ${also(stage, others)}`);
  await until('all three', async () => (await witness.held()) === 3);
  return program;
}

test.for(['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGTSTP', 'throw', 'reject', 'exit', 'kill listener'])(
  'with three running, %s releases them all',
  async (fault, { x11, witness }) => {
    const program = await holdThree(x11, witness);
    if (fault.startsWith('SIG')) program.signal(fault);
    else await inject(x11, program, fault);
    await until('the release', async () => (await witness.held()) === 0);
    expect(program.stderr).not.toMatch(/^\s+at /m);
  },
);

test('with three running, SIGKILL is mended by `staccato stop`, and a blocked main thread keeps no hotkey from stopping', async ({
  x11,
  witness,
}) => {
  const killed = await holdThree(x11, witness);
  killed.end();
  await killed.exited;
  expect(await x11.staccato('stop').exited).toBe(0);
  expect(await witness.held()).toBe(0);

  await inject(x11, await holdThree(x11, witness), 'block');
  for (const [index, key] of ['F10', 'F8', 'F9'].entries()) {
    witness.tap(key);
    await until(`${key} to stop its own`, async () => (await witness.held()) === 2 - index);
  }
  x11.write('fault', '');
});

test('a worker that dies in the middle of a drag does not keep the pointer from the others', async ({
  x11,
  witness,
}) => {
  const drag = {
    hotkey: 'F9',
    count: 1,
    steps: [
      { type: 'press', button: 'right' },
      { type: 'wait', ms: '1h' },
    ],
  };
  const program = await runWithFaults(x11, `--count 3 --at 9,9 ${also(x11, { drag })}`);
  witness.tap('F9');
  await witness.receives(1);
  witness.tap('F8');
  await program.event('started', 2);
  await x11.ask('pause');
  await x11.ask('resume');
  await inject(x11, program, 'kill workers');
  await program.says(/A worker died[\s\S]*A worker died/);
  witness.tap('F9');
  await stopOf(program, 'drag');
  await stopOf(program, 'Command line');
  await witness.held();
  expect(places(witness.all('down').filter(({ what }) => what === '1'))).toEqual(['9,9', '9,9', '9,9']);
  expect(await witness.held()).toBe(0);
});

test('no click of another profile comes inside a drag that looks at the screen', async ({ x11, witness }) => {
  const drag = new URL('../fixtures/drag-with-a-look.json', import.meta.url).pathname;
  const program = await x11.run(`--now --rate 100 --at 900,600 --button right --also ${drag}`);
  await until('six drags', () => witness.all('up').filter(({ what }) => what === '1').length >= 6);
  await x11.ask('stop');
  await program.exited;
  const story = await witness.story();
  expect(story).toContain('down 3');
  expect(story.filter((line, index) => story[index - 1] === 'down 1' && line !== 'up 1')).toEqual([]);
});

const CTRL_K = [
  { type: 'press', key: 'Ctrl' },
  { type: 'wait', ms: 5 },
  { type: 'key', key: 'K' },
  { type: 'release', key: 'Ctrl' },
];

test.for([
  [{ key: 'Ctrl+K', press: '10ms' }, 'Control_L'],
  [{ key: '!', press: '10ms' }, 'Shift_L'],
  [{ steps: CTRL_K }, 'Control_L'],
])(
  "the modifier of %j colours neither another profile's clicks nor its keys",
  async ([chord, modifier], { x11, witness }) => {
    const others = {
      chord: { ...chord, hotkey: 'F9', rate: 50, count: 25 },
      keys: { key: 'b', hotkey: 'F10', rate: 300 },
    };
    const program = await x11.run(`--now --rate 300 ${also(x11, others)}`);
    await stopOf(program, 'chord');
    await x11.ask('stop');
    await program.exited;
    const story = (await witness.story()).join();
    expect(story).toMatch(/(?=.*,down 1)(?=.*keydown b)/);
    const whileDown = [...story.matchAll(new RegExp(`keydown ${modifier}(.*?)keyup ${modifier}`, 'g'))];
    expect(whileDown).toHaveLength(25);
    expect(whileDown.filter(([, between]) => /,down 1|keydown b/.test(between)).map(String)).toEqual([]);
  },
);

test("a profile that only holds Shift lends it to another's clicks", async ({ x11, witness }) => {
  await x11.run(`--count 2 ${also(x11, { sneak: { key: 'Shift', press: 'hold', hotkey: 'F9' } })}`);
  witness.tap('F9');
  await witness.receives(2, 'keydown');
  witness.tap('F8');
  expect((await witness.receives(2)).map(({ typed }) => typed)).toEqual(['1', '1']);
});

test("one profile's tap of a key does not lift another's long press of it", async ({ x11, witness }) => {
  const others = { long: { key: 'w', press: '50ms', hotkey: 'F9', count: 4 } };
  const program = await x11.run(`--now --key w --rate 200 --count 60 ${also(x11, others)}`);
  expect(await program.exited).toBe(0);
  expect(await witness.story()).toEqual(Array(64).fill(['keydown w', 'keyup w']).flat());
});

test('neither its own moves nor those of another profile take a run into a zone', async ({
  x11,
  witness,
}) => {
  const others = { mover: { hotkey: 'F9', at: ['110,10', '0,0'], button: 'right', rate: 50, count: 20 } };
  const zones = '--pause-zone 0,0,50x50 --stop-zone 100,0,50x50 --stop-at-corner';
  const program = await x11.run(`--now --at 10,10 --rate 50 --count 20 ${zones} ${also(x11, others)}`);
  expect(await program.exited).toBe(0);
  expect(program.events('stopped')).toMatchObject([{ reason: 'count' }, { reason: 'count' }]);
  expect(program.events('paused')).toEqual([]);
  expect(await witness.receives(40)).toHaveLength(40);
});

test('an edit that makes two profiles clash stops only the one that was edited', async ({ x11, witness }) => {
  x11.write('config/profiles/Main.json', { key: 'a', press: 'hold' });
  const beside = (profile) =>
    x11.write('config/profiles/Other.json', { alongside: true, hotkey: 'F9', ...profile });
  beside({ key: 'b' });
  await launchApp(x11, ['--at-login']);
  for (const name of ['Main', 'Other']) await x11.ask('start', undefined, name);
  await witness.receives(1, 'keyup');
  beside({ key: 'a', hotkey: 'F8' });
  await expect
    .poll(() => x11.ask('status', undefined, 'Main'))
    .toMatchObject({
      state: 'running',
      last: null,
      others: [{ state: 'idle', last: { reason: 'error' } }],
    });
  witness.tap('F8');
  await expect.poll(() => x11.ask('status', undefined, 'Main')).toMatchObject({ last: { reason: 'hotkey' } });
});

test('an edit that cannot run alongside is refused, and the run goes on', async ({ x11 }) => {
  await x11.run(`--now ${also(x11, { other: { key: 'b', hotkey: 'F9' } })}`);
  await expect(x11.ask('set', { mode: 'dwell' }, 'other')).rejects.toThrow(/always the main profile/);
  expect(await x11.ask('status', undefined, 'other')).toMatchObject({ state: 'running' });
});

test('a profile that is slowed down from the top rate does not keep the pointer from the others', async ({
  x11,
  witness,
}) => {
  const program = await x11.run(
    `--rate max ${also(x11, { other: { hotkey: 'F9', button: 'right', count: 2 } })}`,
  );
  await x11.ask('start');
  await witness.receives(500);
  await x11.ask('set', { interval: '1h' });
  await x11.ask('start', undefined, 'other');
  expect(await stopOf(program, 'other')).toMatchObject({ reason: 'count' });
});

test("a profile that puts the pointer back as it stops does not misplace another's click", async ({
  x11,
  witness,
}) => {
  const moveAndWait = (x, ms) => [{ type: 'move', x, y: 50 }, { type: 'wait', ms }, { type: 'click' }];
  x11.write('away.json', { returnPointer: true, steps: moveAndWait(100, '1h') });
  await x11.run(
    `--profile away.json ${also(x11, { other: { hotkey: 'F9', count: 1, steps: moveAndWait(200, 500) } })}`,
  );
  for (const [name, x] of [
    ['away', 100],
    ['other', 200],
  ]) {
    await x11.ask('start', undefined, name);
    await until('the move', async () => (await witness.held()) === 0 && witness.all('held').at(-1).x === x);
  }
  await x11.ask('stop', undefined, 'away');
  expect(places(await witness.receives(1))).toEqual(['200,50']);
});
