import { now } from '../../platform/clock';
import type { PauseReason } from '../shared/pause-reasons';
import type { Plan } from '../shared/plan';
import type { SharedState } from '../shared/shared-state';
import { RunEnded } from '../shared/stop-reasons';
import type { PauseCheck } from './pause-check';
import type { PointerMotion } from './pointer-motion';
import { pointerStop } from './pointer-stop';
import { NO_LEAD, type Sleeper } from './sleeper';
import { followWallClock } from './start-time';
import type { TrackedOutput } from './tracked-output';

/** How often the pointer is read, where a run follows it. */
export const POLL_MS = 16;
/** How often to check for a pause between clicks. That only updates the status and releases what is held. */
const CHECK_MS = 33;
/** Less often while a picture is awaited with nothing held, which may take hours. */
const LAZY_CHECK_MS = 200;
const YIELD_MS = 2;
/** An imprecise sleep may overshoot by this much, so no check is planned this close to a tick. */
const COARSE_SLEEP_MS = 20;

/** The pointer is read this long before a press may come, to see whether the user is moving it. */
const MOTION_SAMPLE_MS = 25;
/** The reading at the end of the last press will do instead, if it is no older than this by then. */
const OLDEST_SAMPLE_MS = 55;

/** How a wait ended: its time came, `isWanted` turned false, or the run must pause. */
export type Waited = 'due' | 'unwanted' | 'paused';
type IsWanted = (plan: Plan) => boolean;

/** Every wait of a run goes through here, so every wait ends on a stop, an edit, the time limit or a pause. */
export class Waiter {
  constructor(
    private readonly state: SharedState,
    private readonly output: TrackedOutput,
    private readonly sleeper: Sleeper,
    private readonly pauses: PauseCheck,
    private readonly motion: PointerMotion,
    readonly currentPlan: () => Plan,
    /** Tells the main thread that the status has changed. */
    readonly announce: () => void,
  ) {}

  /** Milliseconds since the run's start; negative during its delay. */
  elapsed(): number {
    return now() - this.state.progress.get('startAt');
  }

  /**
   * Returns just before `time` on the run's clock, and has the output hold the next batch until exactly then. Throws
   * RunEnded if the run ends first. `spanMs` is the whole wait's length, which sets how early to wake; 0 is not early.
   * `isWanted` is asked whenever the worker is woken, and at least every `askEveryMs`.
   */
  until(time: number, spanMs: number, isWanted: IsWanted, askEveryMs = Number.POSITIVE_INFINITY): Waited {
    const { pauses, state } = this;
    const readyAt = time - this.sleeper.leadFor(spanMs);
    const isLong = readyAt - this.elapsed() > MOTION_SAMPLE_MS + 1;
    const willBeStale =
      state.progress.get('startAt') + readyAt - state.progress.get('pointerSeenAt') > OLDEST_SAMPLE_MS;
    const needsSample =
      isLong && willBeStale && this.currentPlan().press.watchesMotion && !this.output.isHolding;
    let sampleAt = needsSample ? readyAt - MOTION_SAMPLE_MS : Number.POSITIVE_INFINITY;
    for (let hasSlept = false; ; hasSlept = true) {
      const wakeCount = this.sleeper.wakeCount();
      const plan = this.planIfRunning();
      if (!isWanted(plan)) return 'unwanted';
      const recheckMs = followWallClock(state);
      const elapsed = this.elapsed();
      const watchesPointer = plan.stopOnMove || plan.stopAtCorner;
      if (watchesPointer && elapsed >= 0) this.checkPointer(plan);
      if (elapsed >= plan.durationMs && time >= plan.durationMs) throw new RunEnded('duration');
      if (pauses.requested(plan) && (elapsed >= Math.min(0, readyAt) || state.isPausedByUser))
        return 'paused';

      // Nothing pauses a countdown. It ends at 0, or at `readyAt` if the first tick is made ready before that.
      const checks = elapsed >= Math.min(0, readyAt) && pauses.needsChecks(plan);
      // An edit may have taken away what the shield was for.
      if (!checks) this.output.shield = undefined;
      const isLazy = state.progress.get('awaitedQuery') > 0 && !this.output.isHolding && !plan.pauseOnMove;
      const checkMs = isLazy ? LAZY_CHECK_MS : CHECK_MS;
      // A sleep can end a hair early, which must not skip a whole check.
      const isCheckDue = checks && (elapsed >= readyAt || now() - pauses.checkedAt >= checkMs - 1);
      if (isCheckDue && pauses.check(plan)) return 'paused';
      if (elapsed >= readyAt) {
        // A worker that died during a pause has left its reason behind.
        this.publish(undefined);
        if (!isCheckDue) this.output.refresh();
        this.output.sendNextAt(
          state.progress.get('startAt') + time,
          hasSlept && spanMs > NO_LEAD ? this.sleeper : undefined,
        );
        return 'due';
      }
      if (elapsed >= sampleAt) {
        this.motion.sample();
        sampleAt = Number.POSITIVE_INFINITY;
      }
      const checkAt = checks && elapsed + checkMs + COARSE_SLEEP_MS < readyAt ? elapsed + checkMs : readyAt;
      const wakeAt = Math.min(
        checkAt,
        sampleAt,
        elapsed + Math.min(recheckMs, askEveryMs),
        plan.durationMs,
        watchesPointer ? elapsed + POLL_MS : readyAt,
      );
      this.sleeper.sleepTowards(
        state.progress.get('startAt') + wakeAt,
        wakeCount,
        spanMs === NO_LEAD || (wakeAt === readyAt && spanMs > 0),
      );
    }
  }

  /** After any key press at the top rate: sleeps for a moment, so that the listener gets a core in case it was the hotkey. */
  yieldToListener(): void {
    const wakeCount = this.sleeper.wakeCount();
    if (this.state.running) this.sleeper.sleepTowards(now() + YIELD_MS, wakeCount, false);
  }

  /** Returns when no reason to pause is left. Call it with nothing held. */
  waitOutPause(hasBegun: boolean): void {
    try {
      for (;;) {
        const wakeCount = this.sleeper.wakeCount();
        const plan = this.planIfRunning();
        const watchesPointer = plan.stopOnMove || plan.stopAtCorner;
        if (watchesPointer && hasBegun) this.checkPointer(plan);
        // A duration counts from the first tick.
        const leftMs = hasBegun ? plan.durationMs - this.elapsed() : Number.POSITIVE_INFINITY;
        if (leftMs <= 0) throw new RunEnded('duration');
        const checks = this.pauses.needsChecks(plan);
        const seen = checks ? this.pauses.check(plan) : undefined;
        const reason = this.pauses.requested(plan) ?? seen;
        if (!reason) return;
        this.publish(reason);
        this.sleeper.sleepTowards(
          now() + (checks || watchesPointer ? Math.min(leftMs, POLL_MS) : leftMs),
          wakeCount,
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
    this.state.progress.expectedPointer ??= pointer;
    // Another run may have put the pointer in a corner.
    if (!plan.stopOnMove && this.output.wasPutByRun(pointer)) this.state.progress.expectedPointer = pointer;
    const reason = pointerStop(plan, pointer, this.state.progress.expectedPointer, this.output.screen);
    if (reason) throw new RunEnded(reason);
    // `stopAtCorner` alone compares with the last reading, so a run that starts in a corner does not stop at once.
    if (!plan.stopOnMove) this.state.progress.expectedPointer = pointer;
  }
}
