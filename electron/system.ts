import { Notification, systemPreferences } from 'electron';
import type { Facts } from '../src/control/desktop';
import type { Workspace } from '../src/control/workspace';
import { openLibrary } from '../src/native/library';
import type { MainWindow } from './main-window';

/** When the X server goes away, GTK ends the process without a word. Xlib's own handler says why first. */
export function explainLostDisplay({ kind, hasTunedPath }: Facts): void {
  if (kind === 'x11' && hasTunedPath)
    openLibrary('libX11.so.6')<(handler: null) => void>('void XSetIOErrorHandler(void *)')(null);
}

/** Brings up macOS's own prompt, whose button leads to the right page of System Settings. */
export function guideToPermission(): void {
  systemPreferences.isTrustedAccessibilityClient(true);
}

/** A warning that the user cannot see in the window becomes a notification, never a dialog. */
export function notifyWhenUnseen({ notices, controller }: Workspace, window: MainWindow): void {
  const notify = (body: string): void => {
    console.error(`staccato: ${body}`);
    if (window.current?.isFocused() || !Notification.isSupported()) return;
    new Notification({ title: 'Staccato', body }).on('click', () => window.open()).show();
  };
  notices.on('warned', notify);
  controller.on('stopped', ({ message }) => message && notify(message));
}
