import { say } from '../../text/words';
import type { Verdict } from '../parts/missing';
import { LEFT_TO_ELECTRON, type Session } from '../parts/session';
import { hasAccessibilityPermission, NO_ACCESSIBILITY } from './accessibility';
import { holdOffAppNap, keepAwake } from './app-nap';
import { maySeeScreen } from './capture';
import { isLocked } from './screen-lock';
import { windowNumberAt } from './window-at';

/** Without the tuned path, none of macOS's own calls can be made. */
export function macSession({ hasTunedPath }: { hasTunedPath: boolean }): Session {
  return {
    ...LEFT_TO_ELECTRON,
    ...(hasTunedPath && { windowNumberAt, maySeeScreen, beginRun: holdOffAppNap }),
    name: 'macOS',
    get permission(): Verdict {
      return !hasTunedPath || hasAccessibilityPermission()
        ? { level: 'ok', text: say('macos.accessibilityGranted') }
        : { level: 'problem', text: NO_ACCESSIBILITY };
    },
    // Only Electron hears of sleep and locks here.
    watch: () => Promise.resolve(),
    keepAwake: async () => keepAwake(),
    isLocked: async () => hasTunedPath && isLocked(),
    tray: () => Promise.resolve('app'),
  };
}
