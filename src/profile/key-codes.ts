const run = (prefix: string, first: number, last: number, code: number): Record<string, number> =>
  Object.fromEntries(
    Array.from({ length: last - first + 1 }, (_, step) => [`${prefix}${first + step}`, code + step]),
  );

const row = (names: string, code: number): Record<string, number> =>
  Object.fromEntries(names.split(' ').map((name, step) => [name, code + step]));

/** Windows virtual-key codes. Punctuation is absent because its codes depend on the layout. */
export const VIRTUAL_KEYS: Readonly<Record<string, number>> = {
  ...row('Backspace Tab', 0x08),
  Enter: 0x0d,
  ...row('Pause CapsLock', 0x13),
  Escape: 0x1b,
  ...row('Space PageUp PageDown End Home ArrowLeft ArrowUp ArrowRight ArrowDown', 0x20),
  ...row('PrintScreen Insert Delete', 0x2c),
  ...row('Meta MetaRight Menu', 0x5b),
  ...run('Numpad', 0, 9, 0x60),
  ...row('NumpadMultiply NumpadAdd', 0x6a),
  ...row('NumpadSubtract NumpadDecimal NumpadDivide', 0x6d),
  ...run('F', 1, 24, 0x70),
  ...row('NumLock ScrollLock', 0x90),
  ...row('Shift ShiftRight Ctrl CtrlRight Alt AltRight', 0xa0),
};

/** X11 keysyms of the keys that are not named after a character. */
export const KEYSYMS: Readonly<Record<string, number>> = {
  Space: 0x20,
  ...row('Backspace Tab', 0xff08),
  Enter: 0xff0d,
  ...row('Pause ScrollLock', 0xff13),
  Escape: 0xff1b,
  ...row('Home ArrowLeft ArrowUp ArrowRight ArrowDown PageUp PageDown End', 0xff50),
  PrintScreen: 0xff61,
  Insert: 0xff63,
  Menu: 0xff67,
  NumLock: 0xff7f,
  NumpadEnter: 0xff8d,
  ...row('NumpadMultiply NumpadAdd', 0xffaa),
  ...row('NumpadSubtract NumpadDecimal NumpadDivide', 0xffad),
  ...run('Numpad', 0, 9, 0xffb0),
  ...run('F', 1, 24, 0xffbe),
  ...row('Shift ShiftRight Ctrl CtrlRight CapsLock', 0xffe1),
  ...row('Alt AltRight Meta MetaRight', 0xffe9),
  Delete: 0xffff,
};

/** X keycodes of a standard keyboard, with the characters of the US layout. */
export const X_KEYCODES: Readonly<Record<string, number>> = {
  ...row('Escape 1 2 3 4 5 6 7 8 9 0 - = Backspace Tab Q W E R T Y U I O P [ ] Enter Ctrl', 9),
  ...row(
    "A S D F G H J K L ; ' ` Shift \\ Z X C V B N M , . / ShiftRight NumpadMultiply Alt Space CapsLock",
    38,
  ),
  ...run('F', 1, 10, 67),
  ...row('NumLock ScrollLock Numpad7 Numpad8 Numpad9 NumpadSubtract Numpad4 Numpad5 Numpad6 NumpadAdd', 77),
  ...row('Numpad1 Numpad2 Numpad3 Numpad0 NumpadDecimal', 87),
  ...row('F11 F12', 95),
  ...row('NumpadEnter CtrlRight NumpadDivide PrintScreen AltRight', 104),
  ...row('Home ArrowUp PageUp ArrowLeft ArrowRight End ArrowDown PageDown Insert Delete', 110),
  Pause: 127,
  ...row('Meta MetaRight Menu', 133),
  ...run('F', 13, 24, 191),
};

/** macOS's virtual key codes. A PC keyboard's Insert, Num Lock and the like have the codes that a Mac gives them. */
export const MAC_KEYCODES: Readonly<Record<string, number>> = {
  Enter: 0x24,
  ...row('Tab Space', 0x30),
  Backspace: 0x33,
  ...row('Escape MetaRight Meta Shift CapsLock Alt Ctrl ShiftRight AltRight CtrlRight', 0x35),
  ...row('F17 NumpadDecimal', 0x40),
  NumpadMultiply: 0x43,
  NumpadAdd: 0x45,
  NumLock: 0x47,
  ...row('NumpadDivide NumpadEnter', 0x4b),
  ...row('NumpadSubtract F18 F19', 0x4e),
  ...run('Numpad', 0, 7, 0x52),
  ...row('F20 Numpad8 Numpad9', 0x5a),
  ...row('F5 F6 F7 F3 F8 F9', 0x60),
  F11: 0x67,
  PrintScreen: 0x69,
  ScrollLock: 0x6b,
  Pause: 0x71,
  ...row('F13 F16 F14', 0x69),
  ...row('F10 Menu F12', 0x6d),
  ...row('F15 Insert Home PageUp Delete F4 End F2 PageDown F1 ArrowLeft ArrowRight ArrowDown ArrowUp', 0x71),
};

const SHIFTED_ROWS = ["`1234567890-=[]\\;',./", '~!@#$%^&*()_+{}|:"<>?'] as const;

/** The symbol that Shift makes of each key on a US keyboard, by their names. */
export const US_SHIFTED: ReadonlyMap<string, string> = new Map(
  [...SHIFTED_ROWS[0]].map((key, index) => [key, SHIFTED_ROWS[1].charAt(index).replace('+', 'Plus')]),
);

export function namesByCode(table: Readonly<Record<string, number>>): Map<number, string> {
  return new Map(Object.entries(table).map(([name, code]) => [code, name]));
}

export function keysymOfCharacter(character: string): number {
  if (character === '\n') return 0xff0d;
  if (character === '\t') return 0xff09;
  const codePoint = character.codePointAt(0) ?? 0;
  return codePoint < 0x100 ? codePoint : 0x100_0000 + codePoint;
}
