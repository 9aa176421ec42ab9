import { now } from '../../clock';

/** A held key repeats at least this often, once it has begun to. */
const REPEAT_MS = 150;
/** It begins within this long. */
const FIRST_REPEAT_MS = 1100;

export interface PressEvents {
  /** An `isDoubtful` press may be a repeat: it may stop a run, but must start none. */
  down(isDoubtful: boolean): void;
  up(): void;
}

/**
 * Tells one hotkey's presses from its repeats. GNOME reports no release if a modifier goes up first, so there a
 * silence stands for one.
 */
export class Presses {
  private lastAt: number | undefined;
  private hasRepeated = false;
  private doubt: NodeJS.Timeout | undefined;
  private expiry: NodeJS.Timeout | undefined;

  constructor(private readonly events: PressEvents) {}

  activated(mayLoseRelease: boolean): void {
    const gapMs = this.lastAt === undefined ? undefined : now() - this.lastAt;
    this.lastAt = now();
    this.clearTimers();
    if (gapMs === undefined) this.events.down(false);
    else if (mayLoseRelease && gapMs > REPEAT_MS) {
      // The first repeat, or a new press. Only a repeat has another on its heels.
      this.doubt = setTimeout(() => this.settleDoubt(), REPEAT_MS);
    } else this.hasRepeated = true;
    if (mayLoseRelease)
      this.expiry = setTimeout(() => this.deactivated(), this.hasRepeated ? REPEAT_MS : FIRST_REPEAT_MS);
  }

  deactivated(): void {
    if (this.lastAt === undefined) return;
    if (this.doubt) this.settleDoubt();
    this.clearTimers();
    this.lastAt = undefined;
    this.hasRepeated = false;
    this.events.up();
  }

  private settleDoubt(): void {
    clearTimeout(this.doubt);
    this.doubt = undefined;
    this.events.down(true);
  }

  private clearTimers(): void {
    clearTimeout(this.doubt);
    clearTimeout(this.expiry);
    this.doubt = undefined;
  }
}
