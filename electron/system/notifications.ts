import type { Notice } from '../../src/app/notices';
import type { Workspace } from '../../src/app/workspace';
import { inEnglish } from '../../src/text/translator';
import type { Toast } from '../overlays/toast';
import type { MainWindow } from '../window/main-window';

/**
 * A warning that the user cannot see in the window becomes a notification, never a dialog. Good news becomes a toast,
 * and so does the answer to a hotkey, since a desktop holds notifications back during a game.
 */
export function notifyWhenUnseen({ notices, controller }: Workspace, window: MainWindow, toast: Toast): void {
  const tell = ({ level, text, isRefusal }: Pick<Notice, 'level' | 'text' | 'isRefusal'>): void => {
    if (level === 'warning') console.error(`staccato: ${inEnglish(text)}`);
    if (window.current?.isFocused()) return;
    if (level === 'warning' && !isRefusal) toast.notify(text);
    else toast.show(text);
  };
  for (const { level, text } of notices.all())
    if (level === 'warning') console.error(`staccato: ${inEnglish(text)}`);
  notices.on('told', tell);
  controller.on('stopped', ({ reason, message }) => {
    // That one has become a notice.
    if (message && reason !== 'administrator') tell({ level: 'warning', text: message });
  });
  // What it says may be out of date once a run begins, or the user turns to the window.
  controller.on('starting', () => toast.hide());
  window.on('opened', (opened) => opened.on('focus', () => toast.hide()));
}
