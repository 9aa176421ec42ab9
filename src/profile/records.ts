import { say } from '../text/words';
import { FieldError, InputError, quote } from './errors';

export type JsonRecord = Record<string, unknown>;

export function isRecord(value: unknown): value is JsonRecord {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function expectRecord(value: unknown): JsonRecord {
  if (isRecord(value)) return value;
  throw new InputError(say('value.expectedObjectFound', { value: quote(value) }));
}

export function expectList(value: unknown, longest = Number.POSITIVE_INFINITY): unknown[] {
  if (!Array.isArray(value)) throw new InputError(say('value.expectedListFound', { value: quote(value) }));
  if (value.length > longest)
    throw new InputError(say('value.entriesLimit', { count: value.length, longest }));
  return value;
}

/** Parses one field, so that its error carries the field's name. */
export function readField<T>(record: JsonRecord, key: string, parse: (value: unknown) => T): T {
  if (record[key] === undefined) throw new FieldError(key, say('import.itIsMissing'));
  try {
    return parse(record[key]);
  } catch (error) {
    throw error instanceof InputError ? new FieldError(key, error.words) : error;
  }
}

export function optionalField<T, Fallback>(
  record: JsonRecord,
  key: string,
  parse: (value: unknown) => T,
  fallback: Fallback,
): T | Fallback {
  return record[key] === undefined ? fallback : readField(record, key, parse);
}

/** A key without its case, dashes and spaces. */
export const loosely = (key: string): string =>
  key
    .toLowerCase()
    .replace(/[\s_-]/g, '')
    .replace('color', 'colour');

/** How many letters two words do not have in common: enough to spot a slip of the finger. */
function difference(one: string, other: string): number {
  const rest = [...other];
  const unmatched = [...one].filter(
    (letter) => !rest.includes(letter) || !rest.splice(rest.indexOf(letter), 1),
  );
  return unmatched.length + rest.length;
}

/** The known key that a written one stands for, whatever its case and dashes. */
export function knownKey<Key extends string>(written: string, known: readonly Key[]): Key {
  const loose = loosely(written.slice(0, 64));
  const key = known.find((each) => loosely(each) === loose);
  if (key) return key;
  const distance = (each: string): number => difference(loose, loosely(each));
  const near = known.filter((each) => distance(each) <= 2).sort((a, b) => distance(a) - distance(b))[0];
  const hint = near ? say('value.didYouMean', { near }) : say('value.keysAre', { known: known.join(', ') });
  throw new FieldError(written, say('value.unknownKey', { hint }));
}

/** The record with its keys spelt as we spell them. An unknown or repeated key is an error. */
export function withKnownKeys(record: JsonRecord, known: readonly string[]): JsonRecord {
  const written = Object.keys(record);
  if (written.every((key) => known.includes(key))) return record;
  const clean: JsonRecord = {};
  for (const spelling of written) {
    const key = knownKey(spelling, known);
    if (key in clean) throw new FieldError(key, say('value.givenTwice'));
    clean[key] = record[spelling];
  }
  return clean;
}
