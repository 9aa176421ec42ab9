import { now } from '../../platform/clock';
import { OutOfReach } from '../../platform/parts/output';
import { causeOf } from '../../profile/errors';
import { logError } from '../../storage/log';
import { say } from '../../text/words';
import type { WorkerEnding } from '../shared/messages';
import { pressesOf } from '../shared/operations';
import type { Plan } from '../shared/plan';
import { Schedule } from '../shared/schedule';
import type { SharedInput } from '../shared/shared-input';
import type { SharedState } from '../shared/shared-state';
import { RunEnded } from '../shared/stop-reasons';
import type { Pacer } from './pacer';
import type { Player, TickTimes } from './player';
import type { Pointing } from './pointing';
import { COLD_START, NO_LEAD } from './sleeper';
import type { TrackedOutput } from './tracked-output';
import type { Waited, Waiter } from './waiter';

/** Long enough that handing over costs little, short enough that every worker takes part. */
const TURN_MS = 100;
/** A program's answer wakes nobody, so we look for it this often. */
const RECEIVER_POLL_MS = 1;
/** With the next tick this close, the system's answer to a batch is read then, which saves waking up for it. */
const SOON_MS = 2;

/** What a worker does while it has the turn: waits for ticks that are due, and sends them. */
export class TickLoop {
  private readonly schedule: Schedule;
  /** The last batch was written without waiting for the system, and the locks were kept for the next. */
  private isAhead = false;
  /** What the last batch counted, until we know that the user was not holding its button when it arrived. */
  private unconfirmed = { clicks: 0, ticks: 0 };

  constructor(
    private readonly state: SharedState,
    private readonly output: TrackedOutput,
    private readonly waiter: Waiter,
    private readonly player: Player,
    private readonly pointing: Pointing,
    private readonly sharedInput: SharedInput,
    private readonly pacer: Pacer,
  ) {
    this.schedule = new Schedule(state.progress.scheduleSlots);
  }

  /** Plays ticks until the turn is over. Nothing is held when it returns. It returns a result only if the run has ended. */
  takeTurn(isStillWanted = (): boolean => true): WorkerEnding | undefined {
    try {
      const turnEnds = now() + TURN_MS;
      try {
        do this.playNextBatch();
        while (now() < turnEnds || (this.pacer.isPacing && isStillWanted()));
      } finally {
        // The system must have this worker's presses before the next worker sends any.
        this.confirmSent(this.waiter.currentPlan());
      }
      return undefined;
    } catch (error) {
      const expected =
        error instanceof RunEnded ? error.reason : error instanceof OutOfReach && 'administrator';
      if (!expected) logError('A worker failed', error);
      // Also where sending failed, or the other lanes would wait for ever.
      this.sharedInput.unlock();
      const message = this.state.stop(expected || 'error') ? causeOf(error) : '';
      return { message, unreleased: this.output.takeUnreleased() };
    }
  }

  /** Sends what is pending, and takes the presses that a shield intercepted off the counts. */
  private confirmSent({ plainClicks }: Plan): void {
    const { state, output } = this;
    this.isAhead = false;
    output.flush();
    this.unconfirmed = { clicks: 0, ticks: 0 };
    this.sharedInput.unlock();
    if (!output.hasShielded) return;
    output.refresh();
    output.hasShielded = false;
    const presses = output.windows?.takeIntercepted() ?? 0;
    state.progress.add('clicks', -presses);
    if (plainClicks > 0) state.progress.add('ticks', -Math.floor(presses / plainClicks));
  }

  private finishTick(): void {
    this.output.releaseAll();
    // A tick that was cut short may have given the pointer to another run, which may be dragging with it.
    const { pointer } = this.sharedInput;
    if (!this.pointing.mustReturn || !(pointer.isHeld || pointer.tryLock())) return;
    // This also tells the other run that it must put the pointer back.
    pointer.wasUsedByAnother();
    this.pointing.returnToUser();
  }

  /** Clicks of a button that the user is holding reach nobody. They are not counted, and the run waits for the button. */
  private uncountBlockedClicks(
    { compiled, isInstant }: Plan,
    batch: TickLoop['unconfirmed'],
    isAhead: boolean,
  ): void {
    const { state, output, unconfirmed } = this;
    const blocked = compiled.inputs.find((input) => output.isBlocked(input));
    this.unconfirmed = isAhead && !blocked ? batch : { clicks: 0, ticks: 0 };
    if (!blocked) return;
    output.awaitedButton = blocked;
    // A step waits for its button, but cannot know of a press that came while its batch was on its way.
    if (compiled.stepStarts.length === 0)
      for (const figure of ['clicks', 'ticks'] as const)
        state.progress.add(figure, -(batch[figure] + unconfirmed[figure]));
    else if (isInstant)
      state.progress.add('clicks', -(batch.ticks + unconfirmed.ticks) * pressesOf(compiled, blocked));
  }

