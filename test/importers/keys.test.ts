import { expect, test } from 'vitest';
import { importBytes } from '../../src/importers/import';
import { english } from '../../src/text/translator';
import { tinyTaskRecords } from './samples';

const read = (content, options?) =>
  english.wordAll(
    importBytes(
      Buffer.isBuffer(content) ? content : Buffer.from(JSON.stringify(content)),
      { width: 1000, height: 800 },
      options,
    ),
  );
const keysOf = ({ profile }) =>
  profile.steps
    .filter((step) => 'key' in step)
    .map(({ type, key }) => `${type === 'press' ? '+' : '-'}${key}`)
    .join(' ');

const VIRTUAL_KEYS = {
  F8: 0x77,
  F12: 0x7b,
  A: 0x41,
  R: 0x52,
  Ctrl: 0x11,
  Alt: 0x12,
  Shift: 0x10,
  Print: 0x2c,
};
/** As in "+A -A click". */
const tinyTask = (story) =>
  tinyTaskRecords(
    ...story
      .split(' ')
      .flatMap((word, at) =>
        word === 'click'
          ? [0x201, 0x202].map((message) => [message, 5, 5, 50 * at])
          : [[word[0] === '+' ? 0x100 : 0x101, VIRTUAL_KEYS[word.slice(1)], 0, 50 * at]],
      ),
  );
const pyMacroRecord = (...edges) => ({
  events: edges.map((edge) => ({
    type: 'keyboardEvent',
    key: edge.slice(1),
    pressed: edge[0] === '+',
    timestamp: 0.03,
  })),
});

test.for([
  ['click +F8', ''],
  ['click +F8 +F8 -F8', ''],
  ['-F8 click +A -A +F8', '+A -A'],
  ['click +F12', ''],
  ['click +Print', ''],
  ['click +Ctrl +Alt +Shift +R', ''],
  ['click +F12 -F12', '+F12 -F12'],
  ['click +A', '+A'],
  ['click +Ctrl +R', '+Ctrl +R'],
])('of the recording "%s" the keys "%s" are played, and F8 stops it', ([story, keys]) => {
  const imported = read(tinyTask(story));
  expect(keysOf(imported)).toBe(keys);
  expect(imported).toMatchObject({ profile: { hotkey: 'F8' }, hotkeyWarning: undefined });
});

test('a recording that needs the hotkey gets another, with a warning', () => {
  expect(read(tinyTask('click +F8 -F8 click'))).toMatchObject({
    profile: { hotkey: 'F9' },
    hotkeyWarning: 'F8 does not stop this profile. Its hotkey is F9, since the run itself presses F8.',
  });
});

test("a file that names no hotkey keeps the user's, and one that names another warns", () => {
  const options = { hotkey: 'F6' };
  for (const file of [tinyTask('click'), Buffer.from('[Options]\n'), { settings: { clickSpeed: 5 } }])
    expect(read(file, options)).toMatchObject({ profile: options, hotkeyWarning: undefined });
  expect(read({ settings: { clickSpeed: 5, hotkey: 'left' } }, options).hotkeyWarning).toBe(
    'F6 does not stop this profile. Its hotkey is ArrowLeft, as in the file.',
  );
});

test.for([
  [['+Key.shift', '+!', '-Key.shift', '-1'], '+Shift +! -Shift -!'],
  [['+1', '+Key.shift', '+!', '-!', '-Key.shift'], '+1 +Shift +1 -1 -Shift'],
  [['+Key.shift', '+§', '-Key.shift', '-3'], '+Shift +§ -Shift -§'],
  [['+Key.shift', '+A', '-Key.shift', '-a'], '+Shift +A -Shift -A'],
  [['+\\\\', '-\\\\', '+""', '-""'], "+\\ -\\ +' -'"],
  [['+Key.ctrl_l', '+\\x03', '-\\x03', '-Key.ctrl_l'], '+Ctrl +C -C -Ctrl'],
])('PyMacroRecord: %j releases the keys that it pressed', ([edges, keys]) => {
  const imported = read(pyMacroRecord(...edges));
  expect(keysOf(imported)).toBe(keys);
  expect(imported.notes).toEqual([]);
});

test.for([
  [[[0, 'EK', 'key down', 'a']], '+A'],
  [[[0, 'EK', 'key down', 65]], '+A'],
  [[['EK', 'key down', [65, 'A'], 0]], '+A'],
])("KeymouseGo's forms of 2019: %j", ([file, keys]) => expect(keysOf(read(file))).toBe(keys));

test.for([
  ['left', 'ArrowLeft'],
  ['ctrl+right', 'Ctrl+ArrowRight'],
  ['up', 'ArrowUp'],
  ['mbutton', 'MouseMiddle'],
])("Blur's hotkey %s is %s", ([hotkey, ours]) => {
  expect(read({ settings: { clickSpeed: 25, hotkey } }).profile.hotkey).toBe(ours);
});
