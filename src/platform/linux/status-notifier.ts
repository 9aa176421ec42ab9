import { Bus } from './dbus';

export const WATCHER = 'org.kde.StatusNotifierWatcher';

/** Whether the desktop draws tray icons and their menus itself, over D-Bus. */
export async function hasStatusNotifier(): Promise<boolean> {
  const bus = await Bus.open('session').catch(() => undefined);
  if (!bus) return false;
  const hasOwner = await bus.hasOwner(WATCHER).catch(() => false);
  bus.close();
  return hasOwner;
}
