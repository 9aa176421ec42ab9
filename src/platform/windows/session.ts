import { say } from '../../text/words';
import type { Session } from '../parts/session';
import { LEFT_TO_ELECTRON } from '../parts/session';
import { isLocked, keepAwake } from './idle';

export function windowsSession(): Session {
  return {
    ...LEFT_TO_ELECTRON,
    name: 'Windows',
    permission: {
      level: 'note',
      text: say('windows.clickProgramRuns'),
    },
    // The listener thread hears of sleep and locks, since it is the one that has a message loop.
    watch: () => Promise.resolve(),
    keepAwake: async () => keepAwake(),
    isLocked: async () => isLocked(),
    tray: () => Promise.resolve('app'),
  };
}
