import { characterOfKey, keyOfCharacter } from '../inputs';
import { US_SHIFTED } from '../key-codes';
import type { Symbols } from './gesture';

interface Keyboard {
  codeOf(input: string): unknown;
  modifiersOf(input: string): readonly string[];
}

const range = (first: number, last: number): string[] =>
  Array.from({ length: last - first + 1 }, (_, index) => String.fromCodePoint(first + index));
const CANDIDATES = [...range(0x21, 0x7e), ...range(0xa1, 0xff), ...'€№', ...range(0x430, 0x44f)].map(
  keyOfCharacter,
);

/** A symbol's own name counts as well: some recorders store Shift and !, and not Shift and 1. */
function symbolsOf(entries: { symbol: string; modifiers: string; key: string | undefined }[]): Symbols {
  return new Map(
    entries.flatMap(({ symbol, modifiers, key }) =>
      [key, symbol].map((name) => [`${modifiers} ${name}`, characterOfKey(symbol) ?? symbol] as const),
    ),
  );
}

export const US_SYMBOLS = symbolsOf(
  [...US_SHIFTED].map(([key, symbol]) => ({ symbol, modifiers: 'Shift', key })),
);

/** Where the layout cannot be asked, it is taken for the US one. */
export function symbolsOn(keyboard: Keyboard): Symbols {
  const keys = [...new Set(CANDIDATES)].map((name) => ({
    name,
    code: keyboard.codeOf(name),
    modifiers: keyboard.modifiersOf(name).toSorted().join('+'),
  }));
  const plain = new Map(keys.filter(({ modifiers }) => !modifiers).map(({ code, name }) => [code, name]));
  const entries = keys
    .filter(({ modifiers }) => modifiers)
    .map(({ name, code, modifiers }) => ({ symbol: name, modifiers, key: plain.get(code) }));
  return entries.length > 0 ? symbolsOf(entries) : US_SYMBOLS;
}
