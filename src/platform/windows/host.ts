import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { FineSleep, Host } from '../parts/host';
import { catchCtrlC } from './console';
import { restrictPipeToUser } from './pipe';
import { highResolutionSleep, refusePowerThrottling } from './timer';

/** Atomics.wait follows the system tick of 15.6 ms, so the last stretch is left to a finer timer. */
const COARSE_MARGIN_MS = 20;

export const WINDOWS_HOST: Host = {
  configFolder: (env) => join(env.APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Staccato'),
  runtimeFolder: tmpdir,
  canonicalPath: (path) => path.toLowerCase(),
  socket: {
    address: (_folder, name) => `\\\\.\\pipe\\${name}`,
    isFile: false,
    restrictToUser: restrictPipeToUser,
  },
  onEndRequest(listener): void {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK']) process.on(signal, listener);
    catchCtrlC(listener);
  },
  // Virus scanners and the indexer open each new file for a moment.
  isPassingLock: (code) => code === 'EPERM' || code === 'EACCES' || code === 'EBUSY',
  hasJobControl: false,
  sandboxFlags: () => [],
  wakeLeadMs: 0.5,
  sharpenTimers(): FineSleep {
    refusePowerThrottling();
    return { marginMs: COARSE_MARGIN_MS, sleep: highResolutionSleep() };
  },
  keyHint: () => '',
};
