/* Moves, turns and resizes a rough pose until the subject fits the screen, by Gauss-Newton steps as in Lucas and Kanade's method. */

import type { Kernel, Mix } from '../kernel';
import { readGrid, tonesOf } from './grid';
import { onScreen, type Pose } from './pose';
import type { Sketch } from './subject';

/** The outline depends on the background, which may be uneven. */
const OUTLINE_WEIGHT = 0.4;
const MOST_STRETCH = 0.12;
/** A step that moves no cell further than this is the last. */
const SETTLED_CELLS = 0.08;
const LONGEST_STEP_CELLS = 1.5;

/** The screen's tones as `gain * tones + lift * cover + a constant`. */
export interface Fit {
  pose: Pose;
  gain: number;
  lift: number;
  /** The share of the screen's variation there that this explains, up to 1. */
  quality: number;
}

/** Solves a small symmetric system. Each row ends with its right-hand side. */
function solve(rows: number[][]): number[] {
  for (const [pivot, row] of rows.entries())
    for (const other of rows) {
      const factor = other === row ? 0 : (other[pivot] ?? 0) / (row[pivot] ?? 1);
      for (let column = 0; column < row.length; column++)
        other[column] = (other[column] ?? 0) - factor * (row[column] ?? 0);
    }
  return rows.map((row, index) => (row.at(-1) ?? 0) / (row[index] ?? 1) || 0);
}

function fitTones(
  { tones, cover, core, outline }: Sketch,
  seen: Float32Array,
): Omit<Fit, 'pose'> & { constant: number } {
  let [n, t, c, s, tt, tc, cc, ts, cs, ss] = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  for (const cells of [core, outline]) {
    const weight = cells === core ? 1 : OUTLINE_WEIGHT;
    for (const index of cells) {
      const [tone, share, there] = [tones[index] ?? 0, cover[index] ?? 0, seen[index] ?? 0];
      n += weight;
      t += weight * tone;
      c += weight * share;
      s += weight * there;
      tt += weight * tone * tone;
      tc += weight * tone * share;
      cc += weight * share * share;
      ts += weight * tone * there;
      cs += weight * share * there;
      ss += weight * there * there;
    }
  }
  // The small terms settle what the cells leave open: a flat subject's gain, or the lift of one with no outline.
  const [byTone, byCover] = [ts - (t * s) / n, cs - (c * s) / n];
  const [gain = 0, lift = 0] = solve([
    [tt - (t * t) / n + 4 * n, tc - (t * c) / n, byTone + 3 * n],
    [tc - (t * c) / n, cc - (c * c) / n + 1e-4 * n, byCover],
  ]);
  const quality = (gain * byTone + lift * byCover) / (ss - (s * s) / n + n) || 0;
  return { gain, lift, constant: (s - gain * t - lift * c) / n, quality };
}

/** In cells: across and down; then the shares by which to grow, turn and stretch. */
function stepFor(
  sketch: Sketch,
  seen: Float32Array,
  { gain, lift, constant }: ReturnType<typeof fitTones>,
  stretch: number,
): number[] {
  const { tones, cover, core, outline, columns, rows } = sketch;
  const expected = (at: number): number => gain * (tones[at] ?? 0) + lift * (cover[at] ?? 0);
  const [sums, slopes] = [new Float64Array(30), new Float64Array(6)];
  for (const cells of [core, outline]) {
    const weight = cells === core ? 1 : OUTLINE_WEIGHT;
    for (const index of cells) {
      const across = (expected(index + 1) - expected(index - 1)) / 2;
      const down = (expected(index + columns) - expected(index - columns)) / 2;
      if (across * across + down * down < 0.25) continue;
      const x = (index % columns) + 0.5 - columns / 2;
      const y = Math.floor(index / columns) + 0.5 - rows / 2;
      slopes[0] = across;
      slopes[1] = down;
      slopes[2] = across * x + down * y;
      slopes[3] = down * x - across * y;
      slopes[4] = across * x;
      slopes[5] = expected(index) + constant - (seen[index] ?? 0);
      for (let row = 0; row < 5; row++) {
        const slope = weight * (slopes[row] ?? 0);
        for (let column = row; column < 6; column++)
          sums[6 * row + column] = (sums[6 * row + column] ?? 0) + slope * (slopes[column] ?? 0);
      }
    }
  }
  // A disc could turn for ever and a line slide, so each unknown is held back a little, and the stretch is drawn towards none.
  const hold = (0.01 * ((sums[0] ?? 0) + (sums[7] ?? 0)) + 1) / 2;
  const lever = (columns ** 2 + rows ** 2) / 16;
  const holds = [hold, hold, hold * lever, hold * lever, 3 * hold * lever];
  return solve(
    holds.map((held, row) => [
      ...holds.map(
        (_, column) =>
          (sums[6 * Math.min(row, column) + Math.max(row, column)] ?? 0) + (row === column ? held : 0),
      ),
      (sums[6 * row + 5] ?? 0) - (row === 4 ? held * (stretch - 1) : 0),
    ]),
  );
}

/** With no steps, it only says how well the pose fits. */
export function align(
  kernel: Kernel,
  sketch: Sketch,
  mix: Mix,
  start: Pose,
  steps: number,
  samples?: number,
): Fit {
  const radius = Math.hypot(sketch.columns, sketch.rows) / 2.5;
  let pose = start;
  for (let step = 0; ; step++) {
    const seen = tonesOf(readGrid(kernel, sketch, pose, samples), mix);
    const fit = fitTones(sketch, seen);
    if (step === steps) return { ...fit, pose };
    const [across = 0, down = 0, growth = 0, turn = 0, stretching = 0] = stepFor(
      sketch,
      seen,
      fit,
      pose.stretch,
    );
    const length = Math.hypot(across, down) + radius * Math.hypot(growth, turn, stretching);
    const share = Math.min(1, LONGEST_STEP_CELLS / length);
    pose = {
      ...onScreen(pose, share * across * sketch.side, share * down * sketch.side),
      scale: pose.scale * (1 + share * growth),
      angle: pose.angle + share * turn,
      stretch: Math.max(1 - MOST_STRETCH, Math.min(1 + MOST_STRETCH, pose.stretch + share * stretching)),
    };
    if (length < SETTLED_CELLS) return { ...fit, pose };
  }
}
