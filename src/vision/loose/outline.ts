/* What lies around a subject that has been cut out, and whether its outline can be seen against that. */

import { type Colour, colourDistance, meanColourOf } from './grid';
import type { Sketch } from './subject';

/** Colours that are nearer than this cannot be told apart at an outline. */
const VISIBLE = 24;
/** Across a true outline, the colour changes by at least this share of the way to the background's. */
const LEAST_CHANGE = 0.35;
const INSIDE_CELLS = 1.5;
const OUTSIDE_CELLS = 2;

/** How much the tone around the subject typically varies over a few cells. */
export function varianceAround({ around }: Sketch, tones: Float32Array): number {
  const steps = new Float32Array(around.length >> 2).map((_, step) =>
    Math.abs((tones[around[4 * step] ?? 0] ?? 0) - (tones[around[4 * step + 3] ?? 0] ?? 0)),
  );
  // The median, since a neighbour's edge says nothing about what is behind the subject.
  return (steps.sort()[steps.length >> 1] ?? 0) ** 2;
}

/** Shares of the outline. */
export interface Outline {
  seen: number;
  /** Where the subject's colour goes on past it, or the background's comes in. The rest has the background's own colour. */
  broken: number;
}

export function compareOutline(
  sketch: Sketch,
  seen: Float32Array,
  background: Colour,
  opacity: number,
): Outline {
  const { outline, cover, columns, cells, uncut } = sketch;
  let [count, visible, broken] = [0, 0, 0];
  for (const index of outline) {
    const coverAt = (offset: number): number => cover[index + offset] ?? 0;
    const [across, down] = [coverAt(1) - coverAt(-1), coverAt(columns) - coverAt(-columns)];
    const slope = Math.hypot(across, down);
    if (Math.abs(coverAt(0) - 0.5) > 0.3 || slope < 0.3) continue;
    const inwards = (distance: number): number =>
      Math.round((distance * down) / slope) * columns + Math.round((distance * across) / slope);
    const [inside, outside] = [inwards(INSIDE_CELLS), inwards(-OUTSIDE_CELLS)];
    if (coverAt(outside) > 0.15) continue;
    const expected = meanColourOf(cells, [index + inside]).map(
      (value, channel) => value + (1 - coverAt(inside)) * (background[channel] ?? 0),
    ) as Colour;
    const changeIn = (colours: Float32Array): number =>
      colourDistance(meanColourOf(colours, [index + inside]), meanColourOf(colours, [index + outside]));
    // Where the picture itself shows little of an outline, the cut may have gone through the subject.
    const contrast =
      opacity * Math.min(colourDistance(expected, background), uncut === cells ? 255 : changeIn(uncut));
    count++;
    if (contrast < VISIBLE) continue;
    if (changeIn(seen) >= LEAST_CHANGE * contrast) visible++;
    else broken++;
  }
  return { seen: visible / count || 0, broken: broken / count || 0 };
}
