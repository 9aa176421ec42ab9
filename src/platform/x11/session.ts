import { watchSleepAndLock } from '../linux/sleep-and-lock';
import { hasStatusNotifier } from '../linux/status-notifier';
import type { Session, TrayKind } from '../parts/session';
import { XConnection } from './connection';

function hasOldStyleTray(): boolean {
  const connection = new XConnection();
  const hasOwner = connection.hasSelectionOwner('_NET_SYSTEM_TRAY_S0');
  connection.close();
  return hasOwner;
}

export function x11Session({ hasTunedPath }: { hasTunedPath: boolean }): Session {
  return {
    name: 'X11',
    permission: { level: 'ok', text: 'None is needed.' },
    watch: watchSleepAndLock,
    async tray(): Promise<TrayKind> {
      if (await hasStatusNotifier()) return 'desktop';
      return hasTunedPath && hasOldStyleTray() ? 'app' : 'none';
    },
  };
}
