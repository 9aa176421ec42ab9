import type { Point } from '../../src/profile/points';

/** Where one monitor is, in Electron's scaled units and in the pixels that clicks are aimed with. */
export interface Geometry {
  origin: Point;
  pixelOrigin: Point;
  scale: number;
}

export function toPixels({ x, y }: Point, { origin, pixelOrigin, scale }: Geometry): Point {
  return {
    x: pixelOrigin.x + Math.round((x - origin.x) * scale),
    y: pixelOrigin.y + Math.round((y - origin.y) * scale),
  };
}

export function fromPixels({ x, y }: Point, { origin, pixelOrigin, scale }: Geometry): Point {
  return { x: origin.x + (x - pixelOrigin.x) / scale, y: origin.y + (y - pixelOrigin.y) / scale };
}
