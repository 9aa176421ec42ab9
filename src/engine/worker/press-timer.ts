import type { Point } from '../../profile/points';
import { autoPressMs } from '../../profile/press-length';
import type { PointerMotion } from './pointer-motion';
import type { TickClock } from './tick-clock';
import type { TrackedOutput } from './tracked-output';
import { undoDrag } from './undo-drag';
import type { Waiter } from './waiter';

/** How often the pointer is read during a press. Most mice report this often. */
const MOTION_POLL_MS = 8;
/**
 * A press this long sleeps until the user touches the mouse or a key, and reads the pointer only then. That sleep can
 * run a millisecond over, which the gap after a shorter press cannot spare.
 */
const SHORTEST_SLEPT_MS = 24;
/** After a press, nothing follows for this share of its length, so that a game sees the release. Less than all of it lets a late run catch up. */
const UP_SHARE = 0.75;

/** Makes presses last long enough for a game to see them, and no longer than the rate and the user's hand allow. */
export class PressTimer {
  /** On the tick's own time: when the presses so far are over. They may run ahead of it, into the waits after them. */
  private busyUntil = 0;
  /** Whether one of those presses had no wait of its own to take its time from. */
  private isCrowded = false;
  /** On the run's clock. */
  private quietUntil = Number.NEGATIVE_INFINITY;
  private lengthMs = 0;
  private watchesMotion = false;

  constructor(
    private readonly output: TrackedOutput,
    private readonly waiter: Waiter,
    private readonly clock: TickClock,
    private readonly motion: PointerMotion,
  ) {}

  /** Between runs. */
  reset(): void {
    this.quietUntil = Number.NEGATIVE_INFINITY;
  }

  beginTick(): void {
    this.busyUntil = 0;
    this.isCrowded = false;
  }

  /** Chooses the next press's length. `roomMs` is the time from it to the press after it. */
  plan(roomMs: number, isCrowded = false): void {
    const { fixedMs, watchesMotion } = this.waiter.currentPlan().press;
    this.isCrowded ||= isCrowded;
    this.lengthMs = fixedMs ?? autoPressMs(roomMs);
    // Inside a drag of the steps' own, there is none to prevent.
    this.watchesMotion = watchesMotion && this.lengthMs > 0 && !this.output.isHoldingButton;
  }

  /** Call it after `plan`, before moving to the place of a click. */
  shortenIfMoving(isAtPointer: boolean): void {
    if (this.watchesMotion && this.motion.wouldDrag(isAtPointer)) this.lengthMs = 0;
  }

  /** Call it straight after the press. False if the tick is cut short. */
  hold(): boolean {
    const { clock, lengthMs, output } = this;
    if (lengthMs === 0) return true;
    const isWatched = this.watchesMotion && output.isHoldingButton;
    const awaitUser = isWatched && lengthMs >= SHORTEST_SLEPT_MS ? output.watchUser() : undefined;
    output.flush();
    // Read anew: the hand may have moved between the last reading and the press.
    const place = isWatched ? this.motion.sample() : undefined;
    if (place && this.motion.isOnFrame(place)) {
      awaitUser?.(0);
      return true;
    }
    let strayed: Point | undefined;
    const isStill = (): boolean => {
      strayed ??= place && this.motion.strayedFrom(place);
      return strayed === undefined;
    };
    const upMs = UP_SHARE * autoPressMs(2 * lengthMs);
    this.quietUntil = this.waiter.elapsed() + lengthMs + upMs;
    this.busyUntil = Math.max(this.busyUntil, clock.time) + lengthMs + (this.isCrowded ? upMs : 0);
    try {
      return clock.holdPress(lengthMs, isStill, place ? MOTION_POLL_MS : undefined, awaitUser);
    } finally {
      if (place && strayed) undoDrag(output, this.waiter, place, strayed);
    }
  }

  /** Waits until a game has had time to see the last release. False if the tick is cut short. */
  awaitQuiet(): boolean {
    if (this.quietUntil === Number.NEGATIVE_INFINITY) return true;
    const leftMs = this.quietUntil - this.waiter.elapsed();
    this.quietUntil = Number.NEGATIVE_INFINITY;
    return leftMs <= 0 || this.clock.gapAfterPress(leftMs);
  }

  /** Call it before a wait, or with 0 at the end of a pass. Crowded presses may use up half of the wait, and put the rest off. */
  repayFrom(waitMs: number): void {
    if (this.isCrowded) this.clock.time = Math.max(this.clock.time, this.busyUntil - waitMs / 2);
    this.isCrowded = false;
  }
}
