import { now } from '../platform/clock';
import type { SharedState } from './shared-state';
import { RunEnded } from './stop-reasons';

/** The wall clock can be set, and goes on during a sleep when ours may not, so it is read again this often. */
const RECHECK_MS = 250;
/** From here on, the start is left to the monotonic clock. */
const LAST_STRETCH_MS = 30;
/** A stall is forgiven. Later than this, the time was slept through or the clock was set past it. */
const LATEST_MS = 1000;

/** The wall clock has whole milliseconds only, so this waits for it to turn. */
function exactOffset(): number {
  const before = Date.now();
  while (Date.now() === before);
  return now() - Date.now();
}

/** Keeps a run's start at its time of day. Returns how long until this must be called again. */
export function followWallClock(state: SharedState): number {
  const at = state.get('startsByClockAt');
  if (at === 0) return Number.POSITIVE_INFINITY;
  const leftMs = at - Date.now();
  if (leftMs < -LATEST_MS) {
    const time = new Date(at).toTimeString().slice(0, 8);
    throw new RunEnded(
      'missed',
      `${time} passed while the computer slept, the run was paused or the clock was set, so it did not start.`,
    );
  }
  const isNear = leftMs <= LAST_STRETCH_MS;
  state.set('startAt', isNear ? at + exactOffset() : now() + leftMs);
  if (isNear) state.set('startsByClockAt', 0);
  return isNear ? Number.POSITIVE_INFINITY : Math.min(RECHECK_MS, leftMs - (2 * LAST_STRETCH_MS) / 3);
}
