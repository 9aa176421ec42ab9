import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NAMED_KEYS, parseHotkey, parseKey } from '../../src/profile/inputs';
import { KEYSYMS, VIRTUAL_KEYS, X_KEYCODES } from '../../src/profile/key-codes';
import { resultOrNamedError } from '../rig/scratch';

test.for([
  ['f8', 'F8'],
  ['shift + CONTROL + k', 'Ctrl+Shift+K'],
  ['cmd+page up', 'Meta+PageUp'],
  ['ctrl++', 'Ctrl+Plus'],
  ['ctrl+-', 'Ctrl+-'],
  ['Ctrl-F8', 'Ctrl+F8'],
  ['ctrl shift page-up', 'Ctrl+Shift+PageUp'],
  ['right-alt - k', 'AltRight+K'],
  ['Ctrl--', 'Ctrl+-'],
  ['Ctrl-Alt+Delete', 'Ctrl+Alt+Delete'],
  ['mouse4', 'MouseBack'],
  ['e\u0301', 'É'],
  ['ß', 'ß'],
  ['right ctrl', 'CtrlRight'],
  [5, '5'],
])('the hotkey %j is %s', ([written, chord]) => expect(parseHotkey(written)).toBe(chord));

test.for([
  ['left', /MouseLeft or ArrowLeft/],
  ['a+b', /one key/],
  ['ctrl+ctrl+a', /one key/],
  ['ctrl+', /such as F8/],
  ['ctrl-a-b', /such as F8/],
  ['F25', /such as F8/],
])('the hotkey %j is refused', ([written, cause]) => expect(() => parseHotkey(written)).toThrow(cause));

test('as a key to press, "left" is the arrow, and a mouse button is refused', () => {
  expect(parseKey('left')).toBe('ArrowLeft');
  expect(() => parseKey('MouseLeft')).toThrow('a key or a chord');
});

test('every named key has its codes', () => {
  const lacking = (table) => NAMED_KEYS.filter((name) => !(name in table));
  expect([KEYSYMS, X_KEYCODES, VIRTUAL_KEYS].map(lacking)).toEqual([
    ['Plus'],
    ['Plus'],
    ['NumpadEnter', 'Plus'],
  ]);
  expect([KEYSYMS.F8, X_KEYCODES.F8, VIRTUAL_KEYS.F8]).toEqual([0xffc5, 74, 0x77]);
});

test('any value gives a named error, or a hotkey that reads back unchanged', () => {
  const pieces = fc.array(
    fc.oneof(
      fc.constantFrom('ctrl', 'Shift', 'left', '+', ' ', 'mouse', 'f1'),
      fc.string({ unit: 'binary', maxLength: 1 }),
    ),
    { maxLength: 4 },
  );
  fc.assert(
    fc.property(
      fc.oneof(
        fc.jsonValue(),
        pieces.map((list) => list.join('+')),
      ),
      (written) => {
        const chord = resultOrNamedError(() => parseHotkey(written));
        if (chord) expect(parseHotkey(chord)).toBe(chord);
      },
    ),
    { numRuns: 3000 },
  );
});
