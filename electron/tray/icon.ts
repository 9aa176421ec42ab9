import { readFileSync } from 'node:fs';
import { Menu, type NativeImage, nativeImage, screen, Tray } from 'electron';
import type { Session } from '../../src/platform/parts/session';
import type { TrayEvents, TrayItem, TrayView } from '../../src/platform/parts/tray';
import { assetPath } from '../pages/pages';

const ICON_STATES = ['idle', 'running', 'paused', 'recording'] as const;
export type IconState = (typeof ICON_STATES)[number];

const MOST_MENUS_KEPT = 8;

/** A tray icon, whoever serves it. */
export interface StatusIcon {
  setIcon(state: IconState): void;
  setTooltip(text: string): void;
  /** `isStale` asks for a new one even if it is the same: a click moves a tick, accepted or not. */
  setMenu(items: TrayItem[], isStale: boolean): void;
}

const imageAt = (name: string): NativeImage =>
  nativeImage.createFromBuffer(readFileSync(assetPath(`tray/${name}.png`)));

/** In an old-style Linux tray, Electron 33 leaks the largest form of each icon that is set, so none is larger than needed. */
function iconOf(state: IconState): NativeImage {
  const needsOneSize = process.platform === 'linux' && screen.getPrimaryDisplay().scaleFactor === 1;
  return needsOneSize ? imageAt(state) : nativeImage.createFromPath(assetPath(`tray/${state}.png`));
}

function electronsTray(events: TrayEvents, isMenuOurs: boolean): StatusIcon {
  const icons = Object.fromEntries(ICON_STATES.map((state) => [state, iconOf(state)])) as Record<
    IconState,
    NativeImage
  >;
  const tray = new Tray(icons.idle);
  // A menu's native memory is freed late or never, so starting and stopping swap between menus that are kept.
  const menus = new Map<string, Menu>();
  // On macOS a click opens the menu.
  if (process.platform !== 'darwin') tray.on('click', events.activated);
  let isOpen = false;
  /** Windows and macOS leave an open menu as it is, so a new one waits until that has closed. */
  let deferred: TrayItem[] | undefined;

  // Of a menu that the desktop draws, Electron says when it may open, but never when it has closed.
  const follow = (isShown: boolean): void => {
    isOpen = isShown && isMenuOurs;
    events.menuShown(isOpen);
    if (!isOpen) setImmediate(() => deferred && setMenu(deferred, true));
  };
  function setMenu(items: TrayItem[], isStale: boolean): void {
    deferred = isOpen ? items : undefined;
    if (isOpen) return;
    if (isStale || menus.size >= MOST_MENUS_KEPT) menus.clear();
    const key = JSON.stringify(items);
    const menu =
      menus.get(key) ??
      Menu.buildFromTemplate(items)
        .on('menu-will-show', () => follow(true))
        .on('menu-will-close', () => follow(false));
    menus.set(key, menu);
    tray.setContextMenu(menu);
  }
  return {
    setIcon: (state) => tray.setImage(icons[state]),
    setTooltip: (text) => tray.setToolTip(text),
    setMenu,
  };
}

function ownTray(view: TrayView): StatusIcon {
  return {
    setIcon(state): void {
      const image = imageAt(`${state}@2x`);
      view.setIcon({ size: image.getSize().width, pixels: image.toBitmap() });
    },
    setTooltip: (text) => view.setTooltip(text),
    setMenu: (items) => view.setMenu(items),
  };
}

export async function openTrayIcon(session: Session, events: TrayEvents): Promise<StatusIcon> {
  const own = await session.openOwnTray(events);
  return own ? ownTray(own) : electronsTray(events, (await session.tray()) !== 'desktop');
}
