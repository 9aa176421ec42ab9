import { now } from '../platform/clock';
import { messageOf } from '../profile/errors';
import { Player } from './player';
import { Schedule } from './schedule';
import type { SharedState } from './shared-state';
import { RunEnded } from './stop-reasons';
import type { Hand } from './tracked-output';
import type { Watch } from './waiter';

/** Long enough that handing over costs nothing measurable, short enough that every worker takes part. */
const TURN_MS = 25;

/** What a worker does while it has the turn: waits for ticks that are due, and sends them. */
export class Runner {
  private readonly schedule: Schedule;
  private readonly player: Player;

  constructor(
    private readonly state: SharedState,
    private readonly hand: Hand,
    private readonly watch: Watch,
  ) {
    this.schedule = new Schedule(state.schedule);
    this.player = new Player(state, hand, watch);
  }

  /** Nothing is held when this returns. The result is the run's ending, if it has ended. */
  takeTurn(): { message: string } | undefined {
    try {
      const turnEnds = now() + TURN_MS;
      try {
        do this.step();
        while (now() < turnEnds);
      } finally {
        // Another worker's presses must not overtake these.
        this.hand.flush();
      }
      return undefined;
    } catch (error) {
      const reason = error instanceof RunEnded ? error.reason : 'error';
      return { message: this.state.stop(reason) ? messageOf(error) : '' };
    }
  }

  private step(): void {
    const { state, schedule, watch } = this;
    const plan = watch.currentPlan();
    const ticksLeft = plan.count - state.get('ticks');
    if (ticksLeft <= 0) throw new RunEnded('count');
    if (state.paused) {
      watch.until(Number.POSITIVE_INFINITY, 0, () => state.paused);
      schedule.notBefore(watch.elapsed());
      return;
    }
    schedule.follow(plan, watch.elapsed());
    const dueAt = schedule.isDueBefore(plan.durationMs) ? schedule.next : Number.POSITIVE_INFINITY;
    if (
      !watch.until(
        dueAt,
        schedule.hasBegun ? plan.intervalMs : 0,
        (current) => current === plan && !state.paused,
      )
    )
      return;

    // The run's clock starts with its first tick, so a slow wake-up shortens neither the first gap nor the run.
    if (!schedule.hasBegun) state.set('startAt', now());
    const sentAt = Math.max(dueAt, watch.elapsed());
    const ticks = schedule.claim(sentAt, Math.min(plan.batchTicks, ticksLeft), plan.durationMs);
    if (ticks === 0) return;
    const clicksBefore = state.get('clicks');
    let played = 0;
    try {
      while (played < ticks && this.player.play(plan, state.get('ticks') + played, schedule.last)) {
        this.hand.releaseAll();
        played++;
      }
    } finally {
      this.hand.releaseAll();
      this.hand.flush(played === plan.batchTicks && schedule.next <= sentAt && plan.program.isInstant);
      // A tick that was cut short counts if it pressed something, so a count is never exceeded.
      const counted = played === 0 && state.get('clicks') > clicksBefore ? 1 : played;
      state.set('ticks', state.get('ticks') + counted);
      if (counted > 0) state.set('lastTickAt', sentAt);
    }
    if (!plan.program.isInstant) schedule.notBefore(played > 0 ? this.player.time : watch.elapsed());
  }
}
