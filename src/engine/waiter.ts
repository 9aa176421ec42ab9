import { now } from '../platform/clock';
import type { Plan } from './plan';
import { pointerStop } from './pointer-stop';
import type { SharedState } from './shared-state';
import { leadFor, type Sleeper } from './sleeper';
import { RunEnded } from './stop-reasons';
import type { TrackedOutput } from './tracked-output';

export const POLL_MS = 16;

/** Every wait of a run goes through here, so every wait ends on a stop, an edit, the time limit or a guard. */
export class Waiter {
  constructor(
    private readonly state: SharedState,
    private readonly output: TrackedOutput,
    private readonly sleeper: Sleeper,
    readonly currentPlan: () => Plan,
  ) {}

  /** Milliseconds since the run's start; negative during its delay. */
  elapsed(): number {
    return now() - this.state.get('startAt');
  }

  /**
   * Waits until just before `time` on the run's clock, and aims the output at it. Returns false as soon as `isWanted` says that the wait has become
   * pointless, and throws RunEnded if the run ends first. `spanMs` is the whole wait's length; 0 asks for
   * no precision.
   */
  until(time: number, spanMs: number, isWanted: (plan: Plan) => boolean): boolean {
    const readyAt = time - leadFor(spanMs);
    for (;;) {
      const bell = this.sleeper.bell();
      if (!this.state.running) throw new RunEnded(this.state.stopReason);
      const plan = this.currentPlan();
      if (!isWanted(plan)) return false;
      const elapsed = this.elapsed();
      const isGuarded = plan.stopOnMove || plan.stopAtCorner;
      if (isGuarded && elapsed >= 0) this.checkPointer(plan);
      if (elapsed >= plan.durationMs && time >= plan.durationMs) throw new RunEnded('duration');
      if (elapsed >= readyAt) break;
      const wakeAt = Math.min(readyAt, plan.durationMs, isGuarded ? elapsed + POLL_MS : readyAt);
      this.sleeper.towards(this.state.get('startAt') + wakeAt, bell, wakeAt === readyAt && spanMs > 0);
    }
    this.output.refresh();
    this.output.aimAt(this.state.get('startAt') + time);
    return true;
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
