import type { Pacer } from './pacer';
import type { TickClock } from './tick-clock';
import type { TrackedOutput } from './tracked-output';
import type { Waiter } from './waiter';

/** For a program that cannot say when it has handled a click. Chromium and Qt need less than this when they are idle. */
const BLIND_WAIT_MS = 20;
/** After this many clicks in a row without an answer in time, the program is always busy, and is not waited for. */
const MOST_UNANSWERED = 3;

/**
 * Holds a move or a key back until the program has handled the click before it. Chromium and Qt drop a click if the
 * pointer has left by then, and Chromium lets keys overtake it.
 */
export class ClickSettler {
  /** On the run's clock; undefined once the click has been waited for. */
  private pressedAt: number | undefined;
  private unanswered = 0;

  constructor(
    private readonly output: TrackedOutput,
    private readonly waiter: Waiter,
    private readonly clock: TickClock,
    private readonly pacer: Pacer,
  ) {}

  noteClick(): void {
    this.pressedAt = this.waiter.elapsed();
  }

  /** The next tick does not wait for this click: the rate wins. */
  forgetClick(): void {
    this.pressedAt = undefined;
  }

  /** Between runs. */
  reset(): void {
    this.unanswered = 0;
    this.pressedAt = undefined;
  }

  /** False if the tick is cut short. */
  settle(): boolean {
    const { pressedAt, waiter, clock, output } = this;
    if (pressedAt === undefined || output.isHoldingButton) return true;
    this.pressedAt = undefined;
    const { settleMs } = waiter.currentPlan().press;
    output.flush();
    const isHandled = this.pacer.askAboutClick();
    const blindMs = Math.min(settleMs, pressedAt + BLIND_WAIT_MS - waiter.elapsed());
    if (!isHandled || this.unanswered >= MOST_UNANSWERED)
      return blindMs <= 0 || clock.gapAfterPress(blindMs, true);
    if (!clock.pollUntil(isHandled, settleMs, true)) return false;
    this.unanswered = isHandled() ? 0 : this.unanswered + 1;
    return true;
  }
}
