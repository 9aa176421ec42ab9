import { Failure } from '../../profile/errors';
import { say } from '../../text/words';
import { kernel32 } from './kernel32';

const HIGH_RESOLUTION = 2;
const TIMER_ALL_ACCESS = 0x1f_0003;
const POWER_THROTTLING = 4;
const THROTTLES = { executionSpeed: 1, timerResolution: 4 } as const;

/** Windows 11 slows a process whose windows are hidden, which is a clicker's usual state. */
export function refusePowerThrottling(): void {
  const api = kernel32();
  const turnOff = (mask: number): number =>
    api.setProcessInformation(api.currentProcess(), POWER_THROTTLING, Uint32Array.of(1, mask, 0), 12);
  try {
    // Windows 10 does not know the second throttle.
    if (!turnOff(THROTTLES.executionSpeed | THROTTLES.timerResolution)) turnOff(THROTTLES.executionSpeed);
  } catch {
    // A system without the call has no such throttling.
  }
}

/** A sleep that does not follow the system's 64 ticks a second. Nothing can interrupt it. */
export function highResolutionSleep(): (ms: number) => void {
  const api = kernel32();
  const timer =
    api.createTimer(null, null, HIGH_RESOLUTION, TIMER_ALL_ACCESS) ??
    api.createTimer(null, null, 0, TIMER_ALL_ACCESS);
  if (!timer) throw new Failure(say('windows.gaveNo'));
  // Each worker has a timer, and workers come and go with their lanes.
  process.once('exit', () => api.close(timer));
  const due = new BigInt64Array(1);
  return (ms) => {
    // Negative means relative, in units of 100 ns.
    due[0] = BigInt(-Math.max(1, Math.round(ms * 10_000)));
    api.setTimer(timer, due, 0, null, null, 0);
    api.wait(timer, 100);
  };
}
