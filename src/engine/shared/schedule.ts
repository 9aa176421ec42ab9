/** Ticks later than this were missed in a stall and are dropped; nearer ones are caught up. */
export const STALL_MS = 100;
/** Absorbs rounding, so that 3 a second for 1 s is 3 ticks. */
const EPSILON_MS = 1e-5;

export interface Pace {
  /** 0 is as fast as possible. */
  intervalMs: number;
  /** 0 to 1: how far a gap may differ from the interval. */
  jitter: number;
}

const SLOT = { anchor: 0, index: 1, next: 2, last: 3, interval: 4, jitter: 5, dropped: 6, begun: 7 } as const;
export const SCHEDULE_SLOTS = 8;

/**
 * One run's deadlines, in milliseconds since its start. Each is worked out from an anchor, never from the
 * one before, so errors do not add up. The state is in an array that workers can share; the clock is the caller's.
 */
export class Schedule {
  constructor(
    private readonly slots: Float64Array = new Float64Array(SCHEDULE_SLOTS),
    private readonly random: () => number = Math.random,
  ) {}

  /** When the next tick is due. */
  get next(): number {
    return this.read(SLOT.next);
  }

  get hasBegun(): boolean {
    return this.read(SLOT.begun) === 1;
  }

  get dropped(): number {
    return this.read(SLOT.dropped);
  }

  isDueBefore(end: number): boolean {
    return this.next < end - EPSILON_MS;
  }

  /** Takes over an edit of the pace. The new interval counts from the last tick, so it applies at once. */
  follow({ intervalMs, jitter }: Pace, now: number): void {
    if (intervalMs === this.read(SLOT.interval) && jitter === this.read(SLOT.jitter)) return;
    this.slots[SLOT.interval] = intervalMs;
    this.slots[SLOT.jitter] = jitter;
    if (this.hasBegun) this.restartAt(Math.max(now, this.read(SLOT.last) + intervalMs));
  }

  /** Takes up to `most` ticks that are due at `now` and before `end`. Returns how many. Those later than `stallMs` are dropped. */
  claim(now: number, most: number, end = Number.POSITIVE_INFINITY, stallMs = STALL_MS): number {
    const interval = this.read(SLOT.interval);
    if (now < this.next) return 0;
    if (interval === 0) this.restartAt(now);
    else if (now - this.next > stallMs) {
      this.slots[SLOT.dropped] =
        this.dropped + Math.floor(Math.max(0, Math.min(now, end) - this.next) / interval);
      this.restartAt(now);
    }
    let claimed = 0;
    for (; claimed < most && this.next <= now && this.isDueBefore(end); claimed++) this.advance(interval);
    return claimed;
  }

  /** When the tick claimed last was due. */
  get last(): number {
    return this.read(SLOT.last);
  }

  /** Puts the next tick off, after a pause or a tick that outlasted the interval. No tick counts as dropped for that. */
  notBefore(time: number): void {
    if (this.hasBegun && time > this.next) this.restartAt(time);
  }

  private advance(interval: number): void {
    const index = this.read(SLOT.index) + 1;
    // Jitter moves each tick around its place on the grid, which keeps the mean exact.
    const jitter = this.read(SLOT.jitter);
    const offset = jitter === 0 ? 0 : (this.random() - 0.5) * jitter;
    this.slots[SLOT.begun] = 1;
    this.slots[SLOT.last] = this.next;
    this.slots[SLOT.index] = index;
    this.slots[SLOT.next] = this.read(SLOT.anchor) + (index + offset) * interval;
  }

  private restartAt(time: number): void {
    this.slots[SLOT.anchor] = time;
    this.slots[SLOT.next] = time;
    this.slots[SLOT.index] = 0;
  }

  private read(slot: number): number {
    return this.slots[slot] ?? 0;
  }
}
