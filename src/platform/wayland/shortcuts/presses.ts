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
 * How a desktop gets releases wrong. GNOME reports none if a modifier has changed since the press, so there a silence
 * stands for one. KDE reports one for any key's, and then goes on with the repeats.
 */
export type Flaw = 'losesRelease' | 'inventsRelease';

/** Tells one hotkey's presses from its repeats. */
export class Presses {
  isDown = false;
  private lastAt = Number.NEGATIVE_INFINITY;
  private hasRepeated = false;
  private canRepeat = true;
  /** The desktop did not report the last release. We took the key to be up, and it may yet be down and repeat. */
  private isReleasePresumed = false;
  /** A press that may yet turn out to be the first repeat. Only a repeat has another on its heels. */
  private unsure: { timer: NodeJS.Timeout; isDoubtful: boolean } | undefined;
  private expiry: NodeJS.Timeout | undefined;

  constructor(private readonly events: PressEvents) {}

  /** `wouldRestart` is set if the last press stopped a run, so that its repeat must not pass for a press. */
  activated(flaw?: Flaw, wouldRestart = false): void {
    if (!this.canRepeat) this.presumeRelease();
    const [wasDown, gapMs] = [this.isDown, now() - this.lastAt];
    this.isDown = true;
    this.lastAt = now();
    this.clearTimers();
    const mayBeRepeat = flaw === 'inventsRelease' ? gapMs < FIRST_REPEAT_MS : this.isReleasePresumed;
    if (!wasDown && wouldRestart && mayBeRepeat) this.awaitRepeat(false);
    else if (!wasDown) this.events.down(false);
    else if (flaw === 'losesRelease' && gapMs > REPEAT_MS) this.awaitRepeat(true);
    else this.hasRepeated = true;
    if (flaw === 'losesRelease')
      this.expiry = setTimeout(() => this.presumeRelease(), this.hasRepeated ? REPEAT_MS : FIRST_REPEAT_MS);
  }

  deactivated(): void {
    this.isReleasePresumed = false;
    if (!this.isDown) return;
    this.takeAsPress();
    this.clearTimers();
    this.isDown = this.hasRepeated = false;
    this.canRepeat = true;
    this.events.up();
  }

  /** Another key has been pressed, which ends this one's repeats. So silence says nothing now, and what comes next is a press. */
  repeatsEnded(): void {
    if (!this.isDown) return;
    this.takeAsPress();
    this.clearTimers();
    this.canRepeat = false;
  }

  private presumeRelease(): void {
    this.deactivated();
    this.isReleasePresumed = true;
  }

  private awaitRepeat(isDoubtful: boolean): void {
    this.unsure = { timer: setTimeout(() => this.takeAsPress(), REPEAT_MS), isDoubtful };
  }

  private takeAsPress(): void {
    const { unsure } = this;
    this.unsure = undefined;
    clearTimeout(unsure?.timer);
    if (unsure) this.events.down(unsure.isDoubtful);
  }

  private clearTimers(): void {
    clearTimeout(this.unsure?.timer);
    clearTimeout(this.expiry);
    this.unsure = undefined;
  }
}
