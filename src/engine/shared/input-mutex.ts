const WORD = {
  /** The id of the lane that has the lock. A negative id means that the lock is reserved for that lane. */
  owner: 0,
  /** One bit for each lane that is waiting. */
  queue: 1,
  lastOwner: 2,
} as const;
const NOBODY = 0;
/** Lane ids count from 1, and each needs a bit of the queue. */
export const MOST_LANES = 30;
export const INPUT_MUTEX_BYTES = 4 * Object.keys(WORD).length;

/**
 * Lets one lane at a time use a device. Unlocking reserves the lock
 * for the next lane in the queue, so a run at the top rate cannot starve the others.
 */
export class InputMutex {
  /** Whether this thread has the lock. */
  isHeld = false;
  private readonly words: Int32Array;

  constructor(
    private readonly laneId: number,
    memory: SharedArrayBuffer,
    offset = 0,
  ) {
    this.words = new Int32Array(memory, offset, INPUT_MUTEX_BYTES / 4);
  }

  /** Whether any lane is waiting. */
  get isWanted(): boolean {
    return Atomics.load(this.words, WORD.queue) !== 0;
  }

  /** If this fails, the lane has joined the queue, and must either try again or call `unlock` to leave it. */
  tryLock(): boolean {
    const { words, laneId } = this;
    Atomics.or(words, WORD.queue, 1 << laneId);
    const owner = Atomics.load(words, WORD.owner);
    // A reservation lapses when its lane leaves the queue.
    const isFree = owner === NOBODY || owner === -laneId || (owner < 0 && !this.isQueued(-owner));
    this.isHeld = isFree && Atomics.compareExchange(words, WORD.owner, owner, laneId) === owner;
    if (this.isHeld) Atomics.and(words, WORD.queue, ~(1 << laneId));
    return this.isHeld;
  }

  /** Whether any worker of this lane has the lock, also one that has died. */
  get isHeldByLane(): boolean {
    return Atomics.load(this.words, WORD.owner) === this.laneId;
  }

  /** Whether another lane has had the lock since this one last did. Call it once after each locking. */
  wasUsedByAnother(): boolean {
    return Atomics.exchange(this.words, WORD.lastOwner, this.laneId) !== this.laneId;
  }

  /** Returns when the lock changes hands, or after this long. It does not take the lock. */
  blockWhileTaken(timeoutMs: number): void {
    const owner = Atomics.load(this.words, WORD.owner);
    if (owner !== NOBODY && owner !== -this.laneId) Atomics.wait(this.words, WORD.owner, owner, timeoutMs);
  }

  /** Also leaves the queue. The main thread may call it on behalf of a worker that has died. */
  unlock(): void {
    const { words, laneId } = this;
    this.isHeld = false;
    Atomics.and(words, WORD.queue, ~(1 << laneId));
    if (Atomics.load(words, WORD.owner) !== laneId) return;
    Atomics.store(words, WORD.owner, -this.nextInQueue());
    Atomics.notify(words, WORD.owner);
  }

  /** The search begins after this lane's own id, so every waiting lane comes round. */
  private nextInQueue(): number {
    for (let step = 0; step < MOST_LANES && this.isWanted; step++) {
      const candidate = 1 + ((this.laneId + step) % MOST_LANES);
      if (this.isQueued(candidate)) return candidate;
    }
    return NOBODY;
  }

  private isQueued(laneId: number): boolean {
    return (Atomics.load(this.words, WORD.queue) & (1 << laneId)) !== 0;
  }
}
