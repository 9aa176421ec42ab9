import type { StopReason } from '../engine/shared/stop-reasons';
import { host } from '../platform/host';
import { causeOf } from '../profile/errors';
import { logError } from '../storage/log';
import { inEnglish } from '../text/translator';
import type { Words } from '../text/words';
import { say } from '../text/words';
import type { Instance } from './instance';

export type Shutdown = (code: number, reason: StopReason, message?: Words) => void;

/**
 * Sends every way of ending the process through one path that releases first. Once an instance is open, leave only
 * this way, even for bad input: a process that exits while a thread is loading or calling native code aborts.
 */
export function guardShutdown(instance: Instance, exit: (code: number) => void): Shutdown {
  let isEnding = false;
  const shutdown: Shutdown = (code, reason, message) => {
    if (isEnding) return;
    isEnding = true;
    void instance.close(reason, message).then((isClean) => {
      if (isClean) return exit(code);
      // An orderly exit would wait for the stuck thread for ever.
      console.error(
        'staccato: The desktop does not answer. Once it does, `staccato stop` releases what is down.',
      );
      return void process.kill(process.pid, 'SIGKILL');
    });
  };
  host.onEndRequest(() => shutdown(0, 'signal'));
  if (host.hasJobControl) {
    // Ctrl+Z would otherwise freeze the run with a button down.
    process.on('SIGTSTP', () => {
      instance.controller.stop('signal');
      void instance.controller.settled().then(() => process.kill(process.pid, 'SIGSTOP'));
    });
  }
  const onCrash = (error: unknown): void => {
    const message = say('app.unexpectedErrorEnded', { cause: causeOf(error) });
    if (!isEnding) console.error(`staccato: ${inEnglish(message)}`);
    shutdown(1, 'error', message);
  };
  process.on('uncaughtException', onCrash).on('unhandledRejection', (error) => {
    logError('Unhandled rejection', error);
    onCrash(error);
  });
  // The reader of a pipe has gone, as with `| head`.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => shutdown(0, 'signal'));
  return shutdown;
}
