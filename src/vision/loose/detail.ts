/* Compares the subject with a place on the screen block by block, so that one other word is not lost in a mean. */

import type { Sketch } from './subject';

const BLOCK = 8;
const FEWEST_CELLS = 20;
/** Each block may be off by this much, in half cells, nearest first. A page puts each letter and line on a whole pixel. */
const SHIFTS = [-2, -1, 0, 1, 2]
  .flatMap((y) => [-2, -1, 0, 1, 2].map((x) => ({ x, y })))
  .sort((a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y));
/** How far a block's contrast may stray from the whole's. Small text is drawn fainter or bolder than in proportion. */
const GAIN_SPREAD = 1.5;
/** A flat block is judged by this share of the contrast in the busiest one. */
const FLAT_SHARE = 0.25;
const LEAST_NOISE = 9;
const OFF = 0.1;

interface Block {
  cells: number[];
  mean: number;
  variance: number;
}

const blocksBySketch = new WeakMap<Sketch, Block[]>();

/** They overlap by half, and the busiest comes first. */
export function blocksOf(sketch: Sketch): Block[] {
  const known = blocksBySketch.get(sketch);
  if (known) return known;
  const { columns, rows, core, tones } = sketch;
  const all = new Set(core);
  // A button's edge may be a pixel nearer to its word at another size.
  const isCore = new Set(
    core.filter((index) => [-1, 1, -columns, columns].every((step) => all.has(index + step))),
  );
  const blocks: Block[] = [];
  for (let top = 0; top < rows - BLOCK / 2; top += BLOCK / 2)
    for (let left = 0; left < columns - BLOCK / 2; left += BLOCK / 2) {
      const cells: number[] = [];
      for (let y = top; y < top + BLOCK; y++)
        for (let x = left; x < Math.min(columns, left + BLOCK); x++)
          if (isCore.has(y * columns + x)) cells.push(y * columns + x);
      if (cells.length < FEWEST_CELLS) continue;
      const mean = cells.reduce((sum, index) => sum + (tones[index] ?? 0), 0) / cells.length;
      const variance =
        cells.reduce((sum, index) => sum + ((tones[index] ?? 0) - mean) ** 2, 0) / cells.length;
      blocks.push({ cells, mean, variance });
    }
  blocksBySketch.set(
    sketch,
    blocks.sort((a, b) => b.variance - a.variance),
  );
  return blocks;
}

/** The tones as they are, half a cell to the right, half a cell down, and both. */
function halfShiftsOf(seen: Float32Array, columns: number): Float32Array[] {
  const between = (tones: Float32Array, gap: number): Float32Array => {
    const means = tones.slice();
    for (let index = 0; index < tones.length - gap; index++)
      means[index] = ((tones[index] ?? 0) + (tones[index + gap] ?? 0)) / 2;
    return means;
  };
  const across = between(seen, 1);
  return [seen, across, between(seen, columns), between(across, columns)];
}

/** The variance that is left of what is seen, once the block has been taken from it. */
function residualOf(
  { cells, mean, variance }: Block,
  tones: Float32Array,
  seen: Float32Array,
  offset: number,
  gain: number,
): number {
  let [sum, squares, products] = [0, 0, 0];
  for (const index of cells) {
    const there = seen[index + offset] ?? 0;
    sum += there;
    squares += there * there;
    products += there * ((tones[index] ?? 0) - mean);
  }
  const covariance = products / cells.length;
  const own = Math.max(gain / GAIN_SPREAD, Math.min(gain * GAIN_SPREAD, covariance / (variance + 1e-3)));
  return squares / cells.length - (sum / cells.length) ** 2 - 2 * own * covariance + own * own * variance;
}

export interface Detail {
  /** Of the worst block: 0 if it is the same, and about 1 if it is something else. */
  worst: number;
  /** The same over all of them. */
  overall: number;
  /** The share of the blocks that are more than a little off. */
  offShare: number;
}

/** `gain` is the contrast that is expected, and `noise` the variance of a background that shows through. A block that is worse than `giveUpAt` ends it. */
export function compareDetail(
  sketch: Sketch,
  seen: Float32Array,
  gain: number,
  noise: number,
  giveUpAt: number,
): Detail {
  const blocks = blocksOf(sketch);
  const shifted = halfShiftsOf(seen, sketch.columns);
  const floor = FLAT_SHARE * (blocks[0]?.variance ?? 0);
  let [worst, residuals, contrasts, off] = [0, 0, 0, 0];
  for (const block of blocks) {
    const contrast = gain * gain * (block.variance + floor) + 4 * (LEAST_NOISE + noise);
    let least = Number.POSITIVE_INFINITY;
    for (const { x, y } of SHIFTS) {
      const offset = (y >> 1) * sketch.columns + (x >> 1);
      least = Math.min(
        least,
        residualOf(block, sketch.tones, shifted[(x & 1) + 2 * (y & 1)] ?? seen, offset, gain),
      );
      if (least < 0.02 * contrast) break;
    }
    worst = Math.max(worst, least / contrast);
    residuals += least;
    contrasts += contrast;
    if (least > OFF * contrast) off++;
    if (worst > giveUpAt) break;
  }
  return { worst, overall: residuals / contrasts || 0, offShare: off / blocks.length || 0 };
}
