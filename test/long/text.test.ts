import { setTimeout as delay } from 'node:timers/promises';
import fc from 'fast-check';
import { expect } from 'vitest';
import { test } from '../rig/fixtures';
import { SEED } from '../rig/seed';
import { RECEIVERS } from '../rig/text-receivers';

const BUSY_MS = 500;
const LAYOUTS = ['us', 'de', 'fr', 'ru', 'us,ru'];
const between = (min, max) => fc.integer({ min, max }).map((code) => String.fromCodePoint(code));
/** ASCII, Latin-1, Latin Extended, Greek, Cyrillic, Chinese, emoji; and the letters whose cases are irregular. */
const CHARACTER = fc
  .oneof(
    { arbitrary: between(0x20, 0x7e), weight: 4 },
    ...[
      [0xa1, 0xff],
      [0x100, 0x17f],
      [0x391, 0x3c9],
      [0x400, 0x45f],
      [0x4e00, 0x9fa5],
      [0x1f600, 0x1f64f],
    ].map(([min, max]) => between(min, max)),
    fc.constantFrom(...'ßµÿİıςé€ёЁ\n'),
  )
  .filter((character) => /[^\p{C}]|\n/u.test(character));
const TEXT = fc.string({ unit: CHARACTER, minLength: 45, maxLength: 45 });

/** With `us,ru`, the second group is the active one. */
async function setKeyboard(x11, user, layout, hasCapsLock) {
  x11.exec('setxkbmap', '-option', 'grp:sclk_toggle', layout);
  if (layout.includes(',')) user.tap('#78');
  if (hasCapsLock) user.tap('Caps_Lock');
  await user.held();
}

async function openReceiver(x11, name, layout, hasCapsLock) {
  const user = await x11.witness([1270, 790, 5, 5]);
  user.tell('move 200 300');
  await setKeyboard(x11, user, layout, hasCapsLock);
  const receiver = await RECEIVERS[name](x11);
  if (name === 'xterm') x11.exec('xdotool', 'search', '--class', 'xterm', 'windowfocus', '--sync');
  return { ...receiver, user };
}

async function record(x11, user, perform) {
  const recorder = x11.spawn(x11.command('record', '--json', '--keys', '--force', '--out', 'take.json'), {
    env: { STACCATO_HOME: `${x11.home}-recorder` },
  });
  await recorder.event('ready');
  await perform();
  user.tap('F8');
  expect(await recorder.result()).toMatchObject({ code: 0, stderr: expect.not.stringContaining('left out') });
}

const CASES = LAYOUTS.flatMap((layout, index) =>
  [false, true].map((hasCapsLock) => [
    layout,
    hasCapsLock,
    ['xterm', 'Chromium'][(index + Number(hasCapsLock) + SEED) % 2],
    2 * index + Number(hasCapsLock),
  ]),
);

test.for(CASES)(
  'random text on %s, Caps Lock %s, arrives at a busy %s; so does a recording of it',
  async ([layout, hasCapsLock, name, number], { x11 }) => {
    const [text] = fc.sample(TEXT, { seed: SEED + number, numRuns: 1 });
    const [busyFromMs] = fc.sample(fc.constantFrom(0, 40, 800, 1000, 1070), {
      seed: SEED + number,
      numRuns: 1,
    });
    const { pid, read, clear, user } = await openReceiver(x11, name, layout, hasCapsLock);
    x11.write('text.json', { count: 1, hotkey: 'F9', workers: 2, steps: [{ type: 'text', text }] });
    const map = () => x11.exec('xkbcomp', x11.env.DISPLAY, '-').match(/key <.*/g).length;
    const keysBefore = map();
    await record(x11, user, async () => {
      const typist = await x11.run('--profile text.json');
      await x11.ask('start');
      // At the start, while keys are lent for the first time, or about when they are lent anew.
      await delay(busyFromMs);
      process.kill(pid, 'SIGSTOP');
      await delay(BUSY_MS);
      process.kill(pid, 'SIGCONT');
      await expect.poll(read).toBe(text);
      typist.signal('SIGTERM');
      await typist.exited;
    });
    expect(map()).toBe(keysBefore);
    // xterm has typed the F8 that ended the recording.
    await clear();
    expect(await (await x11.run('--now --profile take.json')).exited).toBe(0);
    await expect.poll(async () => (await read()).replace('\x1b[19~', '')).toBe(text);
  },
);

