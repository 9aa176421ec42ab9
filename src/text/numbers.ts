/* Numbers as the user writes them, and as files and flags have them. */

import { currentLanguage } from './current';
import { numberFormat } from './formatters';

const TIME_UNITS = { millisecond: 'ms', second: 's', minute: 'm', hour: 'h', day: 'd' } as const;
/** Between them, these bring out every plural form of a unit's name. */
const PLURAL_SAMPLES = [1, 2, 5, 1.5];

export function showNumber(number: number, options?: Intl.NumberFormatOptions): string {
  return numberFormat(currentLanguage().region, options).format(number);
}

export function digitsOfRate(rate: number): Intl.NumberFormatOptions {
  return rate >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
}

export const showRate = (rate: number): string => showNumber(rate, digitsOfRate(rate));

const usesDecimalComma = (): boolean => showNumber(0.5).includes(',');

/** For a field that holds an amount, such as 2.5 or 1.5s. */
export function toLocal(written: string): string {
  return usesDecimalComma() ? written.replaceAll('.', ',') : written;
}

/** The units' names in the user's language, with the symbol that a file has for each. */
function unitSymbols(): Map<string, string> {
  const symbols = new Map<string, string>();
  for (const [unit, symbol] of Object.entries(TIME_UNITS))
    for (const unitDisplay of ['long', 'short', 'narrow'] as const) {
      const format = numberFormat(currentLanguage().tag, { style: 'unit', unit, unitDisplay });
      for (const { type, value } of PLURAL_SAMPLES.flatMap((sample) => format.formatToParts(sample)))
        if (type === 'unit') symbols.set(value.toLowerCase().replace(/\.$/, ''), symbol);
    }
  return symbols;
}

/** A file's 1,000 could be one or a thousand, but the user's convention settles that. What it cannot settle is left for the parser to refuse. */
export function fromLocal(typed: string): string {
  const [group, decimal] = usesDecimalComma() ? ['.', ','] : [',', '.'];
  const grouped = new RegExp(`^[1-9]\\d{0,2}([${group}]\\d{3})+([${decimal}]\\d+)?$`);
  const fraction = new RegExp(`^\\d*[${decimal}]\\d+$`);
  const plain = typed.replace(/[\d.,]+/g, (number) => {
    if (!grouped.test(number) && !fraction.test(number)) return number;
    return String(Number(number.replaceAll(group, '').replace(decimal, '.')));
  });
  if (currentLanguage().tag === 'en' || !/\p{L}/u.test(plain)) return plain;
  const symbols = unitSymbols();
  return plain.replace(/(\p{L}+)\.?/gu, (word, name: string) => symbols.get(name.toLowerCase()) ?? word);
}
