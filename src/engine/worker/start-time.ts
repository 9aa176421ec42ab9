import { now } from '../../platform/clock';
import { say } from '../../text/words';
import type { SharedState } from '../shared/shared-state';
import { RunEnded } from '../shared/stop-reasons';

/** The wall clock can be set, and goes on during a sleep when ours may not, so it is read again this often. */
const RECHECK_MS = 250;
/** This close to the start, the wall clock is read for the last time, and the monotonic clock takes over. */
const LAST_STRETCH_MS = 30;
/** A run may start this late, after a stall. Any later, the computer slept or the clock was set, and it does not start. */
const LATEST_MS = 1000;

/** The monotonic clock less the wall clock. The latter has whole milliseconds only, so this waits for its next one. */
function exactOffset(): number {
  const before = Date.now();
  let wallClock = before;
  while (wallClock === before) wallClock = Date.now();
  // In this order, a stall between the two readings makes the start late, and never early.
  return now() - wallClock;
}

/** Keeps a run's start at its time of day. Returns how long until this must be called again. */
export function followWallClock(state: SharedState): number {
  const at = state.progress.get('startsByClockAt');
  if (at === 0) return Number.POSITIVE_INFINITY;
  const leftMs = at - Date.now();
  if (leftMs < -LATEST_MS) {
    const time = new Date(at).toTimeString().slice(0, 8);
    throw new RunEnded('missed', say('run.passedWhileComputer', { time }));
  }
  const isNear = leftMs <= LAST_STRETCH_MS;
  state.progress.set('startAt', isNear ? at + exactOffset() : now() + leftMs);
  if (isNear) state.progress.set('startsByClockAt', 0);
  return isNear ? Number.POSITIVE_INFINITY : Math.min(RECHECK_MS, leftMs - (2 * LAST_STRETCH_MS) / 3);
}
