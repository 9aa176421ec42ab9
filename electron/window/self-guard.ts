import { type BrowserWindow, screen } from 'electron';
import type { Instance } from '../../src/app/instance';
import type { Page } from '../../src/ipc/contract';
import { isMissing } from '../../src/platform/parts/missing';
import { effectsOf } from '../../src/profile/effects';
import { isButton } from '../../src/profile/inputs';
import type { Point } from '../../src/profile/points';
import { fromPixels } from '../system/display-geometry';
import { geometryOf } from '../system/displays';
import type { MainWindow } from './main-window';

const RECHECK_MS = 100;

function covers(window: BrowserWindow): (point: Point) => boolean {
  const { x, y, width, height } = window.getBounds();
  return (point) => point.x >= x && point.y >= y && point.x < x + width && point.y < y + height;
}

/** Keeps a run from working Staccato's own controls. */
export class SelfGuard {
  private readonly hovered = new Set<Page | 'menu'>();
  /** A run with fixed points may begin with the pointer on Start; it takes the pointer away itself. */
  private hasPointerLeft = false;
  private restoreAfterRun = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly instance: Instance,
    private readonly window: MainWindow,
  ) {
    const { controller } = instance;
    window.on('focusChanged', () => this.update()).on('gone', () => this.hover('main', false));
    controller.on('changed', () => this.update());
    controller.on('started', () => this.stepAside());
    controller.on('stopped', () => {
      this.hovered.delete('palette');
      this.hasPointerLeft = false;
      if (this.restoreAfterRun) window.current?.restore();
      this.restoreAfterRun = false;
    });
  }

  hover(page: Page | 'menu', isOver: boolean): void {
    if (isOver) this.hovered.add(page);
    else this.hovered.delete(page);
    this.update();
  }

  private update(): void {
    const { controller } = this.instance;
    const isPaused = this.wouldHitUs();
    controller.pause(isPaused);
    clearTimeout(this.timer);
    // A page is not told when the pointer is taken from it by a program, so a pause is checked again.
    if (isPaused && controller.isActive) this.timer = setTimeout(() => this.update(), RECHECK_MS);
  }

  private wouldHitUs(): boolean {
    const { profile, isActive } = this.instance.controller;
    // Someone who dwells needs those clicks to work this window too.
    if (profile.mode === 'dwell') return this.hovered.has('palette');
    if (this.hovered.has('menu')) return true;
    const window = this.window.current;
    if (!window || window.isMinimized()) return false;
    const { pressed, moves } = effectsOf(profile);
    if (!pressed.some(isButton)) return !moves && window.isFocused();
    const isOver = this.hovered.has('main') && this.confirmsPointerOver(window);
    this.hasPointerLeft ||= isActive && !isOver;
    return isOver && (!moves || this.hasPointerLeft);
  }

  /** A page's word is checked as far as the desktop allows, because a pause that never ends would look like a fault. */
  private confirmsPointerOver(window: BrowserWindow): boolean {
    const { windows, limitations } = this.instance.platform;
    if (limitations.pointer) return true;
    if (isMissing(windows)) return covers(window)(screen.getCursorScreenPoint());
    return windows.isPointerOver(window.getNativeWindowHandle().readUInt32LE(0));
  }

  /** A point that lies under the window is meant for what is behind it. */
  private stepAside(): void {
    const window = this.window.current;
    if (!window || window.isMinimized()) return;
    const [geometry, isCovered] = [geometryOf(screen.getDisplayMatching(window.getBounds())), covers(window)];
    if (
      !effectsOf(this.instance.controller.profile).points.some((point) =>
        isCovered(fromPixels(point, geometry)),
      )
    )
      return;
    this.restoreAfterRun = window.isFocused();
    window.minimize();
  }
}
