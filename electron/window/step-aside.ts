import { type BrowserWindow, screen } from 'electron';
import type { Instance } from '../../src/app/instance';
import { isMissing } from '../../src/platform/parts/missing';
import { effectsOf } from '../../src/profile/effects';
import { grown, isInside, type Point } from '../../src/profile/points';
import { fromPixels } from '../system/display-geometry';
import { geometryOf } from '../system/displays';
import type { MainWindow } from './main-window';

const RECHECK_MS = 100;
/** Electron's bounds leave out the frame on X11. */
const FRAME_PX = 48;
/** A recording may pass over the window at thousands of points, and each question is a round trip. */
const MOST_QUESTIONS = 40;

/** A point that lies under the window is meant for what is behind it. The run waits until it is uncovered. */
export class StepAside {
  private timer: NodeJS.Timeout | undefined;
  private restoreAfterRun = false;
  private nearby: { points: readonly Point[]; bounds: string; sample: Point[] } | undefined;

  constructor(
    private readonly instance: Instance,
    private readonly window: MainWindow,
  ) {
    const { controller } = instance;
    controller.on('starting', () => {
      this.timer = setInterval(() => this.check(), RECHECK_MS);
      if (!this.check()) return;
      this.restoreAfterRun = this.isBlind || window.current?.isFocused() === true;
      // Some Wayland desktops cannot minimise.
      if (this.isBlind) window.current?.hide();
      else window.current?.minimize();
    });
    controller.on('stopped', () => {
      clearInterval(this.timer);
      controller.holdBack(this, undefined);
      if (this.restoreAfterRun && this.isBlind) window.current?.show();
      else if (this.restoreAfterRun) window.current?.restore();
      this.restoreAfterRun = false;
    });
  }

  /** On Wayland a window does not know where it is, so it may cover any point. */
  private get isBlind(): boolean {
    return this.instance.platform.session.logicalMonitors !== undefined;
  }

  private check(): boolean {
    const { controller, platform } = this.instance;
    const window = this.window.current;
    const isOurs = (point: Point): boolean =>
      isMissing(platform.windows) ? window?.isMinimized() === false : platform.windows.isOursAt(point);
    const isCovered =
      window?.isVisible() === true &&
      (this.isBlind ? effectsOf(controller.playing).moves : this.pointsNear(window).some(isOurs));
    controller.holdBack(this, isCovered ? 'covered' : undefined);
    return isCovered;
  }

  private pointsNear(window: BrowserWindow): Point[] {
    const { points } = effectsOf(this.instance.controller.playing);
    const bounds = window.getBounds();
    if (this.nearby?.points === points && this.nearby.bounds === JSON.stringify(bounds))
      return this.nearby.sample;
    const geometry = geometryOf(screen.getDisplayMatching(bounds));
    const within = (margin: number): Point[] => {
      const area = grown(bounds, margin);
      const all = points.filter((point) => isInside(fromPixels(point, geometry), area));
      return all.filter((_, index) => index % Math.ceil(all.length / MOST_QUESTIONS) === 0);
    };
    const sample = isMissing(this.instance.platform.windows)
      ? within(0)
      : [...new Set([...within(0), ...within(FRAME_PX)])];
    this.nearby = { points, bounds: JSON.stringify(bounds), sample };
    return sample;
  }
}
