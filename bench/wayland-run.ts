import { setTimeout as delay } from 'node:timers/promises';
import { now } from '../src/platform/clock';
import type { Patch } from '../src/profile/fields';
import type { Stage } from '../test/rig/stage';
import { until } from '../test/rig/until';
import { tap, type User } from '../test/rig/wayland/session';
import type { Seen, Witness } from '../test/rig/witness';
import { timeAt } from './figures';

/** One run of this length, which F8 stops. Gives the presses, and the time from F8 to the last release. */
export type TimedRun = (patch: Patch, ms: number) => Promise<{ presses: Seen[]; stopMs: number }>;

export function timedRunOn(stage: Stage, user: User, witness: Witness): TimedRun {
  return async (patch, ms) => {
    await stage.ask('set', patch);
    await witness.forget();
    await stage.ask('start');
    await delay(ms);
    const stoppedAt = now();
    await tap(user, 'F8');
    await until('the run to end', async () => (await stage.ask('status')).state === 'idle');
    await delay(100);
    await witness.held();
    return { presses: witness.all('down'), stopMs: timeAt(witness.all('up'), -1) - stoppedAt };
  };
}

export async function stopTimes(run: TimedRun, rate: number | 'max'): Promise<number[]> {
  const times: number[] = [];
  for (let round = 0; round < 9; round++) times.push((await run({ rate }, 300)).stopMs);
  return times;
}
