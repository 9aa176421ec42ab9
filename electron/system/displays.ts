import { type Display, screen } from 'electron';
import { isInside, type Point } from '../../src/profile/points';
import type { Geometry } from './display-geometry';
import { fromPixels } from './display-geometry';

/** macOS aims clicks in the same points that Electron uses. */
export function pixelScaleOf(display: Display): number {
  return process.platform === 'darwin' ? 1 : display.scaleFactor;
}

export function geometryOf(display: Display): Geometry {
  const origin = { x: display.bounds.x, y: display.bounds.y };
  const scale = pixelScaleOf(display);
  // The typings offer both ways everywhere, but each exists on one system only.
  if (process.platform === 'win32') return { origin, scale, pixelOrigin: screen.dipToScreenPoint(origin) };
  return { origin, scale, pixelOrigin: process.platform === 'linux' ? display.nativeOrigin : origin };
}

/** A screen's pixel in Electron's units, by the scale of the monitor that shows it. */
export function placeOfPixel(pixel: Point): Point {
  const displays = screen.getAllDisplays();
  const display = displays.find((each) => isInside(fromPixels(pixel, geometryOf(each)), each.bounds));
  return fromPixels(pixel, geometryOf(display ?? screen.getPrimaryDisplay()));
}

/** `place` is in Electron's units, of which it takes only whole ones. */
export function displayNear({ x, y }: Point): Display {
  return screen.getDisplayNearestPoint({ x: Math.round(x), y: Math.round(y) });
}
