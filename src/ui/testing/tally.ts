import type { Arrival } from '../../app/self-test/target';
import { rateOfArrivals } from '../../control/arrival-rate';

/** The rate is of the latest presses: this long a time's, or this many if that is more. */
const RECENT = { ms: 3000, presses: 4 } as const;
/** A gap this much longer than the one before it begins a new run. */
const BREAK = { ms: 1000, factor: 4 } as const;

/** The test pad's account of what it has received. */
export class Tally {
  presses = 0;
  last = '';
  readonly down = new Set<string>();
  private times: number[] = [];

  /** A modifier is shown as down, and is not counted: Ctrl+C is one press. */
  add({ kind, input, time }: Arrival): void {
    if (kind === 'up') this.down.delete(input);
    if (kind !== 'down') return;
    this.down.add(input);
    if (/^(Shift|Control|Alt|Meta)/.test(input)) return;
    const [beforeLast = Number.NEGATIVE_INFINITY, last = time] = [this.times.at(-2), this.times.at(-1)];
    if (time - last > Math.max(BREAK.ms, BREAK.factor * (last - beforeLast))) this.times = [];
    this.times.push(time);
    this.presses++;
    this.last = input;
  }

  pace(): { rate: number; shortestMs: number; longestMs: number } | undefined {
    const since = (this.times.at(-1) ?? 0) - RECENT.ms;
    this.times = this.times.filter(
      (time, index, all) => time >= since || index >= all.length - RECENT.presses,
    );
    const rate = rateOfArrivals(this.times);
    const gaps = this.times
      .slice(1)
      .map((time, index) => time - (this.times[index] ?? time))
      .sort((a, b) => a - b);
    return rate ? { rate, shortestMs: gaps[0] ?? 0, longestMs: gaps.at(-1) ?? 0 } : undefined;
  }
}
