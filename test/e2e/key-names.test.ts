import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { DIST } from '../../build/paths';
import { XINPUT } from '../../src/platform/x11/input';
import { NAMED_KEYS } from '../../src/profile/inputs';
import { X_KEYCODES } from '../../src/profile/key-codes';
import { ThreadTriggers } from '../../src/triggers/thread-triggers';
import { test } from '../rig/fixtures';
import { until } from '../rig/until';

const tapKey = (witness, name) => witness.tap(`#${X_KEYCODES[name]}`);
/** Plus is a character, and has no place of its own on a keyboard. */
const PLACED_KEYS = NAMED_KEYS.filter((name) => name !== 'Plus');
const LAYOUTS = ['us', 'de', 'fr', 'fr -variant oss', 'ru', 'br', 'us,ru'];

async function listenFor(stage, hotkeys) {
  process.env.DISPLAY = stage.env.DISPLAY;
  const triggers = new ThreadTriggers(join(DIST, 'listener.cjs'), XINPUT);
  stage.defer(() => triggers.close());
  const heard = [];
  triggers.listener = { hotkey: ({ profile }) => heard.push(profile), changed() {}, lost() {} };
  const bindings = hotkeys.map((hotkey) => ({ profile: hotkey, hotkey, hold: false }));
  await triggers.arm({ bindings, muted: null, recording: null });
  return heard;
}

test.for(LAYOUTS)(
  'on the layout %s, every named key is heard as a hotkey, with Num Lock off and on',
  async (layout, { x11, witness }) => {
    x11.exec('setxkbmap', ...layout.split(' '));
    const heard = await listenFor(x11, PLACED_KEYS);
    // Num Lock comes late in the list, so the keypad is tried with it off and then with it on.
    const twice = [...PLACED_KEYS, ...PLACED_KEYS];
    for (const name of twice) tapKey(witness, name);
    await expect.poll(() => heard).toEqual(twice);
  },
);

test('a key that is remapped to the hotkey works as that hotkey', async ({ x11, witness }) => {
  x11.exec('setxkbmap', 'us', '-option', 'caps:escape');
  const heard = await listenFor(x11, ['Escape']);
  for (const name of ['CapsLock', 'Escape']) tapKey(witness, name);
  await expect.poll(() => heard).toEqual(['Escape', 'Escape']);
});

test.for(['us', 'de'])(
  "on the layout %s, the keypad's decimal key starts and stops a run, and is recorded",
  async (layout, { x11, witness }) => {
    x11.exec('setxkbmap', layout);
    const program = await x11.run('--hotkey NumpadDecimal');
    for (const event of ['started', 'stopped']) {
      tapKey(witness, 'NumpadDecimal');
      await program.event(event);
    }
    program.end('SIGINT');
    await program.exited;

    const recorder = await x11.staccato('record', '--keys', '--out', 'take.json').says(/is ready/);
    for (const name of ['NumpadDecimal', 'NumLock', 'NumpadDecimal', 'F8']) tapKey(witness, name);
    await until('the recording', () => !recorder.isRunning);
    const { steps } = JSON.parse(readFileSync(join(x11.folder, 'take.json'), 'utf8'));
    expect(steps.filter(({ type }) => type === 'press').map(({ key }) => key)).toEqual([
      'NumpadDecimal',
      'NumLock',
      'NumpadDecimal',
    ]);
  },
);
