import type { Words } from '../text/words';
import { say } from '../text/words';
import { InputError, quote } from './errors';
import { LIMITS } from './limits';

const LONGEST_VALUE = 64;

/** A number or a short text, trimmed and in lower case. Anything else gives '', which no parser accepts. */
export function plainText(value: unknown): string {
  if (typeof value === 'number') return String(value);
  if (typeof value !== 'string' || value.length > LONGEST_VALUE) return '';
  return value.normalize('NFKC').replace('\u2212', '-').trim().toLowerCase();
}

export function refuse(value: unknown, allowed: Words): never {
  throw new InputError(say('value.notAllowedUse', { value: quote(value), allowed }));
}

/** Reads a number as people write it. NaN if it is none; throws if it could be two different ones. */
function readNumber(text: string): number {
  if (/^[+-]?[1-9]\d{0,2}(,\d{3}|\.000)$/.test(text)) {
    const [large, small] = [text.replace(/[,.]/, ''), Number(text.replace(',', '.'))];
    throw new InputError(say('value.ambiguousWrite', { text: quote(text), large, small }));
  }
  if (
    /^[+-]?[1-9]\d{0,2}([ _',.])\d{3}(\1\d{3})+$/.test(text) ||
    /^[+-]?[1-9]\d{0,2}[ _']\d{3}$/.test(text)
  ) {
    return Number(text.replace(/[ _',.]/g, ''));
  }
  return /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/.test(text) ? Number(text.replace(',', '.')) : Number.NaN;
}

function numberOf(value: unknown, unit?: RegExp): number {
  if (typeof value === 'number') return value;
  const text = plainText(value);
  return readNumber(unit ? text.replace(unit, '').trim() : text);
}

export function parseNumber(value: unknown, min: number, max: number, unit?: RegExp): number {
  const number = numberOf(value, unit);
  return number >= min && number <= max ? number : refuse(value, say('value.numberFrom', { min, max }));
}

export function parseInteger(value: unknown, min: number, max: number, unit?: RegExp): number {
  const number = numberOf(value, unit);
  if (Number.isInteger(number) && number >= min && number <= max) return number + 0;
  return refuse(value, say('value.wholeNumberFrom', { min, max }));
}

export function parsePixels(value: unknown, min: number, max: number): number {
  return parseInteger(value, min, max, /(px|pixels?)$/);
}

export function parseRate(value: unknown): number | 'max' {
  if (plainText(value) === 'max') return 'max';
  const rate = numberOf(value, /(cps|hz|\/ ?s(ec(ond)?)?|(a|per) second)$/);
  if (rate >= LIMITS.slowestRate && rate <= LIMITS.fastestRate) return rate;
  return refuse(
    value,
    say('value.numberFromMax', { slowestRate: LIMITS.slowestRate, fastestRate: LIMITS.fastestRate }),
  );
}

export function parsePercent(value: unknown): number {
  const percent = parseNumber(value, 0, 100, /%$/);
  if (percent > 0 && percent < 1 && !plainText(value).endsWith('%')) {
    throw new InputError(
      say('value.ambiguousPercent', {
        value: quote(value),
        large: toThousandths(percent * 100),
        small: percent,
      }),
    );
  }
  return percent;
}

const UNITS: readonly { symbol: string; ms: number; spelling: RegExp }[] = [
  { symbol: 'd', ms: 86_400_000, spelling: /^(d|days?)$/ },
  { symbol: 'h', ms: 3_600_000, spelling: /^(h|hrs?|hours?)$/ },
  { symbol: 'm', ms: 60_000, spelling: /^(m|mins?|minutes?)$/ },
  { symbol: 's', ms: 1000, spelling: /^(s|secs?|seconds?)$/ },
  { symbol: 'ms', ms: 1, spelling: /^(ms|msecs?|milliseconds?)$/ },
];

function readDuration(text: string): number {
  const parts = [...text.matchAll(/([\d.,][\d.,_' ]*)([a-z]+) */gy)];
  if (parts.length === 0 || parts.map(([whole]) => whole).join('') !== text) return Number.NaN;
  let total = 0;
  for (const [, amount = '', name = ''] of parts) {
    total += readNumber(amount.trim()) * (UNITS.find((unit) => unit.spelling.test(name))?.ms ?? Number.NaN);
  }
  return toThousandths(total);
}

/** Milliseconds. A number needs its unit: `10` could be meant as seconds or as milliseconds. */
export function parseDuration(value: unknown, minMs = 0, maxMs: number = LIMITS.durationMs): number {
  const text = plainText(value);
  const bare = numberOf(value);
  if (bare > 0 && Number.isFinite(bare)) {
    throw new InputError(say('value.needsUnitMs', { value: quote(value), bare }));
  }
  const ms = bare === 0 ? 0 : readDuration(text);
  if (ms >= minMs && ms <= maxMs) return ms;
  return refuse(
    value,
    say('value.timeFromSuch', { least: formatDuration(minMs), most: formatDuration(maxMs) }),
  );
}

/** For a key whose name gives the unit, so that a bare number is not ambiguous. */
export function parseMilliseconds(value: unknown): number {
  if (typeof value === 'number' && value >= 0 && value <= LIMITS.durationMs) return value;
  return parseDuration(/\d$/.test(plainText(value)) ? `${value}ms` : value);
}

export function formatDuration(ms: number): string {
  let rest = toThousandths(ms);
  if (rest < 1000) return `${rest}ms`;
  let text = '';
  for (const unit of UNITS.slice(0, 3)) {
    if (rest >= unit.ms) text += `${Math.floor(rest / unit.ms)}${unit.symbol}`;
    rest = toThousandths(rest % unit.ms);
  }
  if (rest === 0) return text;
  return rest < 1000 ? `${text}${rest}ms` : `${text}${Number((rest / 1000).toFixed(6))}s`;
}

/** Removes binary noise and keeps microseconds. */
export function toThousandths(number: number): number {
  return Math.round(number * 1000) / 1000;
}

export function parseBoolean(value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  const text = plainText(value);
  if (['true', 'yes', 'on', '1'].includes(text)) return true;
  return ['false', 'no', 'off', '0'].includes(text) ? false : refuse(value, say('value.trueFalse'));
}

export function parseChoice<Choice extends string>(value: unknown, choices: readonly Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  const text = plainText(value);
  return (
    choices.find((choice) => choice === text) ??
    refuse(value, say('value.oneOf', { choices: choices.join(', ') }))
  );
}
