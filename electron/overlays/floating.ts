import type { BrowserWindow, BrowserWindowConstructorOptions } from 'electron';
import { MOUSE_ACTIVATE, passOnNextPress } from '../../src/platform/windows/inactive-presses';

/** For a window that floats over everything, and never takes the focus. */
export const FLOATING: BrowserWindowConstructorOptions = {
  frame: false,
  // Windows would give it a least size and an unseen border, which crop a small shape.
  thickFrame: false,
  // This also keeps an X11 window manager from moving it clear of the panels.
  focusable: false,
  // Or its edges would be handles, which take the pointer.
  resizable: false,
  alwaysOnTop: true,
  skipTaskbar: true,
  hasShadow: false,
  roundedCorners: false,
  acceptFirstMouse: true,
  // Only a panel shows over another app that is in full screen.
  ...(process.platform === 'darwin' && { type: 'panel' }),
};

/** On Windows, such a window otherwise gets the release of a button but never its press. */
export function acceptPresses(window: BrowserWindow): void {
  if (process.platform !== 'win32') return;
  const handle = window.getNativeWindowHandle().readBigUInt64LE();
  passOnNextPress(handle);
  window.hookWindowMessage(MOUSE_ACTIVATE, () => passOnNextPress(handle));
}
