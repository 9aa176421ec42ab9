import { type BrowserWindow, screen } from 'electron';
import type { Instance } from '../../src/app/instance';
import { now } from '../../src/platform/clock';
import { isMissing } from '../../src/platform/parts/missing';
import { type Effects, effectsOf } from '../../src/profile/effects';
import { type Area, grown, isInside, type Point } from '../../src/profile/points';
import { fromPixels } from '../system/display-geometry';
import { geometryOf } from '../system/displays';
import type { MainWindow } from './main-window';

const RECHECK_MS = 100;
/** Electron's bounds leave out the frame on X11. */
const FRAME_PX = 48;
/** A recording may pass over the window at thousands of points, and each question is a round trip. */
const MOST_QUESTIONS = 40;
/** A window that is fading out can still be seen, and its colours found. */
const FADE_MS = 350;

/** A point that lies under the window is meant for what is behind it. The run waits until it is uncovered. */
export class StepAside {
  private timer: NodeJS.Timeout | undefined;
  private restoreAfterRun = false;
  private coveredUntil = 0;
  /** The corners of what was last picked to be looked for. */
  private clear: Point[] = [];
  private nearby = new WeakMap<readonly Point[], { key: string; sample: Point[] }>();

  constructor(
    private readonly instance: Instance,
    private readonly window: MainWindow,
  ) {
    const { controller } = instance;
    controller.on('starting', () => {
      this.watchIfNeeded();
      if (!this.check()) return;
      this.restoreAfterRun ||= this.isBlind || window.current?.isFocused() === true;
      // Some Wayland desktops cannot minimise.
      if (this.isBlind) window.current?.hide();
      else window.current?.minimize();
    });
    controller.on('changed', () => controller.isActive && this.watchIfNeeded());
    controller.on('stopped', () => {
      if (controller.isActive) return;
      clearInterval(this.timer);
      this.timer = undefined;
      controller.holdBack(this, undefined);
      if (this.restoreAfterRun && this.isBlind) window.current?.show();
      else if (this.restoreAfterRun) window.current?.restore();
      this.restoreAfterRun = false;
    });
  }

  /** It is likely to appear where it was picked, so the window must not hide that place. */
  keepClear({ x, y, width, height }: Area): void {
    this.clear = [x, x + width - 1].flatMap((across) =>
      [y, y + height - 1].map((down) => ({ x: across, y: down })),
    );
    this.nearby = new WeakMap();
  }

  /** On Wayland a window does not know where it is, so it may cover any point. */
  private get isBlind(): boolean {
    return this.instance.platform.session.logicalMonitors !== undefined;
  }

  /** The window is in nobody's way while runs only click at the pointer or press keys. */
  private watchIfNeeded(): void {
    if (this.timer) return;
    const effects = this.instance.controller.playing.map(effectsOf);
    if (effects.some(({ moves, targets }) => moves || targets.length > 0))
      this.timer = setInterval(() => this.check(), RECHECK_MS);
  }

  private check(): boolean {
    const { controller, platform } = this.instance;
    const window = this.window.current;
    const isOurs = (point: Point): boolean =>
      isMissing(platform.windows) ? window?.isMinimized() === false : platform.windows.isOursAt(point);
    const effects = controller.playing.map(effectsOf);
    // Where the search cannot tell our window from others, it must not see it at all.
    const couldBeFound = effects.some(({ targets }) => targets.length > 0) && isMissing(platform.windows);
    const isCovered =
      window?.isVisible() === true &&
      (couldBeFound
        ? !window.isMinimized()
        : effects.some((each) => (this.isBlind ? each.moves : this.pointsNear(window, each).some(isOurs))));
    if (isCovered && couldBeFound) this.coveredUntil = now() + FADE_MS;
    controller.holdBack(this, isCovered || now() < this.coveredUntil ? 'covered' : undefined);
    return isCovered;
  }

  private pointsNear(window: BrowserWindow, { points, targets }: Effects): Point[] {
    const bounds = window.getBounds();
    const key = JSON.stringify([bounds, targets.length]);
    const known = this.nearby.get(points);
    if (known?.key === key) return known.sample;
    const geometry = geometryOf(screen.getDisplayMatching(bounds));
    const within = (margin: number): Point[] => {
      const area = grown(bounds, margin);
      const all = points
        .concat(targets.length > 0 ? this.clear : [])
        .filter((point) => isInside(fromPixels(point, geometry), area));
      return all.filter((_, index) => index % Math.ceil(all.length / MOST_QUESTIONS) === 0);
    };
    const sample = isMissing(this.instance.platform.windows)
      ? within(0)
      : [...new Set([...within(0), ...within(FRAME_PX)])];
    this.nearby.set(points, { key, sample });
    return sample;
  }
}
