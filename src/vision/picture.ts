import type { Area, Size } from '../profile/points';

/** Rows without padding, each pixel as blue, green, red and alpha: the order in which screens have them. */
export interface Pixels extends Size {
  bytes: Uint8Array;
}

export interface Picture extends Pixels {
  /** Of the screen that it was taken on, if Staccato took it. */
  scale?: number;
}

export const isOpaque = (alpha: number): boolean => alpha >= 240;

/** Between the order of screens and that of files, either way. */
export function swapRedAndBlue(bytes: Uint8Array): Uint8Array {
  for (let at = 0; at < bytes.length; at += 4) {
    const red = bytes[at] ?? 0;
    bytes[at] = bytes[at + 2] ?? 0;
    bytes[at + 2] = red;
  }
  return bytes;
}

export function cropped(
  from: Pixels,
  area: Area,
  into: Uint8Array = new Uint8Array(4 * area.width * area.height),
): Pixels {
  const { x, y, width, height } = area;
  for (let row = 0; row < height; row++) {
    const start = 4 * ((y + row) * from.width + x);
    into.set(from.bytes.subarray(start, start + 4 * width), 4 * row * width);
  }
  return { width, height, bytes: into };
}

/** 0xRRGGBB. */
export function colourAt({ bytes, width }: Pixels, x: number, y: number): number {
  const [blue = 0, green = 0, red = 0] = bytes.subarray(4 * (y * width + x));
  return (red << 16) | (green << 8) | blue;
}

/** Each new pixel is the mean of what it covers. One that covers any transparency is transparent. */
export function resized(from: Pixels, ratio: number): Pixels {
  const [width, height] = [
    Math.max(1, Math.floor(from.width * ratio)),
    Math.max(1, Math.floor(from.height * ratio)),
  ];
  const bytes = new Uint8Array(4 * width * height);
  const sums = new Float64Array(4);
  const share = (old: number, at: number): number =>
    Math.min(old + 1, (at + 1) / ratio) - Math.max(old, at / ratio);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) {
      let [total, alpha] = [0, 255];
      sums.fill(0);
      for (let oldY = Math.floor(y / ratio); oldY < Math.min(from.height, (y + 1) / ratio); oldY++)
        for (let oldX = Math.floor(x / ratio); oldX < Math.min(from.width, (x + 1) / ratio); oldX++) {
          const [at, weight] = [4 * (oldY * from.width + oldX), share(oldX, x) * share(oldY, y)];
          for (let channel = 0; channel < 3; channel++)
            sums[channel] = (sums[channel] ?? 0) + weight * (from.bytes[at + channel] ?? 0);
          alpha = Math.min(alpha, from.bytes[at + 3] ?? 0);
          total += weight;
        }
      for (let channel = 0; channel < 3; channel++)
        bytes[4 * (y * width + x) + channel] = Math.round((sums[channel] ?? 0) / total);
      bytes[4 * (y * width + x) + 3] = alpha;
    }
  return { width, height, bytes };
}

export function makeOpaque(bytes: Uint8Array): void {
  for (let alpha = 3; alpha < bytes.length; alpha += 4) bytes[alpha] = 255;
}
