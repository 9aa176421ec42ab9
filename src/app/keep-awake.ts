import type { Controller } from '../control/controller';
import type { Session } from '../platform/parts/session';
import { causeOf } from '../profile/errors';
import { say } from '../text/words';

/** Keeps the computer awake for as long as any run asks for that, also while it is paused or waits for its time. */
export function keepAwakeDuringRuns(controller: Controller, session: Pick<Session, 'keepAwake'>): void {
  let request: Promise<(() => void) | undefined> | undefined;
  controller.on('changed', () => {
    if (controller.playing.some(({ keepAwake }) => keepAwake)) {
      request ??= session.keepAwake().catch((error: unknown) => {
        controller.emit('warning', say('app.computerCannotKept', { cause: causeOf(error) }));
        return undefined;
      });
    } else {
      void request?.then((end) => end?.());
      request = undefined;
    }
  });
}
