import { characterOfKey } from '../../../profile/inputs';
import { KEYSYMS, keysymOfCharacter, X_KEYCODES } from '../../../profile/key-codes';
import type { Stroke } from '../../linux/layout';

const ROWS = [
  { code: 10, plain: '1234567890-=', shifted: '!@#$%^&*()_+' },
  { code: 24, plain: 'qwertyuiop[]', shifted: 'QWERTYUIOP{}' },
  { code: 38, plain: "asdfghjkl;'`", shifted: 'ASDFGHJKL:"~' },
  { code: 51, plain: '\\zxcvbnm,./', shifted: '|ZXCVBNM<>?' },
];
const PRINTING = ROWS.flatMap(({ code, plain, shifted }) =>
  [...plain].map((character, index) => ({ code: code + index, levels: [character, shifted[index] ?? ''] })),
);
const NUMPAD_DIGIT = /^Numpad(\d|Decimal)$/;
const SPARE_LEVEL = 2;
const LEVEL_THREE_KEY = 92;

const MODIFIER_KEYS = {
  Shift: ['Shift', 'ShiftRight'],
  Lock: ['CapsLock'],
  Control: ['Ctrl', 'CtrlRight'],
  Mod1: ['Alt', 'AltRight'],
  Mod4: ['Meta', 'MetaRight'],
};

const hex = (keysym: number): string => `0x${keysym.toString(16)}`;

/**
 * A virtual keyboard brings its own layout. Ours is the US one, so that games find keys in their places, and any other
 * character is lent the third level of a key.
 */
export class OwnKeymap {
  private readonly lent: string[] = [];
  private loans = 0;

  /** `isNew` means that the compositor needs `text()` again. */
  strokeOf(input: string, character = characterOfKey(input)): { stroke: Stroke; isNew: boolean } {
    if (character === undefined) return { stroke: { code: X_KEYCODES[input] ?? 0, level: 0 }, isNew: false };
    const own = PRINTING.find(({ levels }) => levels.includes(character));
    if (own) return { stroke: { code: own.code, level: own.levels.indexOf(character) }, isNew: false };
    const isNew = !this.lent.includes(character);
    if (isNew) this.lent[this.loans++ % PRINTING.length] = character;
    return { stroke: { code: PRINTING[this.lent.indexOf(character)]?.code ?? 0, level: SPARE_LEVEL }, isNew };
  }

  text(): string {
    const printing = PRINTING.map(({ code, levels }, index) => {
      const keysyms = [...levels, this.lent[index] ?? ' '].map((character) =>
        hex(keysymOfCharacter(character)),
      );
      const type = /[a-z]/.test(levels[0] ?? '') ? 'FOUR_LEVEL_SEMIALPHABETIC' : 'FOUR_LEVEL';
      return `key <K${code}> { type = "${type}", [ ${keysyms.join(', ')} ] };`;
    });
    const named = Object.entries(KEYSYMS).map(([name, keysym]) => {
      // The keypad types digits whatever Num Lock says.
      const type = NUMPAD_DIGIT.test(name) ? 'type = "ONE_LEVEL", ' : '';
      return `key <K${X_KEYCODES[name]}> { ${type}[ ${hex(keysym)} ] };`;
    });
    const modifiers = Object.entries(MODIFIER_KEYS).map(
      ([modifier, keys]) =>
        `modifier_map ${modifier} { ${keys.map((key) => `<K${X_KEYCODES[key]}>`).join(', ')} };`,
    );
    const codes = [...Object.values(X_KEYCODES), LEVEL_THREE_KEY].map((code) => `<K${code}> = ${code};`);
    return `xkb_keymap {
      xkb_keycodes { minimum = 8; maximum = 255; ${codes.join(' ')} };
      xkb_types { include "complete" };
      xkb_compat { include "complete" };
      xkb_symbols {
        ${[...printing, ...named, ...modifiers].join('\n')}
        key <K${LEVEL_THREE_KEY}> { [ ISO_Level3_Shift ] };
        modifier_map Mod5 { <K${LEVEL_THREE_KEY}> };
      };
    };\0`;
  }
}
