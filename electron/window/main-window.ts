import { EventEmitter } from 'node:events';
import { type BrowserWindow, nativeTheme, screen } from 'electron';
import type { Session } from '../../src/platform/parts/session';
import { type Pages, whenLoaded } from '../pages/pages';

const SIZE = { width: 440, height: 560, minWidth: 400, minHeight: 480 } as const;
/** Room for a title bar, whose height is not known before the window is shown. */
const FRAME_PX = 44;

interface MainWindowEvents {
  opened: [BrowserWindow];
  /** The user closed it, and the app goes on. */
  closedToTray: [];
  gone: [];
}

/** The one settings window. Closing it destroys it, which frees its renderer. */
export class MainWindow extends EventEmitter<MainWindowEvents> {
  current: BrowserWindow | undefined;
  private isOnTop = false;
  private isForcedDark = false;

  constructor(
    private readonly pages: Pages,
    private readonly session: Session,
    private readonly quit: () => void,
  ) {
    super();
  }

  keepOnTop(isOnTop: boolean): void {
    if (isOnTop !== this.isOnTop) this.current?.setAlwaysOnTop(isOnTop);
    this.isOnTop = isOnTop;
  }

  open(): BrowserWindow {
    if (!this.current) {
      this.current = this.create();
      this.emit('opened', this.current);
      return this.current;
    }
    if (this.current.isMinimized()) this.current.restore();
    this.current.show();
    return this.current;
  }

  private create(): BrowserWindow {
    const room = screen.getPrimaryDisplay().workArea;
    this.followTheme();
    const window = this.pages.create('main', {
      title: 'Staccato',
      width: Math.min(SIZE.width, room.width),
      height: Math.min(SIZE.height, room.height - FRAME_PX),
      minWidth: Math.min(SIZE.minWidth, room.width),
      minHeight: Math.min(SIZE.minHeight, room.height - FRAME_PX),
      alwaysOnTop: this.isOnTop,
      useContentSize: true,
      fullscreenable: false,
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#16171d' : '#f6f6f9',
    });
    let hasCrashed = false;
    let hasShown = false;
    whenLoaded(window, () => {
      hasShown = true;
      window.show();
    });
    window.on('focus', () => this.followTheme());
    window.webContents.on('render-process-gone', () => {
      hasCrashed = true;
      setImmediate(() => window.isDestroyed() || window.destroy());
    });
    window.on('closed', () => {
      this.current = undefined;
      this.emit('gone');
      void this.session.tray().then((tray) => {
        // With no tray, an app without a window could be neither seen nor quit.
        if (tray === 'none') return hasCrashed && hasShown ? this.open() : this.quit();
        return hasCrashed || this.emit('closedToTray');
      });
    });
    return window;
  }

  /** Where a settings portal has no preference, Chromium takes that for light, whatever the GTK theme. */
  private followTheme(): void {
    const isDark = this.session.hasDarkTheme();
    if (isDark !== this.isForcedDark) nativeTheme.themeSource = isDark ? 'dark' : 'system';
    this.isForcedDark = isDark;
  }
}
