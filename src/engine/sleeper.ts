import { now } from '../platform/clock';
import { openLibrary } from '../platform/native-library';
import { highResolutionSleep, refusePowerThrottling } from '../platform/windows/timer';
import type { SharedState } from './shared-state';

const SET_TIMER_SLACK = 29;
/** Atomics.wait follows the system tick of 15.6 ms there, so the last stretch is left to a finer timer. */
const WINDOWS_COARSE_MARGIN_MS = 20;
const WINDOWS_SLICE_MS = 2;

/** Waking takes the system a varying time, so a worker wakes this much early and spins the rest. */
const LEAD_MS = process.platform === 'linux' ? 0.33 : 0.5;
/** At high rates, spinning would take the core that the receiver needs. */
const LARGEST_LEAD_SHARE = 0.25;

/** How early to wake from a wait of this length. */
export function leadFor(spanMs: number): number {
  return Math.min(LEAD_MS, spanMs * LARGEST_LEAD_SHARE);
}

function removeTimerSlack(): void {
  try {
    type Prctl = (option: number, nanoseconds: number, ...unused: number[]) => number;
    openLibrary('libc.so.6')<Prctl>('int prctl(int, long, long, long, long)')(SET_TIMER_SLACK, 1, 0, 0, 0);
  } catch {
    // Without it, wake-ups are up to 50 µs later.
  }
}

/** One worker's way of waiting for a deadline while staying within reach of its bell. */
export class Sleeper {
  private readonly fineSleep: ((ms: number) => void) | undefined;

  constructor(
    private readonly state: SharedState,
    private readonly worker: number,
  ) {
    if (process.platform === 'linux') removeTimerSlack();
    if (process.platform === 'win32') {
      refusePowerThrottling();
      this.fineSleep = highResolutionSleep();
    }
  }

  bell(): number {
    return this.state.bell(this.worker);
  }

  /** Sleeps for all or part of the way. */
  towards(deadline: number, bell: number, isPrecise: boolean): void {
    const sleepMs = Math.max(0, deadline - now());
    if (!this.fineSleep || !isPrecise) this.state.sleep(this.worker, bell, sleepMs);
    else if (sleepMs > WINDOWS_COARSE_MARGIN_MS)
      this.state.sleep(this.worker, bell, sleepMs - WINDOWS_COARSE_MARGIN_MS);
    else this.fineSleep(Math.min(sleepMs, WINDOWS_SLICE_MS));
  }
}
