import type { Size } from '../profile/points';
import type { Kernel, Pattern } from './kernel';
import { CELL, Contrasts, LEEWAY } from './leeway';
import { isOpaque, type Pixels } from './picture';

/** Distances and leeways count in sixteenths. */
export const FINE = 16;
const PROBE_WORDS = 4;
const CELL_WORDS = 12;
/** The telling probes are the darkest and the brightest of each part, with the picture cut this many ways. */
const PARTS = { across: 4, down: 4 } as const;

/** Those that rule out most places by themselves: with its leeway, a dark one still excludes a bright one's range. */
function tellingAmong(probes: Uint16Array, { width, height }: Size): number[] {
  const parts = new Map<number, { dark: number; bright: number }>();
  const edge = (at: number, side: number): number =>
    (probes[at + 2] ?? 0) + (side * (probes[at + 3] ?? 0)) / 2;
  for (let at = 0; at < probes.length; at += PROBE_WORDS) {
    const [column, row] = [
      (PARTS.across * (probes[at] ?? 0)) / width,
      (PARTS.down * (probes[at + 1] ?? 0)) / height,
    ];
    const key = Math.floor(row) * PARTS.across + Math.floor(column);
    const part = parts.get(key) ?? { dark: at, bright: at };
    if (edge(at, 1) < edge(part.dark, 1)) part.dark = at;
    if (edge(at, -1) > edge(part.bright, -1)) part.bright = at;
    parts.set(key, part);
  }
  const darks = [...parts.values()].map(({ dark }) => dark).sort((a, b) => edge(a, 1) - edge(b, 1));
  const brights = [...parts.values()].map(({ bright }) => bright).sort((a, b) => edge(b, -1) - edge(a, -1));
  return darks
    .flatMap((dark, index) => [dark, brights[index] ?? dark])
    .flatMap((at) => [...probes.subarray(at, at + PROBE_WORDS)]);
}

/** How many pixels to the right and below go into a smoothed one. */
export const reachOf = (smoothing: readonly number[]): number => smoothing.reduce((sum, gap) => sum + gap, 0);

/** With `smoothing` the picture has been resized or shifted, and only its blurred likeness can be expected. Undefined if nothing is left of it. */
export function patternOf(
  kernel: Kernel,
  picture: Pixels,
  smoothing: readonly number[] = [],
  terms = smoothing.length > 0 ? LEEWAY.otherScale : LEEWAY.sameScale,
): Pattern | undefined {
  const { width, height, bytes } = picture;
  kernel.hold(picture).set(bytes);
  const contrasts = new Contrasts(picture, kernel.luma([]));
  const luma = kernel.luma(smoothing);
  const reach = reachOf(smoothing);
  const has = (x: number, y: number): boolean =>
    x < width && y < height && isOpaque(bytes[4 * (y * width + x) + 3] ?? 0);
  const isSolid = (x: number, y: number): boolean => {
    for (let step = 0; step <= reach; step++)
      if (
        !has(x + step, y) ||
        !has(x, y + step) ||
        !has(x + step, y + step) ||
        !has(x + step, y + reach) ||
        !has(x + reach, y + step)
      )
        return false;
    return true;
  };

  const cells = new Uint16Array(CELL_WORDS * contrasts.columns * contrasts.rows);
  const pixelLeeways: number[] = [];
  let cellCount = 0;
  for (let row = 0; row < contrasts.rows; row++)
    for (let column = 0; column < contrasts.columns; column++) {
      const base = 1 + contrasts.structure * LEEWAY.structure;
      const rim = contrasts.isAtRim(column, row) ? contrasts.structure : 0;
      const lumaContrast = Math.max(
        rim * LEEWAY.rim.luma,
        contrasts.around(column, row, 0, 1 + Math.floor(reach / CELL)),
      );
      pixelLeeways.push(Math.round(FINE * (base + terms.pixel * lumaContrast)));
      let [mask, count] = [0, 0];
      const sums = [0, 0, 0];
      for (let bit = 0; bit < CELL * CELL; bit++) {
        const [x, y] = [CELL * column + (bit % CELL), CELL * row + Math.floor(bit / CELL)];
        if (!has(x, y)) continue;
        mask |= 1 << bit;
        count++;
        for (let channel = 0; channel < 3; channel++)
          sums[channel] = (sums[channel] ?? 0) + (bytes[4 * (y * width + x) + channel] ?? 0);
      }
      if (count === 0) continue;
      // Noise cancels less among fewer pixels.
      const leewayOf = (channel: number): number => {
        const colourContrast = Math.max(rim * LEEWAY.rim.colour, contrasts.around(column, row, channel + 1));
        const noise = terms.cellByLuma * lumaContrast + terms.cellByColour * colourContrast;
        return Math.round(FINE * count * (base + (noise * CELL) / Math.sqrt(count)));
      };
      cells.set(
        [CELL * column, CELL * row, mask, 0, ...sums, 0, ...[0, 1, 2].map(leewayOf)],
        CELL_WORDS * cellCount++,
      );
    }

  const plain = new Uint16Array(PROBE_WORDS * width * height);
  let length = 0;
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) {
      if (!isSolid(x, y)) continue;
      plain[length++] = x;
      plain[length++] = y;
      plain[length++] = luma[y * width + x] ?? 0;
      plain[length++] = pixelLeeways[Math.floor(y / CELL) * contrasts.columns + Math.floor(x / CELL)] ?? FINE;
    }
  if (length === 0) return undefined;
  const telling = tellingAmong(plain.subarray(0, length), picture);
  const probes = new Uint16Array(telling.length + length);
  probes.set(telling);
  probes.set(plain.subarray(0, length), telling.length);
  return {
    width,
    height,
    probes,
    probeCount: probes.length / PROBE_WORDS,
    tellingCount: telling.length / PROBE_WORDS,
    cells: cells.subarray(0, CELL_WORDS * cellCount),
    cellCount,
    smoothing,
  };
}
