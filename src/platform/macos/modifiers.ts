import { MODIFIERS } from '../../profile/inputs';
import { lazy } from '../native-library';
import { processMemory } from '../process-memory';

/** Each key sets the flag of its kind, and one that tells left from right. */
export const MODIFIER_FLAGS: Readonly<Record<string, number>> = {
  Shift: 0x2_0002,
  ShiftRight: 0x2_0004,
  Ctrl: 0x4_0001,
  CtrlRight: 0x4_2000,
  Alt: 0x8_0020,
  AltRight: 0x8_0040,
  Meta: 0x10_0008,
  MetaRight: 0x10_0010,
};
export const FLAG = { uncoalesced: 0x100, keypad: 0x20_0000, function: 0x80_0000 } as const;
const KINDS = 0x1e_0000;

/** The modifiers that the user holds only as part of a hotkey. Our events leave them out. */
export const liftedFlags = lazy(() => new Int32Array(processMemory('lifted', 4)));

export function flagsOfKeys(keys: Iterable<string>): number {
  return [...keys].reduce((flags, key) => flags | (MODIFIER_FLAGS[key] ?? 0), 0);
}

export function modifiersIn(flags: number): string[] {
  return MODIFIERS.filter((modifier) => flags & KINDS & (MODIFIER_FLAGS[modifier] ?? 0));
}

/** Some software keyboards set neither side's flag. */
export function isModifierDown(key: string, flags: number): boolean {
  const [own, kind] = [flagsOfKeys([key]), key.replace('Right', '')];
  const sides = flagsOfKeys([kind, `${kind}Right`]) & ~KINDS;
  return (flags & own & KINDS) !== 0 && ((flags & own & sides) !== 0 || (flags & sides) === 0);
}

/** What a real keyboard's event for this key carries; system shortcuts do not fire without it. */
export function flagsOfKeyItself(key: string): number {
  const isFunction = /^(F\d+|Arrow.+|Page.+|Home|End|Insert|Delete|PrintScreen|ScrollLock|Pause)$/.test(key);
  return (isFunction ? FLAG.function : 0) | (/^(Arrow|Numpad)/.test(key) ? FLAG.keypad : 0);
}
