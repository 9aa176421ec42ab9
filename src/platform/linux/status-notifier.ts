import { askOn } from './dbus';

export const WATCHER = 'org.kde.StatusNotifierWatcher';

/** Whether the desktop draws tray icons and their menus itself, over D-Bus. */
export function hasStatusNotifier(): Promise<boolean> {
  return askOn('session', (bus) => bus.hasOwner(WATCHER)).catch(() => false);
}
