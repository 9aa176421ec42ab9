import { LIMITS } from '../../profile/limits';

const WORD = {
  turn: 0,
  aliveMask: 1,
  wanted: 2,
  planVersion: 3,
  relayOutcome: 4,
  firstWakeCount: 5,
} as const;
const RELAY = { pending: 0, sent: 1, failed: 2 } as const;
const WORDS = WORD.firstWakeCount + LIMITS.workers;
/** Rounded up, so that 64-bit numbers can follow it in the buffer. */
export const WORKER_TABLE_BYTES = 8 * Math.ceil(WORDS / 2);

/** The part of a lane's shared memory that says which workers are alive and which may send, and that wakes them. */
export class WorkerTable {
  private readonly words: Int32Array;

  constructor(buffer: SharedArrayBuffer, offset: number) {
    this.words = new Int32Array(buffer, offset, WORDS);
  }

  /** Goes up with each plan that the main thread posts, so that a worker knows to read its messages. */
  get planVersion(): number {
    return Atomics.load(this.words, WORD.planVersion);
  }

  set planVersion(version: number) {
    Atomics.store(this.words, WORD.planVersion, version);
    this.wakeAll();
  }

  /** How many workers there should be. One with a higher index ends by itself. */
  get wanted(): number {
    return Atomics.load(this.words, WORD.wanted);
  }

  set wanted(count: number) {
    Atomics.store(this.words, WORD.wanted, count);
    this.wakeAll();
  }

  isAlive(worker: number): boolean {
    return (Atomics.load(this.words, WORD.aliveMask) & (1 << worker)) !== 0;
  }

  setAlive(worker: number, alive: boolean): void {
    if (alive) Atomics.or(this.words, WORD.aliveMask, 1 << worker);
    else Atomics.and(this.words, WORD.aliveMask, ~(1 << worker));
  }

  /** The one worker that may send. The X server drops a press of a button that another connection holds down. */
  get turn(): number {
    return Atomics.load(this.words, WORD.turn);
  }

  /** Gives the turn to the next living worker. If there is none, it goes to worker 0, which the pool will start. */
  passTurn(from: number): void {
    const alive = Atomics.load(this.words, WORD.aliveMask);
    let step = 1;
    while (step <= LIMITS.workers && (alive & (1 << ((from + step) % LIMITS.workers))) === 0) step++;
    const isAnyAlive = step <= LIMITS.workers;
    const next = isAnyAlive ? (from + step) % LIMITS.workers : 0;
    if (Atomics.compareExchange(this.words, WORD.turn, from, next) !== from) return;
    // The next worker may have ended since we chose it.
    if (isAnyAlive && !this.isAlive(next)) this.passTurn(next);
    else this.wake(next);
  }

  /**
   * How often this worker has been woken. Read it before checking the state, and pass it to `blockUntilWoken`, which
   * then returns at once if anything changed in between.
   */
  wakeCount(worker: number): number {
    return Atomics.load(this.words, WORD.firstWakeCount + worker);
  }

  blockUntilWoken(worker: number, wakeCount: number, timeoutMs?: number): void {
    Atomics.wait(this.words, WORD.firstWakeCount + worker, wakeCount, timeoutMs);
  }

  /** Wakes the worker that has the turn. */
  wakeSender(): void {
    this.wake(this.turn);
  }

  wakeAll(): void {
    for (let worker = 0; worker < LIMITS.workers; worker++) this.wake(worker);
  }

  /** Calls `post`, which hands a batch to the main thread, and returns what that tells `confirmRelay`. */
  blockUntilRelayed(post: () => void): boolean {
    Atomics.store(this.words, WORD.relayOutcome, RELAY.pending);
    post();
    // A notification that was meant for the batch before can arrive late.
    while (Atomics.wait(this.words, WORD.relayOutcome, RELAY.pending) !== 'not-equal');
    return Atomics.load(this.words, WORD.relayOutcome) === RELAY.sent;
  }

  confirmRelay(wasSent: boolean): void {
    Atomics.store(this.words, WORD.relayOutcome, wasSent ? RELAY.sent : RELAY.failed);
    Atomics.notify(this.words, WORD.relayOutcome);
  }

  private wake(worker: number): void {
    Atomics.add(this.words, WORD.firstWakeCount + worker, 1);
    Atomics.notify(this.words, WORD.firstWakeCount + worker);
  }
}
