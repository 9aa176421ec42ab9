import { now } from '../clock';
import type { XConnection } from './connection';
import { RAW, rawTypeOf, type XInput } from './xinput';

/** Lets a worker hear the user's keys and mouse, for the moments in which asking again and again would cost more. */
export class UserInput {
  private readonly canWatch: boolean = false;
  private hearsKeys = false;
  private wasKeyPressed = false;
  private wasUsed = false;

  constructor(
    private readonly connection: XConnection,
    private readonly xinput: () => XInput,
    /** Passes the events that have come to `notice`. */
    private readonly readEvents: () => void,
  ) {
    // Now, because a question that is asked while a press is queued would send that press before its time.
    try {
      xinput();
      this.canWatch = true;
    } catch {
      // Some remote desktops have no XInput 2, and are asked for the pointer instead.
    }
  }

  /** Returns whether the event was one of a device. */
  notice(event: Buffer): boolean {
    const type = rawTypeOf(event);
    if (!type) return false;
    this.wasUsed = true;
    this.wasKeyPressed ||= this.hearsKeys && type === RAW.keyDown;
    return true;
  }

  hasHeardKey(): boolean {
    if (!this.hearsKeys) this.xinput().selectUpTo(RAW.keyDown);
    this.hearsKeys = true;
    this.readEvents();
    const { wasKeyPressed } = this;
    this.wasKeyPressed = false;
    return wasKeyPressed;
  }

  stopHearingKeys(): void {
    if (!this.hearsKeys) return;
    this.hearsKeys = this.wasKeyPressed = false;
    this.xinput().selectUpTo(undefined);
    this.connection.flush();
  }

  /** See `Output.watchUser`. The requests to start and to stop listening go out with the press and its release. */
  watch(): ((ms: number) => void) | undefined {
    if (!this.canWatch) return undefined;
    this.wasUsed = false;
    this.xinput().selectUpTo(RAW.motion);
    return (ms) => {
      const until = now() + ms;
      for (this.readEvents(); !this.wasUsed && now() < until; this.readEvents())
        if (!this.connection.blockUntilReadable(until - now())) break;
      this.xinput().selectUpTo(this.hearsKeys ? RAW.keyDown : undefined);
    };
  }
}