  /** Waits for the next tick, and plays all that are due by then. */
  private playNextBatch(): void {
    const { state, schedule, waiter } = this;
    const plan = waiter.currentPlan();
    // Before the count ends the run, learn whether its last ticks arrived: any that a shield caught are sent again.
    if (state.progress.get('ticks') >= plan.count) this.confirmSent(plan);
    if (plan.list && plan.firstRowIndex + state.progress.get('ticks') >= plan.list.rowNumbers.length)
      throw new RunEnded('list');
    const ticksLeft = plan.count - state.progress.get('ticks');
    if (ticksLeft <= 0) throw new RunEnded('count');
    schedule.follow(plan, waiter.elapsed());
    const dueAt = schedule.isDueBefore(plan.durationMs) ? schedule.next : Number.POSITIVE_INFINITY;
    const wasEarly = !schedule.hasBegun && waiter.elapsed() < 0;
    const firstSpanMs = state.progress.get('startsByClockAt') > 0 ? COLD_START : 0;
    // The locks are kept from batch to batch only while the next is due soon, which an edit of the rate can end.
    if (this.isAhead && dueAt > waiter.elapsed() + SOON_MS) this.confirmSent(plan);
    const isUnchanged = (current: Plan): boolean => current === plan;
    let waited = waiter.until(dueAt, schedule.hasBegun ? plan.intervalMs : firstSpanMs, isUnchanged);
    const room = plan.flood ? Number.POSITIVE_INFINITY : this.pacer.room();
    if (waited === 'due' && room <= 0) waited = this.holdBack(plan, isUnchanged);
    if (waited === 'paused') {
      this.confirmSent(plan);
      waiter.waitOutPause(schedule.hasBegun);
      schedule.notBefore(waiter.elapsed());
      state.progress.set('resumedTick', state.progress.get('ticks') + 1);
    }
    if (waited !== 'due' || room <= 0) return;
    if (wasEarly) waiter.announce();

    // The run's clock starts with its first tick, so a slow wake-up shortens neither the first gap nor the run.
    if (!schedule.hasBegun) state.progress.set('startAt', Math.max(now(), state.progress.get('startAt')));
    const sentAt = Math.max(dueAt, waiter.elapsed());
    const ticks = schedule.claim(
      sentAt,
      Math.min(plan.batchTicks, ticksLeft, Math.ceil(room / Math.max(1, plan.plainClicks))),
      plan.durationMs,
      this.pacer.stallMs,
    );
    if (ticks === 0) return;
    if (state.progress.get('resumedTick') === state.progress.get('ticks') + 1)
      state.progress.set('resumedAt', sentAt);
    this.playTicks(plan, ticks, sentAt);
  }

  /** Waits a moment for a receiving program that is behind. Ticks that get too late meanwhile are dropped, and counted. */
  private holdBack(plan: Plan, isWanted: (plan: Plan) => boolean): Waited {
    const { pacer, schedule, waiter } = this;
    this.confirmSent(plan);
    pacer.follow();
    // At the top rate, the program sets the pace whenever we wait for it.
    pacer.noteHeldBack(plan.intervalMs === 0 ? Number.POSITIVE_INFINITY : waiter.elapsed() - schedule.next);
    schedule.claim(waiter.elapsed(), 0, plan.durationMs, pacer.stallMs);
    return waiter.until(Math.min(waiter.elapsed() + RECEIVER_POLL_MS, plan.durationMs), NO_LEAD, isWanted);
  }

  /** A row that was cut short may be half typed, so the run neither repeats it nor goes on to the next. */
  private playRow(plan: Plan, tick: number, times: TickTimes): true {
    const { progress } = this.state;
    if (progress.get('rowsBegun') > tick) throw new RunEnded('error', say('run.workerDiedMiddle'));
    progress.set('rowsBegun', tick + 1);
    if (!this.player.play(plan, tick, times)) throw new RunEnded('switched', say('run.stepsChanged'));
    progress.set('rowsDone', tick + 1);
    return true;
  }

  private playTicks(plan: Plan, ticks: number, sentAt: number): void {
    const { state, schedule, waiter } = this;
    const clicksBefore = state.progress.get('clicks');
    let played = 0;
    const times = { dueAt: schedule.last, nextDueAt: Number.NEGATIVE_INFINITY };
    const playNext = (): boolean => {
      if (played === ticks - 1) times.nextDueAt = schedule.next;
      const tick = state.progress.get('ticks') + played;
      return plan.list ? this.playRow(plan, tick, times) : this.player.play(plan, tick, times);
    };
    try {
      while (played < ticks && playNext()) {
        this.finishTick();
        played++;
      }
    } finally {
      this.finishTick();
      const isFlooding = played === plan.batchTicks && schedule.next <= sentAt;
      const isMoreDue =
        (isFlooding || (played === ticks && schedule.next <= sentAt + SOON_MS)) &&
        plan.isInstant &&
        !this.sharedInput.isWanted;
      this.isAhead = isMoreDue;
      this.output.flush(isMoreDue);
      // A tick that was cut short counts if it pressed something, so a count is never exceeded.
      const counted = played === 0 && state.progress.get('clicks') > clicksBefore ? 1 : played;
      state.progress.add('ticks', counted);
      if (counted > 0) state.progress.set('lastTickAt', sentAt);
      this.uncountBlockedClicks(
        plan,
        { clicks: state.progress.get('clicks') - clicksBefore, ticks: counted },
        isMoreDue,
      );
      if (!isMoreDue) this.sharedInput.unlock();
      else if (isFlooding && !plan.pressesKeys && this.output.hasHeardKey()) waiter.yieldToListener();
    }
    if (!plan.flood) this.pacer.follow();
    if (!plan.isInstant)
      schedule.notBefore(played > 0 ? this.player.clock.nextNotBefore() : waiter.elapsed());
  }
}
