/* Checks that the search's leeway beside edges has not let something else through. Each gives the least tolerance that a place passes. */

import type { Area } from '../profile/points';
import { DEFAULT_TOLERANCE } from '../profile/targets';
import type { Kernel } from './kernel';
import { hueError, patchesOf } from './loose/colours';
import { blocksOf, compareDetail } from './loose/detail';
import { meanColourOf, readGrid, tonesOf } from './loose/grid';
import { uprightAt } from './loose/pose';
import type { Subject } from './loose/subject';

const MOST_CELLS = { forHues: 4096, forDetail: 65_536 } as const;
/** At the default tolerance. One other letter scores several times as much. */
const WORST_BLOCK = 0.1;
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
