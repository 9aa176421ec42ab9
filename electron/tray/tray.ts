import { readFileSync } from 'node:fs';
import { Menu, type MenuItemConstructorOptions, type NativeImage, nativeImage, screen, Tray } from 'electron';
import type { Workspace } from '../../src/app/workspace';
import type { Platform } from '../../src/platform/open-platform';
import { assetPath } from '../pages/pages';
import { type TrayActions, trayMenu } from './menu';

/** Redrawing waits a moment, so that it does not compete with the first clicks of a run. */
const REDRAW_MS = 40;
const MOST_MENUS_KEPT = 8;

type State = 'idle' | 'running' | 'recording';

/** In an old-style Linux tray, Electron leaks the largest form of each icon that is set, so none is larger than needed. */
function iconOf(state: State): NativeImage {
  const path = assetPath(`tray/${state}.png`);
  const needsOneSize = process.platform === 'linux' && screen.getPrimaryDisplay().scaleFactor === 1;
  return needsOneSize ? nativeImage.createFromBuffer(readFileSync(path)) : nativeImage.createFromPath(path);
}

export function showTray(
  workspace: Workspace,
  { limitations, session }: Platform,
  actions: TrayActions,
): void {
  const icons = { idle: iconOf('idle'), running: iconOf('running'), recording: iconOf('recording') };
  const tray = new Tray(icons.idle);
  // A menu's native memory is freed late or never, so starting and stopping swap between menus that are kept.
  const menus = new Map<string, Menu>();
  let shown: Menu | undefined;
  let timer: NodeJS.Timeout | undefined;
  // A menu that the desktop draws for us says when it may open, but never when it has closed.
  let isMenuOurs = false;
  void session.tray().then((kind) => {
    isMenuOurs = kind !== 'desktop';
  });

  const redrawSoon = (): void => {
    if (!timer) timer = setTimeout(redraw, REDRAW_MS);
  };
  const perform = (act: () => unknown): void => {
    workspace.notices.attempt(act);
    // A click moves a tick by itself, whether or not the choice is accepted.
    menus.clear();
    redrawSoon();
  };
  const build = (template: MenuItemConstructorOptions[]): Menu =>
    Menu.buildFromTemplate(template)
      .on('menu-will-show', () => isMenuOurs && actions.menuShown(true))
      .on('menu-will-close', () => actions.menuShown(false));

  function redraw(): void {
    timer = undefined;
    const { isActive, isRecording } = workspace.controller;
    const state = isRecording ? 'recording' : isActive ? 'running' : 'idle';
    const template = trayMenu(workspace, limitations, actions, perform);
    const key = JSON.stringify([state, template]);
    const menu = menus.get(key) ?? build(template);
    // Setting a menu closes one that is open.
    if (menu === shown) return;
    if (menus.size >= MOST_MENUS_KEPT) menus.clear();
    menus.set(key, menu);
    shown = menu;
    tray.setImage(icons[state]);
    tray.setToolTip(`Staccato: ${state}`);
    tray.setContextMenu(menu);
    actions.menuShown(false);
  }

  redraw();
  workspace.on('changed', redrawSoon);
  // On macOS a click opens the menu. During a run, the click may well be the run's own.
  if (process.platform !== 'darwin') tray.on('click', () => workspace.controller.isActive || actions.open());
}
