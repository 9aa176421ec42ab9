import type { Plan } from '../shared/plan';
import { STALL_MS } from '../shared/schedule';
import type { Pointing } from './pointing';
import type { TrackedOutput } from './tracked-output';
import { POLL_MS, type Waiter } from './waiter';

/** A stop cannot wake a worker that waits for the pointer's lock, so it waits in slices this long. */
const LOCK_SLICE_MS = 3;

/** The waits inside one tick. Each returns false if an edit of the steps or a pause has cut the tick short. */
export class TickClock {
  /** Where the tick should be on the run's clock: when it was due, plus its waits so far. Lateness does not add up. */
  time = 0;
  /** Time spent paused inside ticks. It counts towards no time-out and no dwell time. */
  pausedMs = 0;
  /** The part of `time` spent on a screen query's answer or on the pointer's lock. It does not put off the next tick. */
  private delayMs = 0;
  /** When the tick really began, if it had to wait for something to appear first. */
  private beganLateAt = Number.NEGATIVE_INFINITY;
  private sentBefore = 0;
  private plan!: Plan;
  private readonly isSameTick = (plan: Plan): boolean => plan.compiled.id === this.plan.compiled.id;

  constructor(
    private readonly output: TrackedOutput,
    private readonly waiter: Waiter,
    private readonly pointing: Pointing,
  ) {}

  begin(plan: Plan, dueAt: number): void {
    this.plan = plan;
    this.time = dueAt;
    this.delayMs = 0;
    this.beganLateAt = Number.NEGATIVE_INFINITY;
    this.sentBefore = this.output.sent;
  }

  get hasSent(): boolean {
    return this.output.sent > this.sentBefore;
  }

  /** The earliest time for the tick after this one. */
  nextNotBefore(): number {
    return Math.max(this.time - this.delayMs, this.beganLateAt + this.plan.intervalMs);
  }

  unpausedTime(): number {
    return this.waiter.elapsed() - this.pausedMs;
  }

  /** A wait of the steps. `spanMs` is as for `Waiter.until`, and `isInsideClick` keeps the pointer's lock meanwhile. */
  wait(ms: number, spanMs = ms, isInsideClick = false): boolean {
    this.time += ms;
    if (!this.waitUntil(this.time, spanMs, this.isSameTick, isInsideClick)) return false;
    // After a stall the rest of the pass keeps its pace, instead of rushing to make up the time.
    const elapsed = this.waiter.elapsed();
    if (elapsed - this.time > STALL_MS) this.time = elapsed;
    return true;
  }

  /** Unlike `wait`, this takes its full time however late the tick is. */
  gap(ms: number): boolean {
    this.output.flush();
    return this.waitUntil(this.waiter.elapsed() + ms, ms);
  }

  /** Sends what is pending, and acts on a stop, an edit or a pause, without waiting. */
  checkpoint(): boolean {
    return this.waitUntil(this.waiter.elapsed(), 0);
  }

  /** Waits until it is time to read the pointer again. */
  poll(): boolean {
    const isWanted = this.waitUntil(this.waiter.elapsed() + POLL_MS, 0);
    this.time = this.waiter.elapsed();
    return isWanted;
  }

  /** Waits for up to `ms`, or until the worker is woken and `isStill` has turned false. */
  waitWhile(ms: number, isStill: () => boolean): boolean {
    const isWanted = (plan: Plan): boolean => this.isSameTick(plan) && isStill();
    return (
      this.waitUntil(this.waiter.elapsed() + ms, 0, isWanted) ||
      (this.isSameTick(this.waiter.currentPlan()) && !isStill())
    );
  }

  /** Times the rest of the tick from now. `hasWaited` means that the screen kept us waiting, which puts off the next tick too. */
  resume(hasWaited: boolean): void {
    const now = Math.max(this.time, this.waiter.elapsed());
    this.delayMs = hasWaited ? 0 : this.delayMs + now - this.time;
    this.time = now;
    if (hasWaited && !this.hasSent) this.beganLateAt = now;
  }

  /** Call it before any use of the pointer. If another run has moved the pointer meanwhile, this moves it back. */
  lockPointer(): boolean {
    const { mutex } = this.pointing;
    if (!this.plan.sharesPointer || mutex.isHeld) return true;
    if (!mutex.tryLock()) {
      do {
        mutex.blockWhileTaken(LOCK_SLICE_MS);
        if (!mutex.tryLock() && !this.checkpoint()) return false;
      } while (!mutex.isHeld);
      this.resume(false);
    }
    if (mutex.wasUsedByAnother()) this.pointing.restore();
    return true;
  }

  /** A pause cuts a plain click short. Steps release what they hold, and press it again when the pause is over. */
  private waitUntil(
    time: number,
    spanMs: number,
    isWanted = this.isSameTick,
    isInsideClick = false,
  ): boolean {
    const { output, waiter, pointing } = this;
    // Keep the lock through a click or a drag. An endless wait is a button that is kept down, which must not block others.
    const keepsLock =
      time < Number.POSITIVE_INFINITY &&
      (isInsideClick || output.isHoldingButton || this.plan.plainClicks > 0);
    output.flush();
    for (let pausedMs = 0; ; ) {
      if (pointing.mutex.isHeld && !keepsLock) pointing.mutex.unlock();
      const waited = waiter.until(time + pausedMs, spanMs, isWanted);
      if (waited !== 'paused') return waited === 'due';
      const { plainClicks, compiled } = waiter.currentPlan();
      if (plainClicks > 0 || (compiled.isDwell && output.isHolding)) return false;
      const from = waiter.elapsed();
      const needsPointer = output.isHoldingButton || pointing.isPlaced;
      const pressAgain = output.releaseForPause();
      pointing.mutex.unlock();
      waiter.waitOutPause(true);
      if (!this.isSameTick(waiter.currentPlan())) return false;
      const lengthMs = waiter.elapsed() - from;
      pausedMs += lengthMs;
      this.time += lengthMs;
      this.pausedMs += lengthMs;
      if (needsPointer && !this.lockPointer()) return false;
      pointing.restore();
      pressAgain();
    }
  }
}
