import type { Workspace } from '../../src/app/workspace';
import { describeChord } from '../../src/profile/words';
import { say } from '../../src/text/words';
import type { Toast } from '../overlays/toast';
import type { MainWindow } from './main-window';

/** An app that seems to have gone, and then clicks at a key, would look haunted. */
export function explainFirstClose(window: MainWindow, workspace: Workspace, toast: Toast): void {
  window.on('closedToTray', () => {
    const { hasClosedWindow, hotkeysOn } = workspace.settings.values;
    if (hasClosedWindow) return;
    const { hotkey } = workspace.controller.status();
    toast.show(
      hotkey && hotkeysOn
        ? say('desktop.stillInTrayWithHotkey', { hotkey: describeChord(hotkey) })
        : say('desktop.stillInTray'),
    );
    workspace.changeSettings({ hasClosedWindow: true });
  });
}
