import type { XConnection } from './connection';

/** After this many clicks in a row went straight through, the window manager does not stop them in this window. */
const CLICKS_TO_TRUST = 3;
/** It usually lets a click through within this many round trips, which is sooner than a sleep would end. */
const QUICK_ASKS = 8;

/**
 * Openbox, XFCE and others stop each click in the server, to see it first. Until they let it through, its button shows as down.
 * Presses that queue behind it land wherever the pointer is by then, and no grab can catch them.
 */
export class ClickHoldUp {
  /** Of the button that we released last; 0 if something else came after it. */
  private releasedMask = 0;
  private isUnsent = false;
  private straightThrough = 0;
  private window = 0;

  constructor(private readonly connection: XConnection) {}

  noteToggle(releasedMask: number): void {
    this.releasedMask = releasedMask;
    this.isUnsent = true;
  }

  /** While the batch is in flight, the buttons are known as of the one before it, which can end the trust but not earn it. */
  noteFlush(): void {
    const isAnswerToClick = this.isUnsent && this.releasedMask !== 0 && !this.connection.isBatchInFlight;
    this.isUnsent = false;
    if (this.wasDown()) this.straightThrough = 0;
    else if (isAnswerToClick) this.straightThrough++;
  }

  isHeldUp(): boolean {
    return this.releasedMask !== 0 && !this.isKnownThrough() && this.isDown();
  }

  /** Whether a press in this window could queue behind the last click. */
  isInTheWay(window: number): boolean {
    if (window !== this.window) [this.window, this.straightThrough] = [window, 0];
    if (this.releasedMask === 0 || this.straightThrough >= CLICKS_TO_TRUST) return false;
    if (this.isUnsent) return true;
    if (this.isKnownThrough()) return false;
    for (let asks = 0; asks < QUICK_ASKS; asks++) if (!this.isDown()) return false;
    return true;
  }

  /** Whether the answer that confirmed the release already showed the button up. */
  private isKnownThrough(): boolean {
    return !this.isUnsent && !this.connection.isBatchInFlight && !this.wasDown();
  }

  /** As of the server's last answer. */
  private wasDown(): boolean {
    return (this.connection.lastButtons() & this.releasedMask) !== 0;
  }

  private isDown(): boolean {
    this.connection.sync();
    return this.wasDown();
  }
}
