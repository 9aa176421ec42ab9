import { type BrowserWindow, screen } from 'electron';
import { eventually } from '../../src/app/eventually';
import type { Arrival, Target } from '../../src/app/self-test/target';
import type { Platform } from '../../src/platform/open-platform';
import { isMissing, required } from '../../src/platform/parts/missing';
import { Failure } from '../../src/profile/errors';
import { isInside, type Point } from '../../src/profile/points';
import type { Words } from '../../src/text/words';
import { say } from '../../src/text/words';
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
  private announced: Words = '';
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

  whyMissed(withKeys = false): Words | undefined {
    if (this.window.isDestroyed()) return say('selfTest.window');
    if (this.isHovered === undefined || !this.window.isVisible()) return say('selfTest.windowDid');
    if (withKeys && !this.window.isFocused()) return say('selfTest.windowNot');
    const isUnder = this.isBlind ? this.isHovered : this.isAt(this.pointer());
    return isUnder ? undefined : say('selfTest.windowNotUnder');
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
    if (!this.isAt(onScreen)) throw new Failure(say('selfTest.anotherWindowCovers'));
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

  announce(text: Words): void {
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
