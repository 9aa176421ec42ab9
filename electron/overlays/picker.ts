import { setTimeout as delay } from 'node:timers/promises';
import {
  type BrowserWindow,
  type Display,
  desktopCapturer,
  globalShortcut,
  screen,
  type WebContents,
} from 'electron';
import type { PickerView } from '../../src/ipc/contract';
import type { Point } from '../../src/profile/points';
import type { Pages } from '../pages/pages';
import { fromPixels, toPixels } from '../system/display-geometry';
import { geometryOf } from '../system/displays';
import type { MainWindow } from '../window/main-window';

/** Long enough for the window's fading out to end before the screen is pictured. */
const HIDE_MS = 250;

interface Sheet {
  window: BrowserWindow;
  display: Display;
  backdrop: string | null;
}

/** X11 without a compositor shows a see-through window as black, so there a picture of the screen stands in. */
async function backdropOf(display: Display): Promise<string | null> {
  if (process.platform !== 'linux') return null;
  const pixels = (length: number): number => Math.round(length * display.scaleFactor);
  const thumbnailSize = { width: pixels(display.size.width), height: pixels(display.size.height) };
  const sources = await desktopCapturer.getSources({ types: ['screen'], thumbnailSize }).catch(() => []);
  const index = screen.getAllDisplays().findIndex(({ id }) => id === display.id);
  const source = sources.find(({ display_id }) => display_id === String(display.id)) ?? sources[index];
  return source ? `data:image/jpeg;base64,${source.thumbnail.toJPEG(85).toString('base64')}` : null;
}

/** Covers every monitor with a sheet on which points are shown and picked. */
export class Picker {
  private sheets: Sheet[] = [];
  private shown: readonly Point[] = [];
  private picked: Point[] = [];
  private most = 0;
  private resolve: (() => void) | undefined;

  constructor(
    private readonly pages: Pages,
    private readonly main: MainWindow,
  ) {}

  /** Resolves with up to `most` new points, in pixels. */
  async pick(shown: readonly Point[], most: number): Promise<Point[]> {
    if (this.resolve) return [];
    [this.shown, this.picked, this.most] = [shown, [], most];
    const finished = new Promise<void>((resolve) => {
      this.resolve = resolve;
    });
    this.main.current?.hide();
    await delay(HIDE_MS);
    const displays = screen.getAllDisplays();
    const backdrops = await Promise.all(displays.map(backdropOf));
    this.sheets = displays.map((display, index) => this.cover(display, backdrops[index] ?? null));
    const hasEscape = globalShortcut.register('Escape', () => this.finish());
    await finished;
    if (hasEscape) globalShortcut.unregister('Escape');
    for (const { window } of this.sheets.splice(0)) if (!window.isDestroyed()) window.destroy();
    this.resolve = undefined;
    this.main.open();
    return this.picked;
  }

  viewFor(contents: WebContents): PickerView {
    const { display, backdrop } = this.sheetOf(contents);
    const marks = [...this.shown, ...this.picked].map((point, index) => {
      const { x, y } = fromPixels(point, geometryOf(display));
      return { x: x - display.bounds.x, y: y - display.bounds.y, number: index + 1 };
    });
    return { backdrop, marks, most: this.most };
  }

  /** `place` is on the sheet, which lies exactly over its monitor. */
  add(place: Point, contents: WebContents): PickerView {
    const { display } = this.sheetOf(contents);
    const onScreen = { x: display.bounds.x + place.x, y: display.bounds.y + place.y };
    if (this.picked.length < this.most) this.picked.push(toPixels(onScreen, geometryOf(display)));
    if (this.picked.length >= this.most) setImmediate(() => this.finish());
    return { ...this.viewFor(contents), backdrop: null };
  }

  finish(): void {
    this.resolve?.();
  }

  private sheetOf(contents: WebContents): Sheet {
    const sheet = this.sheets.find(({ window }) => !window.isDestroyed() && window.webContents === contents);
    if (!sheet) throw new Error('No points are being picked');
    return sheet;
  }

  private cover(display: Display, backdrop: string | null): Sheet {
    // Chromium takes a pixel off a window that is exactly a monitor's size.
    const bounds = { ...display.bounds, width: display.bounds.width + 1, height: display.bounds.height + 1 };
    const window = this.pages.create('picker', {
      ...bounds,
      frame: false,
      alwaysOnTop: true,
      skipTaskbar: true,
      hasShadow: false,
      enableLargerThanScreen: true,
      transparent: process.platform !== 'linux',
      // This also keeps an X11 window manager from moving it clear of the panels.
      focusable: false,
      acceptFirstMouse: true,
      // Or its edges would be handles, where no point could be picked.
      resizable: false,
    });
    window.once('ready-to-show', () => {
      window.setAlwaysOnTop(true, 'screen-saver');
      // Again, since a new window is sized by the primary monitor's scale.
      window.setBounds(bounds);
      window.showInactive();
    });
    window.on('closed', () => this.finish());
    window.webContents.on('render-process-gone', () => this.finish());
    return { window, display, backdrop };
  }
}