test.for([
  ['fr', 'xterm', '#34 #26 Shift_L+#34 Shift_L+#31 #34 #65 #24', 'êÏ^a'],
  ['de', 'Chromium', '#21 #26 Shift_L+#21 Shift_L+#38 Shift_L+#49 #108+#24', 'éÀ°@'],
])('dead keys on %s are recorded as what %s got', async ([layout, name, keys, text], { x11 }) => {
  const { read, clear, user } = await openReceiver(x11, name, layout, false);
  await record(x11, user, async () => {
    for (const chord of keys.split(' ')) user.tap(...chord.split('+'));
    await expect.poll(read).toBe(text);
  });
  await clear();
  await (await x11.run('--now --profile take.json')).exited;
  await expect.poll(async () => (await read()).replace('\x1b[19~', '')).toBe(text);
});

test('two workers type a long foreign text twice, and the hotkey does not wait for a free key', async ({
  x11,
}) => {
  const { read, user } = await openReceiver(x11, 'xterm', 'us', false);
  const text = String.fromCodePoint(...Array.from({ length: 25 }, (_, index) => 0x4e00 + 7 * index));
  x11.write('text.json', { workers: 2, steps: [{ type: 'text', text }] });
  const program = await x11.run('--now --profile text.json');
  await expect.poll(read).toContain(text + text);
  user.tap('F8');
  expect(await program.event('stopped')).toMatchObject({ reason: 'hotkey' });
});

test("text is right where the XTEST keyboard has another layout than the user's", async ({ x11 }) => {
  const { read } = await openReceiver(x11, 'xterm', 'de', false);
  x11.exec('setxkbmap', '-device', '5', 'us');
  x11.exec('setxkbmap', '-device', '3', 'de');
  x11.exec('setxkbmap', '-device', '5', 'us');
  x11.write('text.json', { count: 1, steps: [{ type: 'text', text: 'yz/@ö' }] });
  await (await x11.run('--now --profile text.json')).exited;
  await expect.poll(read).toBe('yz/@ö');
});

test('a symbol leaves a Shift that the steps hold, and a text is not changed by it', async ({ x11 }) => {
  const { read } = await openReceiver(x11, 'xterm', 'us', false);
  const steps = [
    { type: 'press', key: 'Shift' },
    { type: 'key', key: '!' },
    { type: 'key', key: 'A' },
    { type: 'text', text: 'b1C' },
    { type: 'key', key: 'D' },
  ];
  x11.write('steps.json', { count: 1, steps });
  await (await x11.run('--now --profile steps.json')).exited;
  await expect.poll(read).toBe('!Ab1CD');
});

test('an imported symbol whose Shift came up first is typed once, and so is a backslash', async ({ x11 }) => {
  const { read } = await openReceiver(x11, 'xterm', 'us', false);
  const edges = ['+Key.shift', '+!', '-Key.shift', '-1', '+\\\\', '-\\\\'];
  // The pause after the symbol is long enough for a key that is still down to repeat.
  const events = edges.map((edge, at) => ({
    type: 'keyboardEvent',
    key: edge.slice(1),
    pressed: edge[0] === '+',
    timestamp: at === 4 ? 1 : 0.03,
  }));
  x11.write('in.pmr', JSON.stringify({ events }));
  await x11.staccato('import', 'in.pmr', '--out', 'steps.json').exited;
  await (await x11.run('--now --profile steps.json')).exited;
  await expect.poll(read).toBe('!\\');
});

test('on a Russian layout alone, Ctrl+C is the key at the US position', async ({ x11, witness }) => {
  x11.exec('setxkbmap', 'ru');
  await (await x11.run('--now --count 1 --key Ctrl+C')).exited;
  expect(await witness.story()).toEqual([
    'keydown Control_L',
    'keydown Cyrillic_es',
    'keyup Cyrillic_es',
    'keyup Control_L',
  ]);
});
