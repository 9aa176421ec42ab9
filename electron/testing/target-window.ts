import { type BrowserWindow, screen } from 'electron';
import { eventually } from '../../src/app/eventually';
import type { Arrival, Target } from '../../src/app/self-test/target';
import type { Platform } from '../../src/platform/open-platform';
import { isMissing, required } from '../../src/platform/parts/missing';
import { isInside, type Point } from '../../src/profile/points';
import { Overlay } from '../overlays/overlay';
import type { Handlers } from '../pages/gateway';
import { type Pages, whenLoaded } from '../pages/pages';
import { fromPixels, toPixels } from '../system/display-geometry';
import { displayNear, geometryOf, placeOfPixel } from '../system/displays';

const SIZE = { width: 420, height: 280 } as const;
const SPOT_PX = 60;
const OVERLAY = { width: 100, height: 70 } as const;
const OVERLAY_MS = 10_000;

/** The self-test's window. It comes to the pointer, since the test may not move that until it is over the window. */
export class TargetWindow implements Target {
  readonly arrivals: Arrival[] = [];
  text = '';
  isResting = false;
  readonly handlers: Pick<Handlers, 'arrived'> = {
    arrived: ({ arrivals, text, isHovered, isResting }, { page }) => {
      this.arrivals.push(...arrivals);
      if (page === 'probe') {
        this.isOverlayShown = true;
        return '';
      }
      this.text = text;
      this.isResting = isResting;
      this.isHovered = isHovered;
      return this.announced;
    },
  };
  private readonly window: BrowserWindow;
  /** Undefined until the page is listening. */
  private isHovered: boolean | undefined;
  private announced = '';
  private isOverlayShown = false;

  constructor(
    private readonly pages: Pages,
    private readonly platform: Platform,
  ) {
    const window = pages.create('selftest', {
      ...(this.isBlind ? SIZE : this.boundsAtPointer()),
      frame: false,
      resizable: this.isBlind,
      hasShadow: false,
      roundedCorners: false,
      // Or Electron 43 and later would put a border between the bounds and the page.
      transparent: process.platform === 'linux',
      acceptFirstMouse: true,
    });
    this.window = window;
    window.setAlwaysOnTop(true, 'screen-saver');
    whenLoaded(window, () => {
      window.show();
      // It cannot go to the pointer, so it leaves the pointer little room elsewhere.
      if (this.isBlind) window.setFullScreen(true);
    });
  }

  whyMissed(withKeys = false): string | undefined {
    if (this.window.isDestroyed()) return "The self-test's window was closed.";
    if (this.isHovered === undefined || !this.window.isVisible())
      return "The self-test's window did not appear.";
    if (withKeys && !this.window.isFocused()) return "The self-test's window does not have the focus.";
    const isUnder = this.isBlind ? this.isHovered : this.isAt(this.pointer());
    return isUnder
      ? undefined
      : "The self-test's window is not under the pointer, so nothing more was sent. Move the pointer off any panel or window that stays on top.";
  }

  spot(): ReturnType<Target['spot']> {
    if (this.isBlind) return undefined;
    const bounds = this.window.getContentBounds();
    const geometry = geometryOf(screen.getDisplayMatching(bounds));
    const isLeft = placeOfPixel(this.pointer()).x < bounds.x + bounds.width / 2;
    const onScreen = toPixels(
      { x: bounds.x + (isLeft ? bounds.width - SPOT_PX : SPOT_PX), y: bounds.y + bounds.height - SPOT_PX },
      geometry,
    );
    if (!this.isAt(onScreen)) throw new Error("Another window covers part of the self-test's.");
    const { x, y } = fromPixels(onScreen, geometry);
    return { onScreen, onPage: { x: x - bounds.x, y: y - bounds.y } };
  }

  async withOverlayAt(onScreen: Point, use: () => Promise<unknown>): Promise<void> {
    const overlay = new Overlay(this.pages, 'probe', { takesPointer: true });
    const { x, y } = placeOfPixel(onScreen);
    const { width, height } = OVERLAY;
    this.isOverlayShown = false;
    overlay.showAt({ x: Math.round(x - width / 2), y: Math.round(y - height / 2), width, height });
    try {
      await eventually(() => this.isOverlayShown && overlay.isVisible, OVERLAY_MS);
      await use();
    } finally {
      overlay.close();
    }
  }

  announce(text: string): void {
    this.announced = text;
  }

  /** On Wayland only the page knows of the pointer. */
  private get isBlind(): boolean {
    return (
      this.platform.limitations.pointer !== undefined || this.platform.session.logicalMonitors !== undefined
    );
  }

  private pointer(): Point {
    return required(this.platform.screen).pointer();
  }

  private boundsAtPointer(): Electron.Rectangle {
    const { x, y } = placeOfPixel(this.pointer());
    const room = displayNear({ x, y }).workArea;
    const centred = (at: number, start: number, length: number, size: number): number =>
      Math.round(Math.max(start, Math.min(at - size / 2, start + length - size)));
    return {
      ...SIZE,
      x: centred(x, room.x, room.width, SIZE.width),
      y: centred(y, room.y, room.height, SIZE.height),
    };
  }

  private isAt(point: Point): boolean {
    const { windows, session } = this.platform;
    if (!isInside(placeOfPixel(point), this.window.getContentBounds())) return false;
    if (!isMissing(windows)) return windows.isOursAt(point);
    const number = session.windowNumberAt?.(point);
    return number === undefined
      ? this.isHovered === true
      : this.window.getMediaSourceId().startsWith(`window:${number}:`);
  }
}
