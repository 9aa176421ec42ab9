import { expectRecord, type JsonRecord, readField } from '../profile/records';
import { parseBoolean, parseChoice } from '../profile/units';
import { type Draft, parseAmount, parseWord } from './importer';

/** Another program's settings, any of which may be missing. It remembers which were read, to list the rest. */
export class Settings {
  private readonly record: JsonRecord;
  private readonly read: string[] = [];

  constructor(value: unknown) {
    this.record = expectRecord(value ?? {});
  }

  get<T>(key: string, parse: (value: unknown) => T, fallback: T): T {
    this.read.push(key);
    return (this.record[key] ?? '') === '' ? fallback : readField(this.record, key, parse);
  }

  has(key: string): boolean {
    return key in this.record;
  }

  amount(key: string, fallback = 0): number {
    return this.get(key, parseAmount, fallback);
  }

  flag(key: string): boolean {
    return this.get(key, parseBoolean, false);
  }

  /** The first choice is the default. */
  choice<Choice extends string>(key: string, ...choices: [Choice, ...Choice[]]): Choice {
    return this.get(key, (value) => parseChoice(value, choices), choices[0]);
  }

  text(key: string): string {
    return this.get(key, (value) => parseWord(value).trim().toLowerCase(), '');
  }

  /** The sum of four fields: hours, minutes, seconds and milliseconds. */
  totalMs(keys: readonly string[]): number {
    return [3_600_000, 60_000, 1000, 1].reduce(
      (total, unit, index) => total + unit * this.amount(keys[index] ?? ''),
      0,
    );
  }

  /** Of those that were not read, the ones that are not off, zero or empty. */
  switchedOn(): string[] {
    return Object.keys(this.record).filter((key) => !this.read.includes(key) && this.record[key]);
  }

  /** `idle` names settings that mean nothing unless another, which was read, turns them on. */
  noteRest(draft: Draft, idle?: RegExp): void {
    draft.noteUnread(this.record, [
      ...this.read,
      ...Object.keys(this.record).filter((key) => idle?.test(key)),
    ]);
  }
}
