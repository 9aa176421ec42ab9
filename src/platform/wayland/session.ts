import { LINUX_SESSION } from '../linux/session';
import { hasStatusNotifier } from '../linux/status-notifier';
import { lazy } from '../native-library';
import type { Session } from '../parts/session';
import { toggleCommand } from './launcher';
import { WaylandScreen } from './screen';

export function waylandSession(): Session {
  const view = lazy(() => new WaylandScreen());
  const screen = (): WaylandScreen => {
    view().refresh();
    return view();
  };
  return {
    ...LINUX_SESSION,
    toggleCommand: toggleCommand(),
    logicalMonitors: () => screen().monitors(),
    name: 'Wayland',
    // There the portal's word, which Chromium follows, is the user's.
    hasDarkTheme: () => false,
    tray: async () => ((await hasStatusNotifier()) ? 'desktop' : 'none'),
  };
}
