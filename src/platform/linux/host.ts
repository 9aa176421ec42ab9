import { homedir } from 'node:os';
import { join } from 'node:path';
import { openLibrary } from '../native-library';
import type { Host } from '../parts/host';
import { UNIX_HOST } from '../unix/host';

const SET_TIMER_SLACK = 29;

function removeTimerSlack(): undefined {
  try {
    type Prctl = (option: number, nanoseconds: number, ...unused: number[]) => number;
    openLibrary('libc.so.6')<Prctl>('int prctl(int, long, long, long, long)')(SET_TIMER_SLACK, 1, 0, 0, 0);
  } catch {
    // Without it, wake-ups are up to 50 µs later.
  }
}

export const LINUX_HOST: Host = {
  ...UNIX_HOST,
  configFolder: (env) => join(env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'staccato'),
  wakeLeadMs: 0.33,
  sharpenTimers: removeTimerSlack,
  keyHint: () => '',
};
