import { now } from '../platform/clock';
import { host } from '../platform/host';
import type { SharedState } from './shared-state';

/** A fine sleep cannot be interrupted, so a stop waits for at most this much of one. */
const FINE_SLICE_MS = 2;
/** At high rates, spinning would take the core that the receiver needs. */
const LARGEST_LEAD_SHARE = 0.25;
/** Before a tick this rare, the full lead costs nothing. */
const RARE_MS = 50;
/** A run's first tick goes through code that has never run, and fetches the button mapping. */
const COLD_LEAD_MS = 6;
/** As a wait's length, asks for a first tick that is exactly on time. */
export const COLD_START = Number.MAX_VALUE;
/** The lead settles where this share of the ticks is ready late: each late one raises it, and each early one lowers it. */
const LEARNING = { lateShare: 0.2, step: 0.05, leastMs: 0.01 } as const;

/** One worker's way of waiting for a deadline while staying within reach of its bell. */
export class Sleeper {
  private readonly fine = host.sharpenTimers();
  /** What this machine takes to wake, and the tick to be made ready. */
  private leadMs = host.wakeLeadMs;

  constructor(
    private readonly state: SharedState,
    private readonly worker: number,
  ) {}

  /** How early to wake from a wait of this length. */
  leadFor(spanMs: number): number {
    if (spanMs === COLD_START) return COLD_LEAD_MS;
    return Math.min(spanMs > RARE_MS ? host.wakeLeadMs : this.leadMs, spanMs * LARGEST_LEAD_SHARE);
  }

  /** Call it once a tick is ready. A long spin would be interrupted by the compiler, so most of a long lead is slept. */
  approach(sendAt: number): void {
    this.learn(now() > sendAt);
    while (sendAt - now() > 2 * host.wakeLeadMs) this.towards(sendAt - host.wakeLeadMs, this.bell(), true);
  }

  private learn(wasLate: boolean): void {
    const { lateShare, step, leastMs } = LEARNING;
    const next = this.leadMs * (1 + step * (wasLate ? 1 - lateShare : -lateShare));
    this.leadMs = Math.max(leastMs, Math.min(host.wakeLeadMs, next));
  }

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
