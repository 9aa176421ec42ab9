import { Menu, Tray } from 'electron';
import type { Limitations } from '../src/control/limitations';
import type { Workspace } from '../src/control/workspace';
import { assetPath } from './pages';
import { type TrayActions, trayMenu } from './tray-menu';

/** Redrawing waits a moment, so that it does not compete with the first clicks of a run. */
const REDRAW_MS = 40;

export function showTray(workspace: Workspace, limitations: Limitations, actions: TrayActions): void {
  const tray = new Tray(assetPath('tray/idle.png'));
  let shown = '';
  let _timer: NodeJS.Timeout | undefined;

  const redraw = (): void => {
    _timer = undefined;
    const { isActive, isRecording } = workspace.controller;
    const state = isRecording ? 'recording' : isActive ? 'running' : 'idle';
    const template = trayMenu(workspace, limitations, actions);
    // Setting a menu closes one that is open.
    const next = JSON.stringify([state, template]);
    if (next === shown) return;
    shown = next;
    tray.setImage(assetPath(`tray/${state}.png`));
    tray.setToolTip(`Staccato: ${state}`);
    tray.setContextMenu(Menu.buildFromTemplate(template));
  };
  redraw();
  workspace.on('changed', () => {
    _timer ??= setTimeout(redraw, REDRAW_MS);
  });
  // On macOS a click opens the menu.
  if (process.platform !== 'darwin') tray.on('click', actions.open);
}
