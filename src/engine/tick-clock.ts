import type { Plan } from './plan';
import type { Pointing } from './pointing';
import { STALL_MS } from './schedule';
import type { TrackedOutput } from './tracked-output';
import { POLL_MS, type Waiter } from './waiter';

/** A wait for another run's pointer cannot be woken by a stop, so it is made in slices. */
const FLOOR_SLICE_MS = 3;

/** The waits inside one tick. Each returns false if an edit of the steps or a pause has cut the tick short. */
export class TickClock {
  /** The run time that the tick has reached by its own waits, whatever the machine's delays. */
  time = 0;
  /** Time spent paused inside ticks, which counts towards no time-out and no rest. */
  pausedMs = 0;
  /** The part of `time` that went on looks or on another run's click. It is a delay, and no part of the tick. */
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

  /** `isInsideClick` keeps the pointer from other runs meanwhile. */
  wait(ms: number, spanMs = ms, isInsideClick = false): boolean {
    this.time += ms;
    if (!this.waitUntil(this.time, spanMs, this.isSameTick, isInsideClick)) return false;
    // After a stall the rest of the pass keeps its pace, instead of rushing to make up the time.
    const elapsed = this.waiter.elapsed();
    if (elapsed - this.time > STALL_MS) this.time = elapsed;
    return true;
  }

  /** Milliseconds that really pass, however late the tick is. */
  gap(ms: number): boolean {
    this.output.flush();
    return this.waitUntil(this.waiter.elapsed() + ms, ms);
  }

  catchUp(): boolean {
    return this.waitUntil(this.waiter.elapsed(), 0);
  }

  poll(): boolean {
    const isWanted = this.waitUntil(this.waiter.elapsed() + POLL_MS, 0);
    this.time = this.waiter.elapsed();
    return isWanted;
  }

  waitWhile(ms: number, isStill: () => boolean): boolean {
    const isWanted = (plan: Plan): boolean => this.isSameTick(plan) && isStill();
    return (
      this.waitUntil(this.waiter.elapsed() + ms, 0, isWanted) ||
      (this.isSameTick(this.waiter.currentPlan()) && !isStill())
    );
  }

  /** What follows is timed from now. `hasWaited` if that was more than a delay. */
  resume(hasWaited: boolean): void {
    const now = Math.max(this.time, this.waiter.elapsed());
    this.delayMs = hasWaited ? 0 : this.delayMs + now - this.time;
    this.time = now;
    if (hasWaited && !this.hasSent) this.beganLateAt = now;
  }

  /** Before any use of the pointer. */
  takeFloor(): boolean {
    const { floor } = this.pointing;
    if (!this.plan.sharesPointer || floor.isHeld) return true;
    if (!floor.take()) {
      do {
        floor.await(FLOOR_SLICE_MS);
        if (!floor.take() && !this.catchUp()) return false;
      } while (!floor.isHeld);
      this.resume(false);
    }
    if (floor.wasUsedByAnother()) this.pointing.restore();
    return true;
  }

  /** A plain click is cut short by a pause. Anything longer goes on afterwards from where it was. */
  private waitUntil(
    time: number,
    spanMs: number,
    isWanted = this.isSameTick,
    isInsideClick = false,
  ): boolean {
    const { output, waiter, pointing } = this;
    // A button that is kept down for the whole run is no drag.
    const keepsFloor =
      time < Number.POSITIVE_INFINITY &&
      (isInsideClick || output.isHoldingButton || this.plan.plainClicks > 0);
    output.flush();
    for (let pausedMs = 0; ; ) {
      if (pointing.floor.isHeld && !keepsFloor) pointing.floor.leave();
      const waited = waiter.until(time + pausedMs, spanMs, isWanted);
      if (waited !== 'paused') return waited === 'due';
      const { plainClicks, compiled } = waiter.currentPlan();
      if (plainClicks > 0 || (compiled.isDwell && output.isHolding)) return false;
      const from = waiter.elapsed();
      const needsPointer = output.isHoldingButton || pointing.isPlaced;
      const takeUp = output.letGo();
      pointing.floor.leave();
      waiter.sitOutPause(true);
      if (!this.isSameTick(waiter.currentPlan())) return false;
      const lengthMs = waiter.elapsed() - from;
      pausedMs += lengthMs;
      this.time += lengthMs;
      this.pausedMs += lengthMs;
      if (needsPointer && !this.takeFloor()) return false;
      pointing.restore();
      takeUp();
    }
  }
}
