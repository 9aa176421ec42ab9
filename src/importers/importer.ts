import { InputError, quote, within } from '../profile/errors';
import type { Patch } from '../profile/fields';
import { LIMITS } from '../profile/limits';
import { parseCoordinate, type Size } from '../profile/points';
import type { JsonRecord } from '../profile/records';
import type { Step } from '../profile/steps';
import { parseNumber, refuse, toThousandths } from '../profile/units';

const MOST_NOTES = 200;
const PROGRESS_EVERY = 20_000;

/** What an importer fills in. Its fields then go through the same checks as a file that a person wrote. */
export class Draft {
  readonly fields: Patch = {};
  readonly steps: Step[] = [];
  /** In the order of pressing. */
  readonly keysDown = new Set<string>();
  /** For what must follow the steps, once the keys that ended the recording are out. */
  finish: (() => void) | undefined;
  private readonly noted = new Map<string, { place: string; times: number }>();
  private place: () => string = () => '';

  /** `screen` is for formats that store places as fractions of a screen whose size they leave out. */
  constructor(
    readonly screen: Size,
    private readonly onProgress?: (fraction: number) => void,
  ) {}

  /** Records something that is not carried over as it was. Repeats are counted. */
  note(text: string): void {
    const key = this.noted.size < MOST_NOTES || this.noted.has(text) ? text : 'Further things were left out';
    const entry = this.noted.get(key) ?? { place: this.place(), times: 0 };
    this.noted.set(key, { ...entry, times: entry.times + 1 });
  }

  noteUnread(record: JsonRecord, read: readonly string[]): void {
    for (const key of Object.keys(record))
      if (!read.includes(key)) this.note(`The setting ${quote(key)} was left out`);
  }

  notes(): string[] {
    return [...this.noted].map(([text, { place, times }]) => {
      const where = times > 1 ? `${times} times${place && `, first at ${place}`}` : place;
      return where ? `${text} (${where}).` : `${text}.`;
    });
  }

  add(step: Step): void {
    if (this.steps.push(step) > LIMITS.steps)
      throw new InputError(`it makes more than the limit of ${LIMITS.steps} steps`);
  }

  wait(ms: number): void {
    const last = this.steps.at(-1);
    if (last?.type === 'wait') last.ms = toThousandths(last.ms + ms);
    else if (toThousandths(ms) > 0) this.add({ type: 'wait', ms: toThousandths(ms) });
  }

  /** Visits numbered entries, so that errors and notes can say where they are. */
  each(noun: string, count: number, visit: (index: number) => void, order?: readonly number[]): void {
    const outer = this.place;
    let index = 0;
    this.place = (): string => `${noun} ${index + 1}`;
    within(this.place, () => {
      for (let done = 0; done < count; done++) {
        index = order?.[done] ?? done;
        if (done % PROGRESS_EVERY === PROGRESS_EVERY - 1) this.onProgress?.(done / count);
        visit(index);
      }
    });
    this.place = outer;
  }
}

export interface Importer<Content> {
  name: string;
  recognises(content: Content): boolean;
  read(content: Content, draft: Draft): void;
}

export function parseAmount(value: unknown): number {
  return parseNumber(value, 0, LIMITS.durationMs);
}

/** Recorders subtract readings of a clock that can be set back, so a delay may be negative. That is no wait. */
export function parseDelay(value: unknown): number {
  return Math.max(0, parseNumber(value, -LIMITS.durationMs, LIMITS.durationMs));
}

/** Some programs store fractions of a pixel. */
export function parseRoundedCoordinate(value: unknown): number {
  return parseCoordinate(typeof value === 'number' ? Math.round(value) : value);
}

export function parseWord(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : refuse(value, 'a text');
}

/** An interval of nothing means "as fast as possible" in every one of these programs. */
export function paceOf(intervalMs: number): Patch {
  return intervalMs > 0 ? { interval: `${Number(intervalMs.toFixed(4))}ms` } : { rate: 'max' };
}
