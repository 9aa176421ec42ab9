import {
  type BrowserWindow,
  type Display,
  desktopCapturer,
  globalShortcut,
  screen,
  type WebContents,
} from 'electron';
import {
  CHANNELS,
  type PickerKey,
  type PickerTask,
  type PickerView,
  type Push,
} from '../../src/ipc/contract';
import { type Area, isInside, movedBy, opposite, type Point } from '../../src/profile/points';
import { NOTCHES } from '../../src/profile/profile';
import type { Words } from '../../src/text/words';
import type { Handlers } from '../pages/gateway';
import type { Pages } from '../pages/pages';
import { fromPixels, type Geometry, toPixels } from '../system/display-geometry';
import { geometryOf } from '../system/displays';
import { acceptPresses, FLOATING } from './floating';

/** Its places are in the units of a point. */
export interface PickOrder {
  task: PickerTask;
  headline: Words;
  /** How many points to take. */
  most: number;
  shown?: readonly Point[];
  frozen?: PickerView['backdrops'];
  outlines?: PickerView['outlines'];
}

/** With Shift, an arrow key moves by one. */
const ARROW_PX = 10;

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

/** Covers every monitor with a sheet on which points and boxes are shown and picked. */
export class Picker {
  readonly handlers: Pick<Handlers, 'picker' | 'picked' | 'pickerDone'> = {
    picker: (_request, { contents }) => this.viewFor(contents),
    picked: (point, { contents }) => this.add(point, contents),
    pickerDone: () => this.finish(),
  };
  private sheets: Sheet[] = [];
  private order: PickOrder = { task: 'show', headline: '', most: 0 };
  private picked: Point[] = [];
  private resolve: (() => void) | undefined;

  constructor(
    private readonly pages: Pages,
    /** On Wayland: the desktop's monitors, in the units of a point. */
    private readonly monitors?: readonly Area[],
  ) {}

  /** Resolves with the new points, in pixels. */
  async pick(order: PickOrder): Promise<Point[]> {
    if (this.resolve) return [];
    this.order = order;
    this.picked = [];
    const finished = new Promise<void>((resolve) => {
      this.resolve = resolve;
    });
    const displays = screen.getAllDisplays();
    const backdrops = await Promise.all(this.monitors || order.frozen ? [] : displays.map(backdropOf));
    this.sheets = displays.map((display, index) => this.cover(display, backdrops[index] ?? null));
    // The sheets never take the focus, so their keys are asked for globally. Wayland does not allow that.
    const keys = [...(this.monitors ? [] : this.keys)].filter(([key, act]) =>
      globalShortcut.register(key, act),
    );
    await finished;
    for (const [key] of keys) globalShortcut.unregister(key);
    for (const { window } of this.sheets.splice(0)) if (!window.isDestroyed()) window.destroy();
    this.resolve = undefined;
    return this.picked;
  }

  private get keys(): Map<string, () => void> {
    // To the sheet under the pointer.
    const tell = (pickerKey: PickerKey) => (): void => {
      const pointer = screen.getCursorScreenPoint();
      const sheet = this.sheets.find(({ display }) => isInside(pointer, display.bounds));
      if (!sheet || sheet.window.isDestroyed()) return;
      const push: Push = {
        pickerKey: { ...pickerKey, pointer: movedBy(pointer, opposite(sheet.display.bounds)) },
      };
      sheet.window.webContents.send(CHANNELS.push, push);
    };
    const arrows = Object.entries(NOTCHES).flatMap(([direction, { dx, dy }]): [string, () => void][] => [
      [direction, tell({ by: { x: dx * ARROW_PX, y: dy * ARROW_PX } })],
      [`Shift+${direction}`, tell({ by: { x: dx, y: dy } })],
    ]);
    return new Map([['Escape', () => this.finish()], ['Enter', tell({})], ['Space', tell({})], ...arrows]);
  }

  private viewFor(contents: WebContents): PickerView {
    const { display, backdrop } = this.sheetOf(contents);
    const { task, headline, most, shown = [], frozen = [], outlines = [] } = this.order;
    const geometry = this.geometryOf(display);
    const pointOnSheet = (point: Point): Point =>
      movedBy(fromPixels(point, geometry), opposite(display.bounds));
    const onSheet = <Placed extends Area>(area: Placed): Placed => ({
      ...area,
      ...pointOnSheet(area),
      width: area.width / geometry.scale,
      height: area.height / geometry.scale,
    });
    const points = task === 'points' ? [...shown, ...this.picked] : [];
    return {
      task,
      headline,
      most,
      backdrops: backdrop ? [{ ...display.size, x: 0, y: 0, url: backdrop }] : frozen.map(onSheet),
      outlines: outlines.map(onSheet),
      marks: points.map((point, index) => ({ ...pointOnSheet(point), number: index + 1 })),
      hasKeys: !this.monitors,
    };
  }

  /** `place` is on the sheet, which lies exactly over its monitor. */
  private add(place: Point, contents: WebContents): PickerView['marks'] {
    const { display } = this.sheetOf(contents);
    const onScreen = movedBy(place, display.bounds);
    if (this.picked.length < this.order.most) this.picked.push(toPixels(onScreen, this.geometryOf(display)));
    if (this.picked.length >= this.order.most) setImmediate(() => this.finish());
    return this.viewFor(contents).marks;
  }

  private finish(): void {
    this.resolve?.();
  }

  /** XWayland has the same monitors in the same arrangement, but perhaps at another size. */
  private geometryOf(display: Display): Geometry {
    const byPlace = (a: Point, b: Point): number => a.x - b.x || a.y - b.y;
    const index = screen
      .getAllDisplays()
      .sort((a, b) => byPlace(a.bounds, b.bounds))
      .findIndex(({ id }) => id === display.id);
    const monitor = this.monitors?.toSorted(byPlace)[index];
    return monitor
      ? { origin: display.bounds, pixelOrigin: monitor, scale: monitor.width / display.bounds.width }
      : geometryOf(display);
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
      ...FLOATING,
      enableLargerThanScreen: true,
      // Also with a backdrop: Electron 43 and later give an opaque window a border, which would shift every point.
      transparent: true,
    });
    acceptPresses(window);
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
