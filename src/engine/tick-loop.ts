import { now } from '../platform/clock';
import { messageOf } from '../profile/errors';
import { pressesOf } from './operations';
import type { Plan } from './plan';
import type { Player } from './player';
import type { Pointing } from './pointing';
import { Schedule } from './schedule';
import type { SharedState } from './shared-state';
import { COLD_START } from './sleeper';
import { RunEnded } from './stop-reasons';
import type { TrackedOutput } from './tracked-output';
import type { Waiter } from './waiter';

/** Long enough that handing over costs nothing measurable, short enough that every worker takes part. */
const TURN_MS = 25;

/** What a worker does while it has the turn: waits for ticks that are due, and sends them. */
export class TickLoop {
  private readonly schedule: Schedule;
  /** The last batch, while it is not known whether the user was holding its button. */
  private unconfirmed = { clicks: 0, ticks: 0 };

  constructor(
    private readonly state: SharedState,
    private readonly output: TrackedOutput,
    private readonly waiter: Waiter,
    private readonly player: Player,
    private readonly pointing: Pointing,
  ) {
    this.schedule = new Schedule(state.schedule);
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
        this.settleAccount(this.waiter.currentPlan());
      }
      return undefined;
    } catch (error) {
      const reason = error instanceof RunEnded ? error.reason : 'error';
      return { message: this.state.stop(reason) ? messageOf(error) : '' };
    }
  }

  /** Sends what is pending, and takes the presses that a shield intercepted off the counts. */
  private settleAccount({ plainClicks }: Plan): void {
    const { state, output } = this;
    output.flush();
    this.unconfirmed = { clicks: 0, ticks: 0 };
    this.pointing.floor.leave();
    if (!output.hasShielded) return;
    output.refresh();
    output.hasShielded = false;
    const presses = output.windows?.takeIntercepted() ?? 0;
    state.set('clicks', state.get('clicks') - presses);
    if (plainClicks > 0) state.set('ticks', state.get('ticks') - Math.floor(presses / plainClicks));
  }

  private finishTick(): void {
    this.output.releaseAll();
    this.pointing.goHome();
  }

  /** Clicks of a button that the user is holding reach nobody. They are not counted, and the run waits for the button. */
  private discountBlocked({ compiled }: Plan, batch: TickLoop['unconfirmed'], isAhead: boolean): void {
    const { state, output, unconfirmed } = this;
    const blocked = compiled.inputs.find((input) => output.isBlocked(input));
    this.unconfirmed = isAhead && !blocked ? batch : { clicks: 0, ticks: 0 };
    if (!blocked) return;
    output.blocked = blocked;
    const discount = (figure: 'clicks' | 'ticks', lost: number): void =>
      state.set(figure, state.get(figure) - lost);
    // A step waits for its button, but cannot know of a press that came while its batch was on its way.
    if (compiled.stepStarts.length === 0)
      for (const figure of ['clicks', 'ticks'] as const)
        discount(figure, batch[figure] + unconfirmed[figure]);
    else if (compiled.isInstant)
      discount('clicks', (batch.ticks + unconfirmed.ticks) * pressesOf(compiled, blocked));
  }

  private step(): void {
    const { state, schedule, waiter } = this;
    const plan = waiter.currentPlan();
    // The last ticks count only once it is known that they arrived.
    if (state.get('ticks') >= plan.count) this.settleAccount(plan);
    const ticksLeft = plan.count - state.get('ticks');
    if (ticksLeft <= 0) throw new RunEnded('count');
    schedule.follow(plan, waiter.elapsed());
    const dueAt = schedule.isDueBefore(plan.durationMs) ? schedule.next : Number.POSITIVE_INFINITY;
    const wasEarly = !schedule.hasBegun && waiter.elapsed() < 0;
    const firstSpanMs = state.get('startsByClockAt') > 0 ? COLD_START : 0;
    const waited = waiter.until(
      dueAt,
      schedule.hasBegun ? plan.intervalMs : firstSpanMs,
      (current) => current === plan,
    );
    if (waited === 'paused') {
      this.settleAccount(plan);
      waiter.sitOutPause(schedule.hasBegun);
      schedule.notBefore(waiter.elapsed());
      state.set('resumedTick', state.get('ticks') + 1);
    }
    if (waited !== 'due') return;
    if (wasEarly) waiter.announce();

    // The run's clock starts with its first tick, so a slow wake-up shortens neither the first gap nor the run.
    if (!schedule.hasBegun) state.set('startAt', Math.max(now(), state.get('startAt')));
    const sentAt = Math.max(dueAt, waiter.elapsed());
    const ticks = schedule.claim(sentAt, Math.min(plan.batchTicks, ticksLeft), plan.durationMs);
    if (ticks === 0) return;
    if (state.get('resumedTick') === state.get('ticks') + 1) state.set('resumedAt', sentAt);
    const clicksBefore = state.get('clicks');
    let played = 0;
    try {
      while (played < ticks && this.player.play(plan, state.get('ticks') + played, schedule.last)) {
        this.finishTick();
        played++;
      }
    } finally {
      this.finishTick();
      const { floor } = this.pointing;
      const isMoreDue =
        played === plan.batchTicks && schedule.next <= sentAt && plan.compiled.isInstant && !floor.isWanted;
      this.output.flush(isMoreDue);
      // A tick that was cut short counts if it pressed something, so a count is never exceeded.
      const counted = played === 0 && state.get('clicks') > clicksBefore ? 1 : played;
      state.set('ticks', state.get('ticks') + counted);
      if (counted > 0) state.set('lastTickAt', sentAt);
      this.discountBlocked(plan, { clicks: state.get('clicks') - clicksBefore, ticks: counted }, isMoreDue);
      if (!isMoreDue) floor.leave();
      else if (!plan.pressesKeys && this.output.hasHeardKey()) waiter.giveWay();
    }
    if (!plan.compiled.isInstant)
      schedule.notBefore(played > 0 ? this.player.clock.nextNotBefore() : waiter.elapsed());
  }
}
