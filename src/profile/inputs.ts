import type { Words } from '../text/words';
import { say } from '../text/words';
import { InputError, quote } from './errors';
import { parseChoice, refuse } from './units';

/*
 * An input is a key or a mouse button, named by a string: 'F8', 'ArrowLeft', 'MouseBack', or the character
 * that the key types on the user's layout ('A', 'É', '&'). A chord joins inputs with '+', modifiers first.
 */

export const BUTTONS = ['left', 'right', 'middle', 'back', 'forward'] as const;
export type Button = (typeof BUTTONS)[number];

export const BUTTON_INPUTS: Readonly<Record<Button, string>> = {
  left: 'MouseLeft',
  right: 'MouseRight',
  middle: 'MouseMiddle',
  back: 'MouseBack',
  forward: 'MouseForward',
};

export const MODIFIERS: readonly string[] = ['Ctrl', 'Alt', 'Shift', 'Meta'];

const numbered = (prefix: string, first: number, last: number): string[] =>
  Array.from({ length: last - first + 1 }, (_, index) => `${prefix}${first + index}`);

export const NAMED_KEYS: readonly string[] = [
  ...MODIFIERS,
  ...MODIFIERS.map((modifier) => `${modifier}Right`),
  ...numbered('F', 1, 24),
  ...numbered('Numpad', 0, 9),
  ...['Add', 'Subtract', 'Multiply', 'Divide', 'Decimal', 'Enter'].map((name) => `Numpad${name}`),
  ...['Up', 'Down', 'Left', 'Right'].map((name) => `Arrow${name}`),
  ...[
    'Space',
    'Enter',
    'Tab',
    'Escape',
    'Backspace',
    'Delete',
    'Insert',
    'Home',
    'End',
    'PageUp',
    'PageDown',
  ],
  ...['CapsLock', 'NumLock', 'ScrollLock', 'PrintScreen', 'Pause', 'Menu', 'Plus'],
];

const OTHER_SPELLINGS: Record<string, string> = {
  Ctrl: 'control ctl strg leftctrl ctrlleft controlleft',
  CtrlRight: 'rightctrl controlright',
  Alt: 'option altleft leftalt',
  AltRight: 'altgr altgraph rightalt',
  Shift: 'shiftleft leftshift',
  ShiftRight: 'rightshift',
  Meta: 'super win windows cmd command metaleft',
  Enter: 'return',
  Escape: 'esc',
  Space: 'spacebar',
  Delete: 'del',
  Insert: 'ins',
  PageUp: 'pgup prior',
  PageDown: 'pgdn next',
  PrintScreen: 'print prtsc',
  Menu: 'contextmenu apps',
  ArrowUp: 'up',
  ArrowDown: 'down',
  ArrowLeft: 'left',
  ArrowRight: 'right',
  MouseLeft: 'mouse1 leftmouse leftclick lmb',
  MouseRight: 'mouse2 rightmouse rightclick rmb',
  MouseMiddle: 'mouse3 middle middlemouse middleclick mmb',
  MouseBack: 'mouse4 back xbutton1',
  MouseForward: 'mouse5 forward xbutton2',
  '-': 'minus',
  '=': 'equal',
  ',': 'comma',
  '.': 'period',
  '/': 'slash',
  ';': 'semicolon',
};

const BY_SPELLING = new Map<string, string>([
  ...[...NAMED_KEYS, ...Object.values(BUTTON_INPUTS)].map((name) => [name.toLowerCase(), name] as const),
  ...Object.entries(OTHER_SPELLINGS).flatMap(([name, others]) =>
    others.split(' ').map((other) => [other, name] as const),
  ),
]);

export function isButton(input: string): boolean {
  return input.startsWith('Mouse');
}

export function buttonOf(input: string): Button | undefined {
  return BUTTONS.find((button) => BUTTON_INPUTS[button] === input);
}

/** 'Ctrl' for either Ctrl key, and so on; undefined for any other input. */
export function modifierOf(input: string): string | undefined {
  return MODIFIERS.find((modifier) => input === modifier || input === `${modifier}Right`);
}

