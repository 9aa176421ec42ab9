import type { InputMutex } from '../shared/input-mutex';
import type { Plan } from '../shared/plan';
import { STALL_MS } from '../shared/schedule';
import type { SharedInput } from '../shared/shared-input';
import type { Pointing } from './pointing';
import { NO_LEAD } from './sleeper';
import type { TrackedOutput } from './tracked-output';
import { POLL_MS, type Waiter } from './waiter';

/** A stop cannot wake a worker that waits for a lock, so it waits in slices this long. */
const LOCK_SLICE_MS = 3;
const LATE_ROOM_SHARE = 0.8;

/** The waits inside one tick. Each returns false if an edit of the steps or a pause has cut the tick short. */
export class TickClock {
  /** Where the tick should be on the run's clock: when it was due, plus its waits so far. Lateness does not add up. */
  time = 0;
  /** Time spent paused inside ticks. It counts towards no time-out and no dwell time. */
  pausedMs = 0;
  /** The part of `time` spent on a screen query's answer or on a lock. It does not put off the next tick. */
  private delayMs = 0;
  /** When the tick really began, if it had to wait for something to appear first. */
  private beganLateAt = Number.NEGATIVE_INFINITY;
  private hasWaitedForLock = false;
  private isFirstOfRun = false;
  private sentBefore = 0;
  private plan!: Plan;
  private readonly isSameTick = (plan: Plan): boolean => plan.compiled.id === this.plan.compiled.id;
  /** Whether other runs must wait while this key is down. */
  private readonly isExclusive = (key: string): boolean => {
    const { lendsModifiers, contestedKeys } = this.waiter.currentPlan();
    return !lendsModifiers && (contestedKeys.includes(key) || this.output.needsModifier(key));
  };

  constructor(
    private readonly output: TrackedOutput,
    private readonly waiter: Waiter,
    private readonly pointing: Pointing,
    private readonly sharedInput: SharedInput,
  ) {}

