import type { Recorded } from '../platform/parts/trigger-source';
import type { Step } from '../profile/steps';
import { Recording, type RecordingEnd } from '../triggers/recording';
import type { Hotkeys } from './hotkeys';

export interface RecordingOptions {
  keys: boolean;
  /** Store how far the mouse moved, and not where it was. */
  relative?: boolean;
}

/** One recording at a time, from the listener's first event to the finished steps. */
export class Recorder {
  take: Recording | undefined;
  private finishing: Promise<void> | undefined;

  constructor(
    private readonly hotkeys: Hotkeys,
    private readonly onFinished: (steps: Step[], warnings: string[]) => void,
  ) {}

  async start({ keys, relative }: RecordingOptions): Promise<void> {
    if (this.take) return;
    this.take = new Recording(relative);
    await this.hotkeys.record({ keys });
  }

  add(events: Recorded[]): void {
    for (const event of events) this.take?.add(event);
    if (this.take?.isFull) void this.finish({ by: 'other' });
  }

  /** The first reason given decides what is left out. */
  async finish(end: RecordingEnd): Promise<void> {
    const { take } = this;
    if (!take) return;
    // The listener delivers the rest before it confirms.
    this.finishing ??= this.hotkeys.record(null).then(() => {
      this.take = this.finishing = undefined;
      const warnings = [
        take.unnamed > 0 && `${take.unnamed} presses of keys that have no name here were left out.`,
        take.isFull && 'The recording ended because a profile can hold no more steps.',
      ];
      this.onFinished(
        take.toSteps(end),
        warnings.filter((warning) => warning !== false),
      );
    });
    await this.finishing;
  }
}
