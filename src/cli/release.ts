import { consentFile } from '../storage/consent-file';
import { Ledger } from '../storage/ledger';
import { logLine, openLog } from '../storage/log';

/** For `staccato stop` where no instance is running. It is apart so that the other commands do not load the back ends. */
export function releaseLeftovers(ledger: string, home: string): Promise<string[]> {
  openLog(home, 'stop');
  logLine('The last process ended with something that may be down');
  return new Ledger(ledger, consentFile(home)).releaseOwed();
}
