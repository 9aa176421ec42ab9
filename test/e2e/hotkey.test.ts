import { expect } from 'vitest';
import { expectClicks, test } from '../rig/fixtures';

test('holding the hotkey toggles once', async ({ x11, witness }) => {
  const program = await x11.run('--rate 100');
  witness.tell('press F8');
  await witness.receives(6, 'keydown');
  witness.tell('release F8');
  expect(await x11.status()).toMatchObject({ state: 'running' });
  await witness.forget();
  witness.tell('press F8');
  await witness.receives(6, 'keydown');
  witness.tell('release F8');
  expect(await x11.status()).toMatchObject({ state: 'idle' });
  expect(program.events('started')).toHaveLength(1);
});

test('it works with lock keys on and other modifiers held', async ({ x11, witness }) => {
  const program = await x11.run('--rate 100');
  witness.tap('Caps_Lock');
  witness.tap('Num_Lock');
  witness.tap('Shift_L', 'F8');
  await witness.receives(3);
  witness.tap('Control_L', 'Alt_L', 'F8');
  await expectClicks(witness, (await program.event('stopped')).clicks);
});

test('quick toggling never stacks runs', async ({ x11, witness }) => {
  const program = await x11.run('--interval 1h --workers 4');
  for (let press = 0; press < 41; press++) witness.tap('F8');
  await witness.held();
  await x11.staccato('stop').exited;
  const order = program.stdout.match(/started|stopped/g).join(' ');
  expect(order).toMatch(/^started stopped( started stopped)*$/);
  const stops = program.events('stopped');
  expect(stops.every(({ clicks }) => clicks <= 1)).toBe(true);
  await expectClicks(witness, stops.filter(({ clicks }) => clicks === 1).length);
});

test.for(['1h', '30d', '365d'])(
  'an interval of %s clicks at the start, and then waits',
  async (interval, { x11, witness }) => {
    const program = await x11.run(`--now --interval ${interval} --duration 300ms`);
    expect(await program.event('stopped')).toMatchObject({ reason: 'duration', clicks: 1 });
    await expectClicks(witness, 1);
  },
);

test('a press that is heard late stops a run, but starts none', async ({ x11, witness }) => {
  const program = await x11.run('--rate 100');
  witness.tap('F8');
  await witness.receives(2);
  program.signal('SIGSTOP');
  witness.tap('F8');
  witness.tap('F8');
  // A key repeats only after more than half a second, by when the presses are stale.
  witness.tell('press a');
  await expect
    .poll(() => witness.all('keydown').filter(({ what }) => what === 'a').length)
    .toBeGreaterThan(3);
  witness.tell('release a');
  program.signal('SIGCONT');
  await program.event('stopped');
  expect(await x11.status()).toMatchObject({ state: 'idle' });
  expect(program.events('started')).toHaveLength(1);
});

test('a chord needs its modifiers', async ({ x11, witness }) => {
  const program = await x11.run('--hotkey ctrl+shift+k --count 1');
  witness.tap('k');
  witness.tap('Control_L', 'k');
  await witness.held();
  expect(await x11.status()).toMatchObject({ state: 'idle', last: null });
  witness.tap('Control_R', 'Shift_L', 'k');
  await program.event('stopped');
  await expectClicks(witness, 1);
});

test.for([
  ['F8', 'press F8', 'release F8'],
  ['back', 'down 8', 'up 8'],
])(
  'holding %s clicks at the top rate until it is let go',
  async ([hotkey, press, release], { x11, witness }) => {
    const program = await x11.run(`--hotkey ${hotkey} --mode hold --rate max`);
    witness.tell(press);
    await witness.receives(5000);
    witness.tell(release);
    expect(await program.event('stopped')).toMatchObject({ reason: 'released' });
    expect(await witness.held()).toBe(0);
  },
);

test("a flood of the run's own chords neither stops it nor hides its hotkey", async ({ x11, witness }) => {
  const program = await x11.run('--key ctrl+c --hotkey ctrl+F8 --rate max');
  witness.tap('Control_L', 'F8');
  await witness.receives(5000, 'keydown');
  expect(program.events('stopped')).toEqual([]);
  witness.tap('Control_L', 'F8');
  expect(await program.event('stopped')).toMatchObject({ reason: 'hotkey' });
  expect(await witness.held()).toBe(0);
});

test.for([
  ['--hotkey MouseLeft', /--hotkey: the run itself presses MouseLeft/],
  ['--key f8', /--hotkey: the run itself presses F8/],
  ['--key ! --hotkey 1', /--hotkey: the run itself presses 1/],
  ['--hotkey ж', /--hotkey: The keyboard layout has no Ж key/],
  ['--key ! --backend nut', /--key: Here Staccato cannot press !/],
  ['--key ж', /--key: The keyboard layout has no Ж key/],
])('%s is refused with the reason', async ([flags, reason], { x11 }) => {
  expect(await x11.staccato('run', ...flags.split(' ')).result()).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(reason),
  });
});

