import { type BrowserWindow, screen } from 'electron';
import type { Instance } from '../../src/app/instance';
import { guardFor } from '../../src/engine/main/guard';
import type { PauseReason } from '../../src/engine/shared/pause-reasons';
import type { Guard } from '../../src/engine/shared/plan';
import { now } from '../../src/platform/clock';
import { isMissing } from '../../src/platform/parts/missing';
import { isInside } from '../../src/profile/points';
import type { MainWindow } from './main-window';

const RECHECK_MS = 50;
/** A close that comes this soon after a run's click is taken for that click. */
const OWN_CLICK_MS = 300;

/**
 * Keeps a run off the window where the workers cannot ask what is under the pointer. The page's word comes late, and
 * covers neither the frame nor a pop-up, but a click on either of those leaves the window with the focus.
 */
export class FallbackGuard {
  private isHovered = false;
  /** A run with fixed points may begin with the pointer on Start; it takes the pointer away itself. */
  private hasPointerLeft = false;
  private clickingAt = Number.NEGATIVE_INFINITY;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly instance: Instance,
    private readonly window: MainWindow,
  ) {
    if (!isMissing(instance.platform.windows)) return;
    const { controller } = instance;
    window.on('gone', () => this.hover(false));
    window.on('opened', (opened) => {
      opened.on('focus', () => this.update()).on('blur', () => this.update());
      opened.on('hide', () => this.hover(false));
      opened.on('close', (event) => now() - this.clickingAt < OWN_CLICK_MS && event.preventDefault());
    });
    controller.on('starting', () => {
      this.hasPointerLeft = false;
      this.update();
      this.timer ??= setInterval(() => this.update(), RECHECK_MS);
    });
    controller.on('stopped', () => {
      if (controller.isActive) return;
      clearInterval(this.timer);
      this.timer = undefined;
    });
  }

  /** Returns whether the run is now held back. */
  hover(isOver: boolean): boolean {
    this.isHovered = isOver;
    return isMissing(this.instance.platform.windows) && this.update();
  }

  private update(): boolean {
    const { controller } = this.instance;
    const profiles = controller.isActive ? controller.playing : [controller.profile];
    const guards = profiles.flatMap((profile) => guardFor(profile, { panels: false }) ?? []);
    const window = this.window.current;
    const reason =
      window?.isVisible() && !window.isMinimized()
        ? guards.map((guard) => this.reasonFor(guard, window)).find(Boolean)
        : undefined;
    if (!reason && controller.isActive && guards.some(({ clicks }) => clicks === 'following'))
      this.clickingAt = now();
    controller.holdBack(this, reason);
    return reason !== undefined;
  }

  private reasonFor({ clicks, focus }: Guard, window: BrowserWindow): PauseReason | undefined {
    const isFocused = window.isFocused();
    if (focus && isFocused) return 'focus';
    if (clicks === 'none') return undefined;
    if (this.instance.platform.limitations.pointer)
      return this.isHovered ? 'window' : isFocused ? 'focus' : undefined;
    const isOver =
      (this.isHovered || isFocused) && isInside(screen.getCursorScreenPoint(), window.getBounds());
    this.hasPointerLeft ||= !isOver;
    return isOver && (clicks === 'following' || this.hasPointerLeft) ? 'window' : undefined;
  }
}
