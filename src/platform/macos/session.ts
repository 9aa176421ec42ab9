import type { Session } from '../parts/session';
import { LEFT_TO_ELECTRON } from '../parts/session';
import { NO_ACCESSIBILITY } from './accessibility';
import { windowNumberAt } from './window-at';

export function macSession({ hasPermission }: { hasPermission: boolean }): Session {
  return {
    ...LEFT_TO_ELECTRON,
    name: 'macOS',
    windowNumberAt,
    permission: hasPermission
      ? { level: 'ok', text: 'Accessibility is granted.' }
      : { level: 'problem', text: NO_ACCESSIBILITY },
    // Only Electron hears of sleep and locks here.
    watch: () => Promise.resolve(),
    tray: () => Promise.resolve('app'),
  };
}
