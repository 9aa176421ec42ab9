import { type Rectangle, screen } from 'electron';
import type { Point } from '../../src/profile/points';
import type { Pages } from '../pages/pages';
import { Overlay } from './overlay';

const SIZE_PX = 40;
const OFFSET_PX = 14;

/** A disc as rows of pixels. */
function disc(size: number): Rectangle[] {
  return Array.from({ length: size }, (_, y) => {
    const half = Math.round(Math.sqrt((size / 2) ** 2 - (y + 0.5 - size / 2) ** 2));
    return { x: size / 2 - half, y, width: 2 * half, height: 1 };
  });
}

/** The countdown to a dwell click. */
export class DwellRing {
  private readonly overlay: Overlay;

  constructor(pages: Pages) {
    this.overlay = new Overlay(pages, 'ring', { shape: disc(SIZE_PX) });
  }

  /** Beside the pointer, not under it, so that it hides nothing that is being aimed at. */
  follow(place: Point, isCounting: boolean): void {
    const pointer = { x: Math.round(place.x), y: Math.round(place.y) };
    const { x, y, width, height } = screen.getDisplayNearestPoint(pointer).bounds;
    const beside = (at: number, end: number): number =>
      at + OFFSET_PX + SIZE_PX <= end ? at + OFFSET_PX : at - OFFSET_PX - SIZE_PX;
    const bounds = {
      x: beside(pointer.x, x + width),
      y: beside(pointer.y, y + height),
      width: SIZE_PX,
      height: SIZE_PX,
    };
    if (isCounting) this.overlay.showAt(bounds);
    else this.overlay.hide();
  }

  close(): void {
    this.overlay.close();
  }
}
