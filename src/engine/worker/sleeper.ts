import { now } from '../../platform/clock';
import { host } from '../../platform/host';
import type { WorkerTable } from '../shared/worker-table';

/*
 * Waking takes the system a varying time. To be on time, a worker wakes early by a *lead*, makes the tick ready, and
 * spins until the deadline.
 */

/** The system's precise sleep cannot be interrupted, so a stop waits for at most this much of one. */
const FINE_SLICE_MS = 2;
/** The lead is at most this share of the wait: at high rates, spinning would take the core that the receiver needs. */
const LARGEST_LEAD_SHARE = 0.25;
/** After a wait this long, spinning through the longest lead costs nothing worth saving. */
const RARE_MS = 50;
/** A run's first tick needs a longer lead: its code has not been compiled yet, and it fetches the button mapping. */
const COLD_LEAD_MS = 6;
/** Pass it as the length of a wait to get the long lead of a first tick. */
export const COLD_START = Number.MAX_VALUE;
/** Pass it as the length of a wait that should end close to its time, but is not worth spinning for. */
export const NO_LEAD = Number.MIN_VALUE;
/** Each tick that is ready late raises the lead, and each other lowers it, until `lateShare` of the ticks are late. */
const LEARNING = { lateShare: 0.2, leastMs: 0.01 } as const;
/** The steps are large at first, or the first few hundred ticks would spin through a lead that is far too long. */
const STEP = { first: 0.5, factorEachTick: 0.97, least: 0.05 } as const;

/** Puts one worker to sleep until a deadline, in such a way that a stop or an edit can wake it. */
export class Sleeper {
  private readonly fineSleep = host.sharpenTimers();
  private leadMs = host.wakeLeadMs;
  private step: number = STEP.first;

  constructor(
    private readonly workers: WorkerTable,
    private readonly worker: number,
  ) {}

  /** How early to wake from a wait of this length. */
  leadFor(spanMs: number): number {
    if (spanMs === COLD_START) return COLD_LEAD_MS;
    return Math.min(spanMs > RARE_MS ? host.wakeLeadMs : this.leadMs, spanMs * LARGEST_LEAD_SHARE);
  }

  /** Call it once a tick is ready. It sleeps through most of a long lead, since V8 interrupts a long spin to compile it. */
  approach(sendAt: number): void {
    this.adjustLead(now() > sendAt);
    while (sendAt - now() > 2 * host.wakeLeadMs)
      this.sleepTowards(sendAt - host.wakeLeadMs, this.wakeCount(), true);
  }

  /** See `WorkerTable.wakeCount`. */
  wakeCount(): number {
    return this.workers.wakeCount(this.worker);
  }

  /** May return before the deadline, so call it in a loop. */
  sleepTowards(deadline: number, wakeCount: number, isPrecise: boolean): void {
    const { fineSleep, workers, worker } = this;
    const sleepMs = Math.max(0, deadline - now());
    if (!fineSleep || !isPrecise) workers.blockUntilWoken(worker, wakeCount, sleepMs);
    else if (sleepMs > fineSleep.marginMs)
      workers.blockUntilWoken(worker, wakeCount, sleepMs - fineSleep.marginMs);
    else fineSleep.sleep(Math.min(sleepMs, FINE_SLICE_MS));
  }

  private adjustLead(wasLate: boolean): void {
    const { lateShare, leastMs } = LEARNING;
    const next = this.leadMs * (1 + this.step * (wasLate ? 1 - lateShare : -lateShare));
    this.leadMs = Math.max(leastMs, Math.min(host.wakeLeadMs, next));
    this.step = Math.max(STEP.least, this.step * STEP.factorEachTick);
  }
}
