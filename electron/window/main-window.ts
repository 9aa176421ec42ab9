import { EventEmitter } from 'node:events';
import { type BrowserWindow, nativeTheme } from 'electron';
import type { Pages } from '../pages/pages';

/** The one settings window. Closing it destroys it, which frees its renderer. */
export class MainWindow extends EventEmitter<{ gone: []; focusChanged: [] }> {
  current: BrowserWindow | undefined;

  constructor(
    private readonly pages: Pages,
    private readonly hasTray: () => Promise<boolean>,
    private readonly quit: () => void,
  ) {
    super();
  }

  open(): BrowserWindow {
    if (!this.current) {
      this.current = this.create();
      return this.current;
    }
    if (this.current.isMinimized()) this.current.restore();
    this.current.show();
    return this.current;
  }

  private create(): BrowserWindow {
    const window = this.pages.create('main', {
      title: 'Staccato',
      width: 440,
      height: 560,
      minWidth: 400,
      minHeight: 480,
      useContentSize: true,
      fullscreenable: false,
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#16171d' : '#f6f6f9',
    });
    let hasCrashed = false;
    let hasShown = false;
    // Not 'ready-to-show': on Wayland a hidden window is never painted, so that never comes.
    window.webContents.once('did-finish-load', () => {
      hasShown = true;
      window.show();
    });
    window.on('focus', () => this.emit('focusChanged')).on('blur', () => this.emit('focusChanged'));
    window.webContents.on('render-process-gone', () => {
      hasCrashed = true;
      setImmediate(() => window.destroy());
    });
    window.on('closed', () => {
      this.current = undefined;
      this.emit('gone');
      // With no tray, an app without a window could be neither seen nor quit.
      void this.hasTray().then((has) => has || (hasCrashed && hasShown ? this.open() : this.quit()));
    });
    return window;
  }
}
