import { LINUX_SESSION } from '../linux/session';
import { hasStatusNotifier } from '../linux/status-notifier';
import type { Session } from '../parts/session';

export function waylandSession(): Session {
  return {
    ...LINUX_SESSION,
    name: 'Wayland',
    // There the portal's word, which Chromium follows, is the user's.
    hasDarkTheme: () => false,
    tray: async () => ((await hasStatusNotifier()) ? 'desktop' : 'none'),
  };
}
