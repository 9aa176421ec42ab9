import { now } from '../platform/clock';
import type { PauseCheck } from './pause-check';
import type { PauseReason } from './pause-reasons';
import type { Plan } from './plan';
import { pointerStop } from './pointer-stop';
import type { SharedState } from './shared-state';
import type { Sleeper } from './sleeper';
import { followWallClock } from './start-time';
import { RunEnded } from './stop-reasons';
import type { TrackedOutput } from './tracked-output';

export const POLL_MS = 16;
/** Between clicks, looks only keep the status true and let go of what is held. */
const LOOK_MS = 33;
/** A picture may be awaited for hours, with nothing held. */
const LAZY_LOOK_MS = 200;
const GIVE_WAY_MS = 2;
/** A plain sleep may overshoot by this much, so none ends closer to a tick. */
const COARSE_SLEEP_MS = 20;

/** How a wait ended, if the run did not. */
export type Waited = 'due' | 'unwanted' | 'paused';
type IsWanted = (plan: Plan) => boolean;

/** Every wait of a run goes through here, so every wait ends on a stop, an edit, the time limit or a pause. */
export class Waiter {
  constructor(
    private readonly state: SharedState,
    private readonly output: TrackedOutput,
    private readonly sleeper: Sleeper,
    private readonly pauses: PauseCheck,
    readonly currentPlan: () => Plan,
    /** Tells the main thread that the status has changed. */
    readonly announce: () => void,
  ) {}

  /** Milliseconds since the run's start; negative during its delay. */
  elapsed(): number {
    return now() - this.state.get('startAt');
  }

  /**
   * Waits until just before `time` on the run's clock, and aims the output at it. Throws RunEnded if the run ends
   * first. `spanMs` is the whole wait's length; 0 asks for no precision.
   */
  until(time: number, spanMs: number, isWanted: IsWanted): Waited {
    const { pauses, state } = this;
    const readyAt = time - this.sleeper.leadFor(spanMs);
    for (let hasSlept = false; ; hasSlept = true) {
      const bell = this.sleeper.bell();
      const plan = this.planIfRunning();
      if (!isWanted(plan)) return 'unwanted';
      const recheckMs = followWallClock(state);
      const elapsed = this.elapsed();
      const watchesPointer = plan.stopOnMove || plan.stopAtCorner;
      if (watchesPointer && elapsed >= 0) this.checkPointer(plan);
      if (elapsed >= plan.durationMs && time >= plan.durationMs) throw new RunEnded('duration');
      if (pauses.asked(plan) && (elapsed >= Math.min(0, readyAt) || state.isPausedByUser)) return 'paused';

      // A start at a time of day is due a moment early.
      const looks = elapsed >= Math.min(0, readyAt) && pauses.needsLooks(plan);
      const isLazy = state.get('awaitedLook') > 0 && !this.output.isHolding && !plan.pauseOnMove;
      const lookMs = isLazy ? LAZY_LOOK_MS : LOOK_MS;
      const isLookDue = looks && (elapsed >= readyAt || now() - pauses.lookedAt >= lookMs);
      if (isLookDue && pauses.look(plan)) return 'paused';
      if (elapsed >= readyAt) {
        // In case a worker died during a pause.
        this.publish(undefined);
        if (!isLookDue) this.output.refresh();
        this.output.aimAt(state.get('startAt') + time, hasSlept && spanMs > 0 ? this.sleeper : undefined);
        return 'due';
      }
      const lookAt = looks && elapsed + lookMs + COARSE_SLEEP_MS < readyAt ? elapsed + lookMs : readyAt;
      const wakeAt = Math.min(
        lookAt,
        elapsed + recheckMs,
        plan.durationMs,
        watchesPointer ? elapsed + POLL_MS : readyAt,
      );
      this.sleeper.towards(state.get('startAt') + wakeAt, bell, wakeAt === readyAt && spanMs > 0);
    }
  }

  /** A key may have been the hotkey, and a flood keeps the listener from the processor, so it gets a moment to say. */
  giveWay(): void {
    const bell = this.sleeper.bell();
    if (this.state.running) this.sleeper.towards(now() + GIVE_WAY_MS, bell, false);
  }

  /** Call it with nothing held. */
  sitOutPause(hasBegun: boolean): void {
    try {
      for (;;) {
        const bell = this.sleeper.bell();
        const plan = this.planIfRunning();
        const watchesPointer = plan.stopOnMove || plan.stopAtCorner;
        if (watchesPointer && hasBegun) this.checkPointer(plan);
        // A duration counts from the first tick.
        const leftMs = hasBegun ? plan.durationMs - this.elapsed() : Number.POSITIVE_INFINITY;
        if (leftMs <= 0) throw new RunEnded('duration');
        const looks = this.pauses.needsLooks(plan);
        const seen = looks ? this.pauses.look(plan) : undefined;
        const reason = this.pauses.asked(plan) ?? seen;
        if (!reason) return;
        this.publish(reason);
        this.sleeper.towards(
          now() + (looks || watchesPointer ? Math.min(leftMs, POLL_MS) : leftMs),
          bell,
          false,
        );
      }
    } finally {
      this.publish(undefined);
    }
  }

  private publish(reason: PauseReason | undefined): void {
    if (this.state.pausedBy === reason) return;
    this.state.pausedBy = reason;
    if (this.state.running) this.announce();
  }

  private planIfRunning(): Plan {
    if (!this.state.running) throw new RunEnded(this.state.stopReason);
    return this.currentPlan();
  }

  private checkPointer(plan: Plan): void {
    this.output.refresh();
    const pointer = this.output.screen.pointer();
    this.state.pointer ??= pointer;
    const reason = pointerStop(plan, pointer, this.state.pointer, this.output.screen);
    if (reason) throw new RunEnded(reason);
    // Without the move guard, the corner guard compares with the last look, so it fires on arrival only.
    if (!plan.stopOnMove) this.state.pointer = pointer;
  }
}
