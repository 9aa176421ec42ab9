import type { Facts } from '../choose';
import { XConnection } from '../x11/connection';
import { Bus } from './dbus';

/** Whether the desktop draws tray icons and their menus itself, over D-Bus. */
export async function hasStatusNotifier(): Promise<boolean> {
  const bus = process.platform === 'linux' && (await Bus.open('session').catch(() => undefined));
  if (!bus) return false;
  const hasOwner = await bus.hasOwner('org.kde.StatusNotifierWatcher').catch(() => false);
  bus.close();
  return hasOwner;
}

/** Whether an icon in the tray would be seen. Electron cannot tell. */
export async function hasTray({ kind, hasTunedPath }: Facts): Promise<boolean> {
  if (kind === 'windows' || kind === 'macos' || (await hasStatusNotifier())) return true;
  if (kind !== 'x11' || !hasTunedPath) return false;
  const connection = new XConnection();
  const hasOwner = connection.hasSelectionOwner('_NET_SYSTEM_TRAY_S0');
  connection.close();
  return hasOwner;
}
