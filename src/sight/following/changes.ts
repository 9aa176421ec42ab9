/* What differs between two frames. */

import { type Area, boundsOf, movedBy } from '../../profile/points';
import type { Pixels } from '../../vision/picture';
import type { Frame } from './frames';

const CELL = 8;
/** Of 255. A smaller difference is not seen. */
const FAINTEST = 4;

function changedCells(one: Frame, other: Frame, { x, y, width, height }: Area): Set<number> {
  const cells = new Set<number>();
  const columns = Math.ceil(width / CELL) + 2;
  for (let row = 0; row < height; row++) {
    const [a, b] = [one.rows[y + row], other.rows[y + row]];
    if (!a || !b || a === b || a.compare(b, 4 * x, 4 * (x + width), 4 * x, 4 * (x + width)) === 0) continue;
    const differs = (at: number): boolean => Math.abs((a[at] ?? 0) - (b[at] ?? 0)) >= FAINTEST;
    for (let column = 0; column < width; column++) {
      const at = 4 * (x + column);
      if (!differs(at) && !differs(at + 1) && !differs(at + 2)) continue;
      cells.add(Math.floor(row / CELL) * columns + Math.floor(column / CELL));
      column += CELL - 1 - (column % CELL);
    }
  }
  return cells;
}

/** The bounds of each patch that has changed inside `within`, to the nearest few pixels. */
export function changedAreas(one: Frame, other: Frame, within: Area): Area[] {
  if (one.rows === other.rows) return [];
  if (one.width !== other.width || one.height !== other.height) return [within];
  const cells = changedCells(one, other, within);
  // The two spare columns keep the end of one row from being a neighbour of the start of the next.
  const columns = Math.ceil(within.width / CELL) + 2;
  const neighbours = [-1, 0, 1].flatMap((down) => [-1, 0, 1].map((right) => down * columns + right));
  const areas: Area[] = [];
  for (const first of cells) {
    let bounds: Area | undefined;
    const patch = [first];
    cells.delete(first);
    for (const cell of patch) {
      const own = {
        x: CELL * (cell % columns),
        y: CELL * Math.floor(cell / columns),
        width: CELL,
        height: CELL,
      };
      bounds = boundsOf([bounds ?? own, own]);
      for (const step of neighbours) if (cells.delete(cell + step)) patch.push(cell + step);
    }
    if (bounds) areas.push(movedBy(bounds, within));
  }
  return areas;
}

/** How much each pixel differs from the one to its right, and from the one below it. */
export function edgesOf({ width, height, bytes }: Pixels): { across: Uint8Array; down: Uint8Array } {
  const [across, down] = [new Uint8Array(width * height), new Uint8Array(width * height)];
  const differenceAt = (at: number, step: number): number =>
    Math.abs((bytes[at] ?? 0) - (bytes[at + step] ?? 0));
  const strongest = (at: number, step: number): number =>
    Math.max(differenceAt(at, step), differenceAt(at + 1, step), differenceAt(at + 2, step));
  for (let y = 0; y < height - 1; y++)
    for (let x = 0, at = y * width; x < width - 1; x++, at++) {
      across[at] = strongest(4 * at, 4);
      down[at] = strongest(4 * at, 4 * width);
    }
  return { across, down };
}

/**
 * Compares two pictures of one size by their edges, which a change of colour leaves in place. `shape` is 1 for the
 * same edges and 0 for none in common. `strength` is that of the second one's edges, as a share of the first one's.
 */
export function compareEdges(one: Pixels, other: Pixels): { shape: number; strength: number } {
  const [a, b] = [edgesOf(one), edgesOf(other)];
  let [products, squaresA, squaresB] = [0, 0, 0];
  for (const way of ['across', 'down'] as const)
    for (let at = 0; at < a[way].length; at++) {
      const [first = 0, second = 0] = [a[way][at], b[way][at]];
      products += first * second;
      squaresA += first * first;
      squaresB += second * second;
    }
  if (squaresA === 0 || squaresB === 0) return { shape: Number(squaresA === squaresB), strength: 1 };
  return { shape: products / Math.sqrt(squaresA * squaresB), strength: Math.sqrt(squaresB / squaresA) };
}
