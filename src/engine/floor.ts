import { processMemory } from '../platform/process-memory';

/** A negative holder has been offered the floor, and has not taken it yet. */
const WORD = { holder: 0, waiting: 1, lastHolder: 2 } as const;
const NOBODY = 0;
export const MOST_SEATS = 30;

/**
 * The right to use the pointer, among runs that go on at once. A run has it from a move or a press until its buttons
 * are up. It is handed to those who wait in turn, so a run at the top rate cannot keep it.
 */
export class Floor {
  isHeld = false;
  private readonly words = new Int32Array(processMemory('floor', 12));

  /** One seat for each run, from 1. */
  constructor(private readonly seat: number) {}

  get isWanted(): boolean {
    return Atomics.load(this.words, WORD.waiting) !== 0;
  }

  /** If it cannot, the run has joined the queue, and must try again or leave. */
  take(): boolean {
    const { words, seat } = this;
    Atomics.or(words, WORD.waiting, 1 << seat);
    const holder = Atomics.load(words, WORD.holder);
    // An offer is void once that run has left the queue.
    const isFree = holder === NOBODY || holder === -seat || (holder < 0 && !this.isWaiting(-holder));
    this.isHeld = isFree && Atomics.compareExchange(words, WORD.holder, holder, seat) === holder;
    if (this.isHeld) Atomics.and(words, WORD.waiting, ~(1 << seat));
    return this.isHeld;
  }

  /** Call it after taking. */
  wasUsedByAnother(): boolean {
    return Atomics.exchange(this.words, WORD.lastHolder, this.seat) !== this.seat;
  }

  await(ms: number): void {
    const holder = Atomics.load(this.words, WORD.holder);
    if (holder !== NOBODY && holder !== -this.seat) Atomics.wait(this.words, WORD.holder, holder, ms);
  }

  /** Also leaves the queue. The main thread may call it for a worker that has died. */
  leave(): void {
    const { words, seat } = this;
    this.isHeld = false;
    Atomics.and(words, WORD.waiting, ~(1 << seat));
    if (Atomics.load(words, WORD.holder) !== seat) return;
    let next = NOBODY;
    for (let step = 0; step < MOST_SEATS && next === NOBODY && this.isWanted; step++)
      if (this.isWaiting(1 + ((seat + step) % MOST_SEATS))) next = 1 + ((seat + step) % MOST_SEATS);
    Atomics.store(words, WORD.holder, -next);
    Atomics.notify(words, WORD.holder);
  }

  private isWaiting(seat: number): boolean {
    return (Atomics.load(this.words, WORD.waiting) & (1 << seat)) !== 0;
  }
}
