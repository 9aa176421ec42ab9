import { characterOfKey, keyOfCharacter } from '../../profile/inputs';
import { KEYSYMS, namesByCode, X_KEYCODES } from '../../profile/key-codes';
import { lazy, openLibrary } from '../native-library';

export const VOID_SYMBOL = 0xff_ffff;
const LEVEL_THREE_SHIFT = 0xfe03;
const NAMED_KEYSYMS = namesByCode(KEYSYMS).set(LEVEL_THREE_SHIFT, 'AltRight');
/** F19 and F24 have no symbols, and are keys all the same. */
const NAMED_KEYCODES = namesByCode(X_KEYCODES);
const LAST_ORDINARY_KEYCODE = 135;

export interface Stroke {
  code: number;
  /** Bit 1: Shift is needed. Bit 2: AltGr is needed. */
  level: number;
}

/** Old keysyms (Cyrillic, Greek, Latin-2) need a table, which libxkbcommon has wherever GTK is installed. */
const legacyKeysyms = lazy((): ((keysym: number) => number) => {
  try {
    return openLibrary('libxkbcommon.so.0')('uint32_t xkb_keysym_to_utf32(uint32_t)');
  } catch {
    return () => 0;
  }
});

export function characterOfKeysym(keysym: number): string | undefined {
  const isUnicode = keysym >>> 24 === 1;
  const isLegacy = keysym >= 0x100 && keysym < 0xfd00;
  const codePoint = isLegacy ? legacyKeysyms()(keysym) : keysym < 0x100 || isUnicode ? keysym & 0xff_ffff : 0;
  return codePoint >= 0x20 && codePoint <= 0x10_ffff ? String.fromCodePoint(codePoint) : undefined;
}

/** The modifiers that a stroke needs, as hotkeys name them. */
export function modifiersOfStroke(stroke: Stroke | undefined): string[] {
  return ['Shift', 'Alt'].filter((_, bit) => (stroke?.level ?? 0) & (1 << bit));
}

/** Which key has which name, on one keyboard layout. */
export class Layout {
  readonly spareCodes: number[] = [];
  /** The key to hold for a stroke of level 2 or 3. */
  private levelThreeCode: number | undefined;
  private readonly names = new Map<number, string>();
  private readonly named = new Map<string, Stroke>();
  private readonly characters = new Map<string, Stroke>();
  private readonly inOtherGroups = new Map<string, Stroke>();
  private readonly hasLatin: boolean;

  /** `keys` holds each keycode's keysyms, by group and then by level. */
  constructor(
    private readonly keys: ReadonlyMap<number, number[][]>,
    private readonly group: number,
    readonly capsLock: boolean,
    /** Shift is locked down, as the Caps Lock key does with the option `caps:shiftlock`. */
    private readonly shiftLock = false,
  ) {
    for (const [code, groups] of keys)
      if (groups.length === 0 && code > 8 && !NAMED_KEYCODES.has(code)) this.spareCodes.push(code);
    // A character goes to its plainest key: an ordinary one before an exotic one, and the lowest level.
    for (const isOrdinary of [true, false]) {
      const part = [...keys].filter(([code]) => code <= LAST_ORDINARY_KEYCODE === isOrdinary);
      for (let level = 0; level < 4; level++) {
        for (const [code, groups] of part)
          this.learn(groups[group % groups.length]?.[level], { code, level });
      }
    }
    for (const [code, groups] of keys) {
      for (const [keysym = 0] of groups)
        this.inOtherGroups.set(characterOfKeysym(keysym) ?? '', { code, level: 0 });
    }
    this.hasLatin = this.inOtherGroups.has('c');
    for (const [name, code] of Object.entries(X_KEYCODES)) {
      if (!this.goesByPosition(name, code)) continue;
      this.named.set(name, { code, level: 0 });
      this.names.set(code, name);
    }
  }

  /** Whether a name belongs to the key where a standard keyboard has it, whatever symbols the layout puts there. */
  private goesByPosition(name: string, code: number): boolean {
    // Layouts put commas, digits of other scripts and typographic signs on the keypad.
    if (name.startsWith('Numpad')) return true;
    // Most layouts give F13 to F24 other symbols.
    if (/^F\d+$/.test(name)) return !this.named.has(name);
    // Several keys may be AltGr, and the right Alt is the one that every keyboard has.
    return name === 'AltRight' && this.names.get(code) === name;
  }

  nameOf(code: number): string | undefined {
    return this.names.get(code);
  }

  keysymOf({ code, level }: Stroke, group = this.group): number | undefined {
    const groups = this.keys.get(code) ?? [];
    const levels = groups[group % groups.length] ?? [];
    return [level, level & 1, 0, 1]
      .map((each) => levels[each])
      .find((keysym) => keysym && keysym !== VOID_SYMBOL);
  }

  /** False on a US layout, where the key named AltRight is a plain Alt. */
  get hasAltGr(): boolean {
    return this.keysymOf(this.named.get('AltRight') ?? { code: 0, level: 0 }) === LEVEL_THREE_SHIFT;
  }

  /** A letter is found in an inactive group too, or else where a US keyboard has it: Ctrl+C must work in Cyrillic. */
  strokeOfKey(name: string): Stroke | undefined {
    const character = characterOfKey(name);
    if (character === undefined) return this.named.get(name);
    const code = this.hasLatin ? undefined : X_KEYCODES[name];
    return (
      this.characters.get(character) ??
      this.inOtherGroups.get(character) ??
      (code ? { code, level: 0 } : undefined)
    );
  }

  strokeOfCharacter(character: string): Stroke | undefined {
    const stroke = this.characters.get(character) ?? this.named.get(keyOfCharacter(character));
    // Nothing undoes a locked Shift, so only a key that types the character with Shift will do.
    if (stroke && this.shiftLock && character > ' ') return stroke.level & 1 ? stroke : undefined;
    const hasCase = character.toLowerCase() !== character.toUpperCase();
    if (!stroke || !this.capsLock || !hasCase) return stroke;
    // Caps Lock swaps the two cases of a letter key; what it does to other keys varies with the layout.
    const lower = this.characters.get(character.toLowerCase());
    const isLetterKey =
      lower?.level === 0 &&
      lower.code === this.characters.get(character.toUpperCase())?.code &&
      stroke.code === lower.code;
    return isLetterKey ? { code: stroke.code, level: stroke.level ^ 1 } : undefined;
  }

  /** In the order of pressing. */
  codesOf({ code, level }: Stroke): number[] {
    const shift = level & 1 ? this.named.get('Shift')?.code : undefined;
    return [shift, level & 2 ? this.levelThreeCode : undefined, code].filter((each) => each !== undefined);
  }

  private learn(keysym: number | undefined, stroke: Stroke): void {
    if (!keysym) return;
    const { code, level } = stroke;
    const name = NAMED_KEYSYMS.get(keysym);
    const character = characterOfKeysym(keysym);
    if (keysym === LEVEL_THREE_SHIFT && level === 0) this.levelThreeCode ??= code;
    if (character && !this.characters.has(character)) this.characters.set(character, stroke);
    if (name && (level === 0 || name.startsWith('Numpad'))) {
      if (!this.named.has(name)) this.named.set(name, { code, level: 0 });
      this.names.set(code, name);
    } else if (character && level === 0) this.names.set(code, keyOfCharacter(character));
  }
}
