import { characterOfKey, inputsOf } from '../../../profile/inputs';

const MODIFIER_BITS: Readonly<Record<string, number>> = {
  Shift: 0x200_0000,
  Ctrl: 0x400_0000,
  Alt: 0x800_0000,
  Meta: 0x1000_0000,
};
const KEYPAD = 0x2000_0000;
/** Qt numbers the keys that type no character from here on. */
const NAMED = 0x100_0000;
const F1 = 0x30;
const OFFSETS: Readonly<Record<string, number>> = {
  Escape: 0,
  Tab: 1,
  Backspace: 3,
  Enter: 4,
  NumpadEnter: 5,
  Insert: 6,
  Delete: 7,
  Pause: 8,
  PrintScreen: 9,
  Home: 0x10,
  End: 0x11,
  ArrowLeft: 0x12,
  ArrowUp: 0x13,
  ArrowRight: 0x14,
  ArrowDown: 0x15,
  PageUp: 0x16,
  PageDown: 0x17,
  CapsLock: 0x24,
  NumLock: 0x25,
  ScrollLock: 0x26,
  Menu: 0x55,
};
const CHARACTERS: Readonly<Record<string, string>> = {
  Space: ' ',
  Add: '+',
  Subtract: '-',
  Multiply: '*',
  Divide: '/',
  Decimal: '.',
};

function codeOf(key: string): number | undefined {
  const offset = /^F\d+$/.test(key) ? F1 + Number(key.slice(1)) - 1 : OFFSETS[key];
  if (offset !== undefined) return NAMED + offset;
  const name = key.replace('Numpad', '');
  return (CHARACTERS[name] ?? (characterOfKey(name) && (name === 'Plus' ? '+' : name)))?.codePointAt(0);
}

/** A chord as the number that KDE knows it by. Undefined for a modifier alone. */
export function qtKeyOf(chord: string): number | undefined {
  const modifiers = inputsOf(chord);
  const key = modifiers.pop() ?? '';
  const code = codeOf(key);
  const bits = modifiers.map((each) => MODIFIER_BITS[each.replace('Right', '')] ?? 0);
  return code && bits.reduce((all, each) => all | each, code | (key.startsWith('Numpad') ? KEYPAD : 0));
}
