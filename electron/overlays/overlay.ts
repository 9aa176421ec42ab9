import { type BrowserWindow, type Rectangle, screen } from 'electron';
import type { Page } from '../../src/ipc/contract';
import { overlayTitle } from '../../src/platform/wayland/kwin/overlay-title';
import { grown, isInside, type Point, type Size } from '../../src/profile/points';
import type { SettingValues } from '../../src/storage/settings';
import { type Pages, whenLoaded } from '../pages/pages';
import { acceptPresses, FLOATING } from './floating';

const MARGIN_PX = 8;

export type Side = SettingValues['dwellBar'];

/** In the middle of one side of the primary monitor, clear of its panels. */
export function atSide(side: Side, { width, height }: Size, inset = 0): Rectangle {
  const room = grown(screen.getPrimaryDisplay().workArea, -MARGIN_PX - inset);
  const across = { top: 0.5, right: 1, bottom: 0.5, left: 0 }[side];
  const down = { top: 0, right: 0.5, bottom: 1, left: 0.5 }[side];
  return {
    x: room.x + Math.round(across * (room.width - width)),
    y: room.y + Math.round(down * (room.height - height)),
    width,
    height,
  };
}

interface OverlayOptions {
  takesPointer?: boolean;
  /** On Plasma's Wayland, where our script in KWin must place it. */
  isPlacedByKwin?: boolean;
  /** Unlike transparency, a shape needs no compositor. */
  shape?: Rectangle[];
}

/** A small window that floats over everything, and never takes the focus. */
export class Overlay {
  private window: BrowserWindow | undefined;
  private isReady = false;
  private bounds: Rectangle | undefined;

  constructor(
    private readonly pages: Pages,
    private readonly page: Page,
    private readonly options: OverlayOptions = {},
  ) {}

  showAt(bounds: Rectangle, text?: string): void {
    if (JSON.stringify(bounds) === JSON.stringify(this.bounds)) return;
    this.bounds = bounds;
    this.window ??= this.create(bounds, text);
    this.place();
  }

  /** Keeps the page, so that it is back at once. */
  hide(): void {
    if (this.bounds) this.window?.hide();
    this.bounds = undefined;
  }

  close(): void {
    this.window?.destroy();
    this.forget();
  }

  get isVisible(): boolean {
    return this.window?.isVisible() === true;
  }

  covers(point: Point): boolean {
    return this.bounds !== undefined && isInside(point, this.bounds);
  }

  private forget(): void {
    this.window = this.bounds = undefined;
    this.isReady = false;
  }

  private place(): void {
    if (!this.isReady || !this.bounds) return;
    const { isPlacedByKwin } = this.options;
    this.window?.setBounds(this.bounds);
    if (isPlacedByKwin) this.window?.setTitle(overlayTitle(this.bounds));
    // Wayland has no way to show a window without offering it the focus.
    if (!this.window?.isVisible()) this.window?.[isPlacedByKwin ? 'show' : 'showInactive']();
  }

  private create(bounds: Rectangle, text: string | undefined): BrowserWindow {
    const { shape, takesPointer } = this.options;
    const isMac = process.platform === 'darwin';
    const window = this.pages.create(
      this.page,
      {
        ...bounds,
        ...FLOATING,
        // On Linux, Electron 43 and later give an opaque window a border, which a shape knows nothing of.
        transparent: process.platform !== 'win32',
      },
      text,
    );
    window.setAlwaysOnTop(true, 'screen-saver');
    // There the search takes a small overlay for part of the window behind it.
    if (isMac) window.setContentProtection(true);
    if (takesPointer) acceptPresses(window);
    whenLoaded(window, () => {
      if (shape && !isMac) window.setShape(shape);
      if (!takesPointer) window.setIgnoreMouseEvents(true);
      this.isReady = true;
      this.place();
    });
    // The desktop can close it too.
    window.on('closed', () => window === this.window && this.forget());
    window.webContents.on('render-process-gone', () =>
      setImmediate(() => {
        if (window !== this.window) return;
        const last = this.bounds;
        this.close();
        if (last) this.showAt(last, text);
      }),
    );
    return window;
  }
}
