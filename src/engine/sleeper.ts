import { now } from '../platform/clock';
import { host } from '../platform/host';
import type { SharedState } from './shared-state';

/** A fine sleep cannot be interrupted, so a stop waits for at most this much of one. */
const FINE_SLICE_MS = 2;
/** At high rates, spinning would take the core that the receiver needs. */
const LARGEST_LEAD_SHARE = 0.25;

/** How early to wake from a wait of this length. */
export function leadFor(spanMs: number): number {
  return Math.min(host.wakeLeadMs, spanMs * LARGEST_LEAD_SHARE);
}

/** One worker's way of waiting for a deadline while staying within reach of its bell. */
export class Sleeper {
  private readonly fine = host.sharpenTimers();

  constructor(
    private readonly state: SharedState,
    private readonly worker: number,
  ) {}

  bell(): number {
    return this.state.bell(this.worker);
  }

  /** Sleeps for all or part of the way. */
  towards(deadline: number, bell: number, isPrecise: boolean): void {
    const { fine } = this;
    const sleepMs = Math.max(0, deadline - now());
    if (!fine || !isPrecise) this.state.sleep(this.worker, bell, sleepMs);
    else if (sleepMs > fine.marginMs) this.state.sleep(this.worker, bell, sleepMs - fine.marginMs);
    else fine.sleep(Math.min(sleepMs, FINE_SLICE_MS));
  }
}
