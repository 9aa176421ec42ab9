import type { Pane } from '../platform/parts/capture';
import { scaleOf } from '../platform/parts/capture';
import { type Area, overlapOf, type Point } from '../profile/points';

/** The pixels of a pane that show an area of the desktop; undefined if none does. */
export function pixelsOf(pane: Pane, area: Area = pane): Area | undefined {
  const part = overlapOf(pane, area);
  if (!part) return undefined;
  const scale = scaleOf(pane);
  const [x, y] = [Math.floor((part.x - pane.x) * scale), Math.floor((part.y - pane.y) * scale)];
  const right = Math.min(pane.pixels.width, Math.ceil((part.x + part.width - pane.x) * scale));
  const bottom = Math.min(pane.pixels.height, Math.ceil((part.y + part.height - pane.y) * scale));
  return right > x && bottom > y ? { x, y, width: right - x, height: bottom - y } : undefined;
}

export function pointOf(pane: Pane, pixel: Point): Point {
  const scale = scaleOf(pane);
  return { x: pane.x + Math.floor(pixel.x / scale), y: pane.y + Math.floor(pixel.y / scale) };
}

export function pixelAt(pane: Pane, point: Point): Point {
  const scale = scaleOf(pane);
  return { x: Math.round((point.x - pane.x) * scale), y: Math.round((point.y - pane.y) * scale) };
}

export function areaOf(pane: Pane, pixels: Area): Area {
  const scale = scaleOf(pane);
  return {
    ...pointOf(pane, pixels),
    width: Math.ceil(pixels.width / scale),
    height: Math.ceil(pixels.height / scale),
  };
}
