import { isOpaque, type Pixels } from './picture';

/** What one step of the tolerance allows of the picture as a whole. */
const STEP = { contrast: 0.02, meanColour: 1.6, correlation: 0.012 } as const;
/** Of brightness. Below this, the picture is too flat to have a contrast that could fade. */
const LEAST_DEVIATION = 6;
const MOST_SAMPLES = 16_384;

/** Pixels, and their brightness as it is searched for. */
export interface Toned {
  pixels: Pixels;
  luma: Uint8Array;
}

/**
 * The least tolerance that a place's contrast and mean colour pass. Thin lines have so much leeway, pixel by pixel, that this
 * is what tells a slightly faded button from the real one.
 */
export function distanceAsWhole(wanted: Toned, screen: Toned, corner: number, reach: number): number {
  const { width, height, bytes } = wanted.pixels;
  const stride = Math.ceil(Math.sqrt((width * height) / MOST_SAMPLES));
  const shifts = [0, 0, 0];
  let [count, sumWanted, sumSeen, squaresWanted, squaresSeen, products] = [0, 0, 0, 0, 0, 0];
  const has = (x: number, y: number): boolean => isOpaque(bytes[4 * (y * width + x) + 3] ?? 0);
  for (let y = 0; y < height - reach; y += stride)
    for (let x = 0; x < width - reach; x += stride) {
      if (!has(x, y) || !has(x + reach, y + reach) || !has(x + reach, y) || !has(x, y + reach)) continue;
      const [own, there] = [y * width + x, corner + y * screen.pixels.width + x];
      const [one, other] = [wanted.luma[own] ?? 0, screen.luma[there] ?? 0];
      count++;
      sumWanted += one;
      sumSeen += other;
      squaresWanted += one * one;
      squaresSeen += other * other;
      products += one * other;
      for (let channel = 0; channel < 3; channel++)
        shifts[channel] =
          (shifts[channel] ?? 0) +
          (screen.pixels.bytes[4 * there + channel] ?? 0) -
          (bytes[4 * own + channel] ?? 0);
    }
  const deviation = (sum: number, squares: number): number =>
    Math.sqrt(Math.max(0, squares / count - (sum / count) ** 2));
  const [ofWanted, ofSeen] = [deviation(sumWanted, squaresWanted), deviation(sumSeen, squaresSeen)];
  const correlation = (products / count - (sumWanted * sumSeen) / count ** 2) / (ofWanted * ofSeen) || 0;
  const contrast = ofWanted >= LEAST_DEVIATION ? ofSeen / ofWanted : 1;
  // Blurred, a faint word is much like any other, pixel by pixel.
  const unlikeness = reach > 0 && ofWanted >= LEAST_DEVIATION ? 1 - correlation : 0;
  const shift = Math.max(...shifts.map(Math.abs)) / count || 0;
  return Math.max(
    (1 - Math.min(contrast, 1 / contrast)) / STEP.contrast,
    shift / STEP.meanColour,
    unlikeness / STEP.correlation,
  );
}
