import type { Workspace } from '../../src/app/workspace';
import type { Toast } from '../overlays/toast';
import type { MainWindow } from '../window/main-window';

/** A warning that the user cannot see in the window becomes a notification, never a dialog. Good news becomes a toast. */
export function notifyWhenUnseen({ notices, controller }: Workspace, window: MainWindow, toast: Toast): void {
  const notify = (body: string): void => {
    console.error(`staccato: ${body}`);
    if (!window.current?.isFocused()) toast.notify(body);
  };
  for (const { level, text } of notices.all()) if (level === 'warning') console.error(`staccato: ${text}`);
  notices.on('warned', notify);
  notices.on('informed', (text) => window.current?.isFocused() || toast.show(text));
  // That one has become a notice.
  controller.on('stopped', ({ reason, message }) => message && reason !== 'administrator' && notify(message));
}
