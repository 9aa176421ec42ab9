import type { Session } from '../parts/session';
import type { TrayView } from '../parts/tray';
import { watchLogout } from './logout';
import { watchSleepAndLock } from './sleep-and-lock';
import { StatusNotifierItem } from './status-notifier-item';

/** What X11 and Wayland sessions have in common. */
export const LINUX_SESSION: Omit<Session, 'name' | 'tray' | 'hasDarkTheme'> = {
  permission: { level: 'ok', text: 'None is needed.' },
  watch: watchSleepAndLock,
  watchLogout,
  async openOwnTray(events): Promise<TrayView | undefined> {
    const isKde = /\bKDE\b/.test(process.env.XDG_CURRENT_DESKTOP ?? '');
    return isKde ? await StatusNotifierItem.open(events).catch(() => undefined) : undefined;
  },
};
