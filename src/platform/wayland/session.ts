import { watchSleepAndLock } from '../linux/sleep-and-lock';
import { hasStatusNotifier } from '../linux/status-notifier';
import type { Session } from '../parts/session';

export function waylandSession(): Session {
  return {
    name: 'Wayland',
    permission: { level: 'ok', text: 'None is needed.' },
    watch: watchSleepAndLock,
    tray: async () => ((await hasStatusNotifier()) ? 'desktop' : 'none'),
  };
}
