/* Checks that the search's leeway beside edges has not let something else through. Each gives the least tolerance that a place passes. */

import type { Area } from '../profile/points';
import { DEFAULT_TOLERANCE } from '../profile/targets';
import { type Kernel, LUMA } from './kernel';
import { hueError, patchesOf } from './loose/colours';
import { blocksOf, compareDetail } from './loose/detail';
import { meanColourOf, readGrid, tonesOf } from './loose/grid';
import { uprightAt } from './loose/pose';
import type { Subject } from './loose/subject';
import { isOpaque, type Pixels } from './picture';

const MOST_CELLS = { forHues: 4096, forDetail: 65_536 } as const;
/** At the default tolerance. One other letter scores several times as much. */
const WORST_BLOCK = 0.1;
/** In tolerances. A picture that was taken between two pixels is softer than it can be on the screen. */
const RANGE_LEEWAY = { flat: 1.8, byContrast: 12 } as const;
/** JPEG leaves a thin line only about half of its colour. */
const VIVIDNESS = { least: 0.5, most: 1.5 } as const;
/** The hues' own slack is for a fade. A warmer or colder screen needs a little more. */
const HUE_SLACK = 1.4;

/** A thin word hardly colours its cells, so a green link could pass for a blue one. */
export function hueDistance(kernel: Kernel, whole: Subject, place: Area): number {
  const scale = place.width / whole.width;
  const sketch = whole.sketchFor(scale, MOST_CELLS.forHues);
  const seen = readGrid(kernel, sketch, { ...uprightAt(place), scale });
  const errors = patchesOf(sketch).map(({ cells, colour }) =>
    hueError(colour, meanColourOf(seen, cells), VIVIDNESS.least, VIVIDNESS.most),
  );
  return (DEFAULT_TOLERANCE * Math.max(0, ...errors)) / HUE_SLACK;
}

/** For a picture that has moved by part of a pixel: each small part must be there, give or take a pixel. */
export function detailDistance(kernel: Kernel, whole: Subject, place: Area, tolerance: number): number {
  const sketch = whole.sketchFor(1, MOST_CELLS.forDetail);
  if (blocksOf(sketch).length === 0) return Number.POSITIVE_INFINITY;
  const seen = tonesOf(readGrid(kernel, sketch, uprightAt(place)), whole.mix);
  const { worst } = compareDetail(sketch, seen, 1, 0, (WORST_BLOCK * tolerance) / DEFAULT_TOLERANCE);
  return (DEFAULT_TOLERANCE * worst) / WORST_BLOCK;
}

/** A shift only mixes neighbours, so each pixel must lie between those around it in the picture. This sees a faint border, which blurring hides. */
export function rangeDistance(screen: Pixels, picture: Pixels, place: Area): number {
  const { width, height } = picture;
  let worst = 0;
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) {
      let [least, most, ownLeast, ownMost] = [255, 0, 255, 0];
      for (let step = 0; step < 9; step++) {
        const [across, down] = [x + (step % 3) - 1, y + Math.floor(step / 3) - 1];
        const isOwn =
          across >= 0 &&
          across < width &&
          down >= 0 &&
          down < height &&
          isOpaque(picture.bytes[4 * (down * width + across) + 3] ?? 0);
        // Where the picture says nothing, whatever is on the screen there may have moved in.
        const level = isOwn
          ? lumaAt(picture, across, down)
          : lumaAt(screen, place.x + across, place.y + down);
        least = Math.min(least, level);
        most = Math.max(most, level);
        if (isOwn) [ownLeast, ownMost] = [Math.min(ownLeast, level), Math.max(ownMost, level)];
      }
      const seen = lumaAt(screen, place.x + x, place.y + y);
      const contrast = Math.max(0, ownMost - ownLeast) / 255;
      const leeway = RANGE_LEEWAY.flat + RANGE_LEEWAY.byContrast * (contrast + contrast ** 2);
      worst = Math.max(worst, (least - seen) / leeway, (seen - most) / leeway);
    }
  return worst;
}

function lumaAt({ bytes, width }: Pixels, x: number, y: number): number {
  const at = 4 * (y * width + x);
  return (LUMA[0] * (bytes[at] ?? 0) + LUMA[1] * (bytes[at + 1] ?? 0) + LUMA[2] * (bytes[at + 2] ?? 0)) / 256;
}
