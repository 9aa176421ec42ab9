import { InputError, quote, within } from '../profile/errors';
import type { Patch } from '../profile/fields';
import { LIMITS } from '../profile/limits';
import { parseCoordinate, type Size } from '../profile/points';
import type { JsonRecord } from '../profile/records';
import type { Step } from '../profile/steps';
import { parseNumber, refuse, toThousandths } from '../profile/units';
import type { Words } from '../text/words';
import { asSentence, say } from '../text/words';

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
  private readonly noted = new Map<string, { text: Words; place: Words; times: number }>();
  private place: () => Words = () => '';

  /** `screen` is for formats that store places as fractions of a screen whose size they leave out. */
  constructor(
    readonly screen: Size,
    private readonly onProgress?: (fraction: number) => void,
  ) {}

  /** Records something that is not carried over as it was. Repeats are counted. */
  note(words: Words): void {
    const hasRoom = this.noted.size < MOST_NOTES || this.noted.has(JSON.stringify(words));
    const text = hasRoom ? words : say('import.furtherThingsLeft');
    const key = JSON.stringify(text);
    const entry = this.noted.get(key) ?? { text, place: this.place(), times: 0 };
    this.noted.set(key, { ...entry, times: entry.times + 1 });
  }

  noteUnread(record: JsonRecord, read: readonly string[]): void {
    for (const key of Object.keys(record))
      if (!read.includes(key)) this.note(say('import.settingLeftOut', { key: quote(key) }));
  }

  notes(): Words[] {
    return [...this.noted.values()].map(({ text, place, times }) => {
      const where = times > 1 ? say('import.timesFirstAt', { times, hasPlace: place !== '', place }) : place;
      return where ? say('import.noteAt', { text, where }) : asSentence(text);
    });
  }

  add(step: Step): void {
    if (this.steps.push(step) > LIMITS.steps)
      throw new InputError(say('import.makesMoreThan', { steps: LIMITS.steps }));
  }

  wait(ms: number): void {
    const last = this.steps.at(-1);
    if (last?.type === 'wait') last.ms = toThousandths(last.ms + ms);
    else if (toThousandths(ms) > 0) this.add({ type: 'wait', ms: toThousandths(ms) });
  }

  /** Visits numbered entries, so that errors and notes can say where they are. */
  each(
    noun: 'record' | 'event' | 'point' | 'zone' | 'program',
    count: number,
    visit: (index: number) => void,
    order?: readonly number[],
  ): void {
    const outer = this.place;
    let index = 0;
    this.place = (): Words => say(`place.${noun}`, { number: index + 1 });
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
  return typeof value === 'string' || typeof value === 'number'
    ? String(value)
    : refuse(value, say('import.aText'));
}

/** An interval of nothing means "as fast as possible" in every one of these programs. */
export function paceOf(intervalMs: number): Patch {
  return intervalMs > 0 ? { interval: `${Number(intervalMs.toFixed(4))}ms` } : { rate: 'max' };
}
