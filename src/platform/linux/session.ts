import { say } from '../../text/words';
import type { Session } from '../parts/session';
import type { TrayView } from '../parts/tray';
import { keepAwake } from './keep-awake';
import { watchLogout } from './logout';
import { isLocked, watchSleepAndLock } from './sleep-and-lock';
import { hasStatusNotifier } from './status-notifier';
import { StatusNotifierItem } from './status-notifier-item';

/** What X11 and Wayland sessions have in common. */
export const LINUX_SESSION: Omit<Session, 'name' | 'tray' | 'hasDarkTheme'> = {
  permission: { level: 'ok', text: say('system.noneNeeded') },
  watch: watchSleepAndLock,
  keepAwake,
  isLocked,
  watchLogout,
  async openOwnTray(events): Promise<TrayView | undefined> {
    const desktop = /\b(KDE|XFCE)\b/.exec(process.env.XDG_CURRENT_DESKTOP ?? '')?.[1];
    // XFCE's tray may have been removed, or be an old-style one.
    const isServed = desktop === 'KDE' || (desktop === 'XFCE' && (await hasStatusNotifier()));
    const lineBreak = desktop === 'KDE' ? '<br/>' : '\n';
    return isServed ? await StatusNotifierItem.open(events, lineBreak).catch(() => undefined) : undefined;
  },
};
