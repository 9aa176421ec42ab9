import { Menu, Tray } from 'electron';
import type { Platform } from '../src/control/platform';
import { hasStatusNotifier } from '../src/control/tray-host';
import type { Workspace } from '../src/control/workspace';
import { assetPath } from './pages';
import { type TrayActions, trayMenu } from './tray-menu';

/** Redrawing waits a moment, so that it does not compete with the first clicks of a run. */
const REDRAW_MS = 40;

export function showTray(workspace: Workspace, { limitations }: Platform, actions: TrayActions): void {
  const tray = new Tray(assetPath('tray/idle.png'));
  // A menu that the desktop draws for us says when it may open, but never when it has closed.
  let isMenuOurs = false;
  void hasStatusNotifier().then((has) => {
    isMenuOurs = !has;
  });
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
    const menu = Menu.buildFromTemplate(template);
    menu.on('menu-will-show', () => isMenuOurs && actions.menuShown(true));
    menu.on('menu-will-close', () => actions.menuShown(false));
    tray.setContextMenu(menu);
    actions.menuShown(false);
  };
  redraw();
  workspace.on('changed', () => {
    _timer ??= setTimeout(redraw, REDRAW_MS);
  });
  // On macOS a click opens the menu. During a run, the click may well be the run's own.
  if (process.platform !== 'darwin') tray.on('click', () => workspace.controller.isActive || actions.open());
}
