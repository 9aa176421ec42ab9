import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { test } from '../rig/fixtures';

async function stepsRecorded(x11, witness, act, ...flags) {
  const recorder = await x11.staccato('record', '--keys', '--out', 'take.json', ...flags).says(/is ready/);
  await act();
  await witness.held();
  witness.tap('F8');
  expect(await recorder.exited).toBe(0);
  return JSON.parse(readFileSync(join(x11.folder, 'take.json'), 'utf8')).steps.filter(
    ({ type }) => type !== 'wait',
  );
}

const byHand = (witness, key) => witness.tell(`hand-press ${key}`, `hand-release ${key}`);

test('with --wait the hotkey begins the recording too, and a first turn of the wheel has its place', async ({
  x11,
  witness,
}) => {
  const recorder = x11.staccato(...'record --wait --keys --json --out take.json'.split(' '));
  await recorder.event('waiting');
  witness.tell('move 70 80', 'down 1', 'up 1');
  witness.tap('F8');
  await recorder.event('ready');
  witness.tell('down 5', 'up 5');
  witness.tap('F8');
  expect(await recorder.exited).toBe(0);
  const { steps, hotkey = 'F8' } = JSON.parse(readFileSync(join(x11.folder, 'take.json'), 'utf8'));
  expect([hotkey, ...steps.filter(({ type }) => type !== 'wait')]).toEqual([
    'F8',
    { type: 'move', x: 70, y: 80 },
    { type: 'scroll', dx: 0, dy: 1 },
  ]);
  expect(witness.all('down').filter(({ what }) => what === '1')).toHaveLength(1);
});

/** The user's keyboard is German, and the one that programs type on is American. Keycode 29 is Z on one, and Y on the other. */
function giveXTestItsOwnLayout(x11) {
  x11.exec('setxkbmap', 'de');
  x11.exec('setxkbmap', '-device', '5', 'us');
}

test('each key is named by the layout of the keyboard that it was pressed on', async ({ x11, witness }) => {
  giveXTestItsOwnLayout(x11);
  const steps = await stepsRecorded(x11, witness, () => {
    for (let round = 0; round < 3; round++) {
      witness.tap('#29');
      byHand(witness, '#29');
    }
  });
  expect(
    steps
      .filter(({ type }) => type === 'press')
      .map(({ key }) => key)
      .join(''),
  ).toBe('YZYZYZ');
});

test('a hotkey is heard at its first press after a program has typed with another layout', async ({
  x11,
  witness,
}) => {
  giveXTestItsOwnLayout(x11);
  const program = await x11.run('--now --hotkey Z --key a --rate 50');
  await witness.receives(3, 'keyup');
  byHand(witness, '#29');
  expect(await program.event('stopped')).toMatchObject({ reason: 'hotkey' });
});

test('under a locked Shift, a text is typed as it is written, and what was typed is recorded', async ({
  x11,
  witness,
}) => {
  x11.exec('setxkbmap', '-option', 'caps:shiftlock');
  const steps = await stepsRecorded(x11, witness, () => {
    for (const key of ['#66', '#38', '#10']) witness.tap(key);
  });
  expect(steps.map(({ text }) => text)).toEqual(['A', '!']);
  await witness.forget();
  x11.write('text.json', { count: 1, steps: [{ type: 'text', text: 'aB1!' }] });
  expect(await (await x11.run('--now --profile text.json')).exited).toBe(0);
  await witness.held();
  expect(
    witness
      .all('keydown')
      .map(({ typed }) => typed)
      .filter((typed) => !typed.startsWith('Shift')),
  ).toEqual(['a', 'B', '1', 'exclam']);
});
