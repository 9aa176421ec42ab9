import { after, type Kernel, type Mix, PIXELS_AT } from '../kernel';
import { onScreen, type Pose } from './pose';

/** Square cells laid over a picture and a margin around it. A picture and a place on the screen are compared cell by cell. */
export interface Grid {
  columns: number;
  rows: number;
  /** A cell's side, in the picture's pixels. */
  side: number;
}

export type Colour = [blue: number, green: number, red: number];

/** Cells from the grid's edge to the picture's. */
export const MARGIN = 3;

/**
 * What the kernel holds under a grid in this pose, slightly blurred: blue, green, red and alpha for each cell.
 * More samples to a cell's side are slower, and miss less of a fine pattern.
 */
export function readGrid(
  kernel: Kernel,
  { columns, rows, side }: Grid,
  pose: Pose,
  mostSamples = 4,
): Float32Array {
  const [left, top] = [(-columns * side) / 2, (-rows * side) / 2];
  const corner = onScreen(pose, left, top);
  const steps = [onScreen(pose, left + side, top), onScreen(pose, left, top + side)].flatMap(({ x, y }) => [
    x - corner.x,
    y - corner.y,
  ]);
  const gridAt = kernel.put(kernel.freeAt, Float32Array.of(corner.x, corner.y, ...steps));
  kernel.reserve(after(gridAt, 16 * columns * rows));
  const samples = Math.min(mostSamples, Math.max(1, Math.ceil(0.65 * side * pose.scale)));
  const { width, height } = kernel.size;
  kernel.code.resample(PIXELS_AT, width, height, kernel.freeAt, columns, rows, samples, gridAt);
  return new Float32Array(kernel.code.memory.buffer, gridAt, 4 * columns * rows).slice();
}

/** One grey for each cell. */
export function tonesOf(cells: Float32Array, [blue, green, red]: Mix): Float32Array {
  const tones = new Float32Array(cells.length / 4);
  for (let index = 0, at = 0; index < tones.length; index++, at += 4)
    tones[index] =
      (blue * (cells[at] ?? 0) + green * (cells[at + 1] ?? 0) + red * (cells[at + 2] ?? 0)) / 256;
  return tones;
}

export function meanColourOf(cells: Float32Array, indexes: readonly number[]): Colour {
  let [blue, green, red] = [0, 0, 0];
  for (const index of indexes) {
    blue += cells[4 * index] ?? 0;
    green += cells[4 * index + 1] ?? 0;
    red += cells[4 * index + 2] ?? 0;
  }
  const count = indexes.length || 1;
  return [blue / count, green / count, red / count];
}

export const colourDistance = (one: Colour, other: Colour): number =>
  Math.hypot(one[0] - other[0], one[1] - other[1], one[2] - other[2]);
