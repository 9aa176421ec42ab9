import { LINUX_SESSION } from '../linux/session';
import { hasStatusNotifier } from '../linux/status-notifier';
import type { Session, TrayKind } from '../parts/session';
import { XConnection } from './connection';
import { gtkThemeName } from './gtk-theme';

function hasOldStyleTray(): boolean {
  const connection = new XConnection();
  const hasOwner = connection.selectionOwner('_NET_SYSTEM_TRAY_S0') !== 0;
  connection.close();
  return hasOwner;
}

export function x11Session({ hasTunedPath }: { hasTunedPath: boolean }): Session {
  return {
    ...LINUX_SESSION,
    name: 'X11',
    hasDarkTheme: () => hasTunedPath && /dark/i.test(gtkThemeName()),
    async tray(): Promise<TrayKind> {
      if (await hasStatusNotifier()) return 'desktop';
      return hasTunedPath && hasOldStyleTray() ? 'app' : 'none';
    },
  };
}