test('key names follow an AZERTY layout, also one chosen after the launch', async ({ x11, witness }) => {
  const program = await x11.run('--hotkey z --key a --count 1');
  x11.exec('setxkbmap', 'fr');
  // Where a US keyboard has Z, and then W.
  witness.tap('#52');
  await witness.held();
  expect(await x11.status()).toMatchObject({ last: null });
  witness.tap('#25');
  await program.event('stopped');
  expect((await witness.story()).filter((line) => line.startsWith('keydown'))).toEqual([
    'keydown w',
    'keydown z',
    'keydown a',
  ]);
});

test.for([
  ['fr', 'é', 'eacute'],
  ['fr', '1', '1'],
  ['de', '@', 'at'],
  ['ru', 'ж', 'Cyrillic_zhe'],
])('on the %s layout, --key %s types that character', async ([layout, key, keysym], { x11, witness }) => {
  x11.exec('setxkbmap', layout);
  await (await x11.run(`--now --count 1 --key ${key}`)).exited;
  expect(await witness.held()).toBe(0);
  expect(witness.all('keydown').at(-1).typed).toBe(keysym);
});

const SHIFT_MASK = '1';
const masksOf = (presses) => [...new Set(presses.map(({ typed }) => typed))];

test("a chord's modifiers colour neither the first clicks nor a text", async ({ x11, witness }) => {
  x11.write('steps.json', {
    hotkey: 'Ctrl+Shift+K',
    count: 1,
    steps: [{ type: 'click' }, { type: 'text', text: 'hi' }],
  });
  const program = await x11.run('--profile steps.json');
  for (const step of ['press Control_L', 'press Shift_L', 'press k', 'release k', 'release Shift_L']) {
    witness.tell(step);
    await witness.held();
    expect(await x11.ask('status')).toMatchObject({ state: 'idle', last: null });
  }
  witness.tell('release Control_L');
  await program.event('stopped');
  await witness.held();
  expect([
    masksOf(witness.all('down')),
    witness
      .all('keydown')
      .slice(-2)
      .map(({ typed }) => typed),
  ]).toEqual([['0'], ['h', 'i']]);
});

test.for(['Ctrl+K', 'Ctrl+Shift+K'])(
  'a Shift that stays down after %s is held for the game, and colours the run',
  async (hotkey, { x11, witness }) => {
    await x11.run(`--hotkey ${hotkey} --count 2`);
    witness.tell('press Shift_L');
    witness.tap('Control_L', 'k');
    expect(masksOf(await witness.receives(2))).toEqual([SHIFT_MASK]);
  },
);

test('a chord that is held to click is lifted, and can be pressed again without letting go of Ctrl', async ({
  x11,
  witness,
}) => {
  const program = await x11.run('--hotkey Ctrl+K --mode hold --rate 100');
  witness.tell('press Shift_L', 'press Control_L');
  for (const round of [1, 2]) {
    witness.tell('press k');
    await witness.receives(witness.all('down').length + 5);
    witness.tell('release k');
    expect(await program.event('stopped', round)).toMatchObject({ reason: 'released' });
  }
  expect(masksOf(witness.all('down'))).toEqual([SHIFT_MASK]);
});

test.for([
  ['=', ['Shift_L', 'equal'], ['equal']],
  ['Plus', ['equal'], ['Shift_L', 'equal']],
])('the hotkey %s is not the other symbol on its key', async ([hotkey, other, own], { x11, witness }) => {
  const program = await x11.run(`--hotkey ${hotkey} --count 1`);
  witness.tap(...other);
  await witness.held();
  expect(await x11.status()).toMatchObject({ state: 'idle', last: null });
  witness.tap(...own);
  await program.event('stopped');
  expect(masksOf(await witness.receives(1))).toEqual(['0']);
});

test("a chord's modifier that stays down does not colour a text", async ({ x11, witness }) => {
  x11.write('text.json', { hotkey: 'Shift+F8', count: 1, steps: [{ type: 'text', text: 'hi' }] });
  const program = await x11.run('--profile text.json');
  witness.tell('hand-press Shift_L', 'hand-press F8', 'hand-release F8');
  await program.event('stopped');
  await witness.held();
  expect(
    witness
      .all('keydown')
      .map(({ typed }) => typed)
      .slice(2),
  ).toEqual(['h', 'i']);
  witness.tell('hand-release Shift_L');
  expect(await witness.held()).toBe(0);
});