const CHARACTER_KEYS = new Map([
  [' ', 'Space'],
  ['+', 'Plus'],
  ['\n', 'Enter'],
  ['\t', 'Tab'],
]);

/** The name of the key that types a character. */
export function keyOfCharacter(character: string): string {
  const upper = character.toUpperCase();
  // ß and µ have no capital that leads back to them.
  const name = upper.toLowerCase() === character ? upper : character;
  return CHARACTER_KEYS.get(character) ?? name;
}

/** The character that a key types, for keys that are named after one. */
export function characterOfKey(key: string): string | undefined {
  if (key === 'Plus') return '+';
  return [...key].length === 1 ? key.toLowerCase() : undefined;
}

/** A digit or a mark, which unlike a letter is another key's name with Shift. */
export function isSymbol(key: string): boolean {
  return /^\P{L}$/u.test(characterOfKey(key) ?? '');
}

export function findInput(spelling: string): string | undefined {
  const text = spelling.normalize('NFC');
  if (/^[^\p{C}\p{Z}]$/u.test(text)) return keyOfCharacter(text);
  return BY_SPELLING.get(text.toLowerCase().replace(/[ _-]/g, ''));
}

export function inputsOf(chord: string): string[] {
  return chord.split('+');
}

/** The input that completes a chord. */
export function mainInputOf(chord: string): string {
  return chord.slice(chord.lastIndexOf('+') + 1);
}

/** In the order in which a chord names them. */
export function modifiersAmong(inputs: readonly string[]): string[] {
  return MODIFIERS.flatMap((modifier) => inputs.filter((input) => modifierOf(input) === modifier));
}

/** Reads `Ctrl-F8` and `Ctrl F8` as chords. A key's own name comes first, so `Ctrl-Right` is the right Ctrl key. */
function splitAfterModifiers(text: string): string[] {
  if (findInput(text) && !/[ -]-$/.test(text)) return [text];
  for (const { index, 0: separator } of text.matchAll(/ *[ -] *(?=.)/g)) {
    const first = text.slice(0, index);
    if (modifierOf(findInput(first) ?? ''))
      return [first, ...splitAfterModifiers(text.slice(index + separator.length))];
  }
  return [text];
}

function parseChord(value: unknown, example: Words): string {
  const text = typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
  if (text === '' || text.length > 100) refuse(value, example);
  const spellings = text
    .replace(/(^|\+) *\+$/, '$1Plus')
    .split('+')
    .flatMap((part) => splitAfterModifiers(part.trim()));
  const inputs = spellings.map((spelling) => findInput(spelling) ?? refuse(value, example));
  const others = inputs.filter((input) => !modifierOf(input));
  if (others.length > 1 || new Set(inputs).size < inputs.length) {
    refuse(value, say('value.oneKeyAny'));
  }
  return [...modifiersAmong(inputs), ...others].join('+');
}

export function parseKey(value: unknown): string {
  const example = say('value.keyChordSuch');
  const chord = parseChord(value, example);
  return isButton(mainInputOf(chord)) ? refuse(value, example) : chord;
}

export function parseHotkey(value: unknown): string {
  const side = typeof value === 'string' && /(?:^|\+) *(left|right)$/i.exec(value.trim().slice(-8))?.[1];
  if (side) {
    const name = side.toLowerCase() === 'left' ? 'Left' : 'Right';
    throw new InputError(say('value.ambiguousWriteMouse', { value: quote(value), name }));
  }
  return parseChord(value, say('value.keyChordMouse'));
}

export function parseButton(value: unknown): Button {
  return parseChoice(value, BUTTONS);
}

/** Whether ordinary typing would press this chord. */
export function isTypedOften(chord: string): boolean {
  const inputs = inputsOf(chord).filter((input) => modifierOf(input) !== 'Shift');
  const [key = ''] = inputs;
  return (
    inputs.length === 1 && (characterOfKey(key) !== undefined || /^(Space|Enter|Tab|Backspace)$/.test(key))
  );
}