  begin(plan: Plan, dueAt: number): void {
    this.plan = plan;
    this.time = dueAt;
    this.isFirstOfRun = dueAt === 0;
    this.delayMs = 0;
    this.hasWaitedForLock = false;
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

  /** Like `gap`, for the time after a click. With `keepsPointer`, no other run may move the pointer meanwhile. */
  gapAfterPress(ms: number, keepsPointer = false): boolean {
    return this.waitUntil(this.waiter.elapsed() + ms, NO_LEAD, this.isSameTick, keepsPointer);
  }

  /** Keeps a press down for this long, or until `isStill` turns false. A pause ends the press, which is not made again. */
  holdPress(
    ms: number,
    isStill: () => boolean,
    askEveryMs?: number,
    awaitUser?: (ms: number) => void,
  ): boolean {
    const { waiter } = this;
    this.unlockForWait(true);
    const isWanted = (plan: Plan): boolean => isStill() && this.isSameTick(plan);
    const endsAt = waiter.elapsed() + ms;
    // A hotkey ends this wait too. Any other stop lets the press finish, and an automatic one is short.
    awaitUser?.(Math.min(ms, this.plan.durationMs - waiter.elapsed()));
    const waited = waiter.until(endsAt, NO_LEAD, isWanted, askEveryMs);
    return this.isSameTick(waiter.currentPlan()) && (waited !== 'paused' || this.plan.plainClicks === 0);
  }

  /** For something that wakes nobody: asks `isDone` every millisecond, for up to `ms`. */
  pollUntil(isDone: () => boolean, ms: number, keepsPointer: boolean): boolean {
    for (const giveUpAt = this.waiter.elapsed() + ms; !isDone() && this.waiter.elapsed() < giveUpAt; )
      if (!this.gapAfterPress(1, keepsPointer)) return false;
    return true;
  }

  /** The time that a plain click has until the next tick. A late one keeps most of its room, and catches up bit by bit. */
  roomUntil(nextDueAt: number): number {
    const { intervalMs } = this.plan;
    const leftMs = Math.max(nextDueAt, this.beganLateAt + intervalMs) - this.waiter.elapsed();
    return this.hasWaitedForLock || nextDueAt === Number.NEGATIVE_INFINITY
      ? leftMs
      : Math.max(leftMs, LATE_ROOM_SHARE * intervalMs);
  }

  /** Sends what is pending, and acts on a stop, an edit or a pause, without waiting. */
  checkpoint(): boolean {
    return this.waitUntil(this.waiter.elapsed(), 0);
  }

  /** Waits until it is time to read the pointer again. */
  poll(): boolean {
    const goesOn = this.waitUntil(this.waiter.elapsed() + POLL_MS, 0);
    this.time = this.waiter.elapsed();
    return goesOn;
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
  retimeFromNow(hasWaited: boolean): void {
    if (this.isHoldingUntilStop) return;
    const now = Math.max(this.time, this.waiter.elapsed());
    this.delayMs = hasWaited ? 0 : this.delayMs + now - this.time;
    this.time = now;
    // Making up for a late start would crowd a run's first clicks together.
    if ((hasWaited || this.isFirstOfRun) && !this.hasSent) this.beganLateAt = now;
  }

  /** Call it before any use of the pointer. If another run has moved the pointer meanwhile, this moves it back. */
  lockPointer(): boolean {
    const { pointer } = this.sharedInput;
    if (this.plan.background || pointer.isHeld) return true;
    if (!this.lock(pointer, false)) return false;
    if (pointer.wasUsedByAnother()) this.pointing.restore();
    return true;
  }

  /** Call it before pressing these keys. `SharedInput` has the rules. */
  lockForKeys(keys: readonly string[]): boolean {
    return this.lockKeyboard(keys.some(this.isExclusive));
  }

  /** With `andPointer`, as for a text, which may need Shift. */
  lockKeyboard(andPointer: boolean): boolean {
    const { pointer, keyboard } = this.sharedInput;
    // A pause while waiting for the keyboard gives up the pointer.
    do {
      if (andPointer && !this.lockPointer()) return false;
      if (!keyboard.isHeld && !this.lock(keyboard, andPointer)) return false;
    } while (andPointer && !pointer.isHeld);
    return true;
  }

  private lock(mutex: InputMutex, keepsPointer: boolean): boolean {
    if (mutex.tryLock()) return true;
    this.hasWaitedForLock = true;
    while (!mutex.isHeld) {
      // This also sends what is pending, and gives up the keyboard.
      if (!this.waitUntil(this.waiter.elapsed(), 0, this.isSameTick, keepsPointer)) return false;
      if (!mutex.isHeld && !mutex.tryLock()) mutex.blockWhileTaken(LOCK_SLICE_MS);
    }
    this.retimeFromNow(false);
    return true;
  }

  /** Gives up the locks that the run does not need while it waits. What is kept down until the stop needs none. */
  private unlockForWait(isInsideClick: boolean): void {
    const { output, plan, isHoldingUntilStop } = this;
    const { pointer, keyboard } = this.sharedInput;
    const keepsKeyboard = keyboard.isHeld && !isHoldingUntilStop && output.heldKeys.some(this.isExclusive);
    const isClicking = isInsideClick || output.isHoldingButton || plan.plainClicks > 0;
    if (keyboard.isHeld && !keepsKeyboard) keyboard.unlock();
    if (pointer.isHeld && !keepsKeyboard && (isHoldingUntilStop || !isClicking)) pointer.unlock();
  }

  private get isHoldingUntilStop(): boolean {
    return this.time === Number.POSITIVE_INFINITY;
  }

  /** A pause cuts a plain click short. Steps release what they hold, and press it again when the pause is over. */
  private waitUntil(
    time: number,
    spanMs: number,
    isWanted = this.isSameTick,
    isInsideClick = false,
  ): boolean {
    const { output, waiter } = this;
    output.flush();
    for (const pausedMsBefore = this.pausedMs; ; ) {
      this.unlockForWait(isInsideClick);
      const waited = waiter.until(time + this.pausedMs - pausedMsBefore, spanMs, isWanted);
      if (waited !== 'paused') return waited === 'due';
      const { plainClicks, compiled } = waiter.currentPlan();
      if (plainClicks > 0 || (compiled.isDwell && output.isHolding) || !this.pause()) return false;
    }
  }

  /** Releases everything, waits until the pause is over, and puts things back as they were. */
  private pause(): boolean {
    const { output, waiter, pointing } = this;
    const from = waiter.elapsed();
    const [needsPointer, keys] = [output.isHoldingButton || pointing.isPlaced, output.heldKeys];
    const pressAgain = output.releaseForPause();
    this.sharedInput.unlock();
    waiter.waitOutPause(true);
    if (!this.isSameTick(waiter.currentPlan())) return false;
    const lengthMs = waiter.elapsed() - from;
    this.time += lengthMs;
    this.pausedMs += lengthMs;
    const isLocked =
      keys.length > 0
        ? this.lockKeyboard(needsPointer || keys.some(this.isExclusive))
        : !needsPointer || this.lockPointer();
    if (!isLocked) return false;
    pointing.restore();
    pressAgain();
    return true;
  }
}
