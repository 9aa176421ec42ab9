import type { Workspace } from '../../src/app/workspace';
import type { Toast } from '../overlays/toast';
import type { MainWindow } from './main-window';

/** An app that seems to have gone, and then clicks at a key, would look haunted. */
export function explainFirstClose(window: MainWindow, workspace: Workspace, toast: Toast): void {
  window.on('closedToTray', () => {
    const { hasClosedWindow, hotkeysOn } = workspace.settings.values;
    if (hasClosedWindow) return;
    const { hotkey } = workspace.controller.status();
    const armed = hotkey && hotkeysOn ? `, and ${hotkey} is still armed` : '';
    toast.show(`Staccato is still in the tray${armed}. Quit is in its menu there.`);
    workspace.changeSettings({ hasClosedWindow: true });
  });
}
