import { app } from 'electron';
import { homeFolder } from '../../src/storage/folders';
import { logLine, openLog } from '../../src/storage/log';

/** Opens the log for this process, and logs the death of any that Chromium starts for it. */
export function logProcess(role: string): void {
  openLog(homeFolder(), role);
  const logDeath = (kind: string, { reason, exitCode }: { reason: string; exitCode: number }): void => {
    if (reason !== 'clean-exit') logLine(`A ${kind} process ended: ${reason}, code ${exitCode}`);
  };
  app.on('render-process-gone', (_event, _contents, details) => logDeath('page', details));
  app.on('child-process-gone', (_event, details) => logDeath(details.type, details));
}
