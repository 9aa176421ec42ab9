import type { Area, Size } from '../../profile/points';

/** A part of the desktop that is read in one piece. Its place and size are in the units of a point. */
export interface Pane extends Area {
  pixels: Size;
}

/** A monitor that the desktop shares with us as a video. */
export interface Stream extends Area {
  node: number;
}

/** One thread's way to see the screen. */
export interface Capture {
  panes(): Pane[];
  /** `area` is in the pane's own pixels. They come as blue, green, red and a byte of no meaning, without padding. */
  read(pane: Pane, area: Area, into: Uint8Array): void;
  /** What has changed since the last call, in the units of a point; undefined where the system does not say. */
  changes(): Area[] | undefined;
  close(): void;
}

export interface CaptureRequest {
  streams: readonly Stream[];
  /** Called from the event loop, once `changes` has something to tell. */
  onChange(): void;
  onLost(error: Error): void;
}

export function paneOf({ x, y, width, height }: Area, scale = 1): Pane {
  return { x, y, width, height, pixels: { width: width * scale, height: height * scale } };
}

/** Pixels to a point. */
export const scaleOf = (pane: Pane): number => pane.pixels.width / pane.width;

/** For a system that is asked in points and answers in pixels: the points that cover an area, and where it lies in the answer. */
export function coveringPoints(pane: Pane, area: Area): { points: Area; inAnswer: Area } {
  const scale = scaleOf(pane);
  const [x, y] = [Math.floor(area.x / scale), Math.floor(area.y / scale)];
  const [right, bottom] = [
    Math.ceil((area.x + area.width) / scale),
    Math.ceil((area.y + area.height) / scale),
  ];
  return {
    points: { x, y, width: right - x, height: bottom - y },
    inAnswer: { ...area, x: area.x - x * scale, y: area.y - y * scale },
  };
}
