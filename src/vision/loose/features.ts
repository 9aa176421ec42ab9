/* The few places of a picture by which it is first looked for: where its edges run, and where it is flat. */

import type { Point } from '../../profile/points';
import type { Sketch } from './subject';

/**
 * The planes that kernel/levels.ts makes of the screen, each from -7 to 7 whatever the contrast. The first two say which way
 * an edge rises. The next two say only how it runs, which is all that holds of an outline on an unknown background.
 */
const PLANE = { risesAcross: 0, risesDown: 1, upright: 2, slanted: 3, flat: 4 } as const;
export const PLANE_COUNT = 5;
export const GROUP_SIZE = 16;
/** Features stay within this many cells of one point, so that few sizes and angles need trying. */
export const REACH = 13;

const MOST_FEATURES = 6 * GROUP_SIZE;
const MOST_FLAT_SHARE = 0.2;
/** Levels over two cells. It is twice the screen's, so that an edge that has faded to half still counts. */
const FAINT_EDGE = 10;
const FLAT = 3;
/** Of a plane's full value. */
const LEAST_VALUE = 0.55;
const BACKGROUNDS = [0, 128, 255];

/** `x` and `y` count in cells from the anchor. */
export interface Feature extends Point {
  plane: number;
  /** From -1 to 1. */
  value: number;
  /** The larger, the more surely it is there. */
  strength: number;
}

export interface Features {
  /** In cells from the picture's middle. */
  anchor: Point;
  /** A whole number of groups. Each group is spread over the picture. */
  list: Feature[];
}

function featuresAt({ tones, cover, known, columns }: Sketch, index: number): Feature[] {
  if (![-1, 1, -columns, columns].every((step) => known[index + step])) return [];
  const place = { x: index % columns, y: Math.floor(index / columns) };
  const values = [0, 0, 0, 0];
  let strength = 0;
  for (const background of BACKGROUNDS) {
    const toneAt = (at: number): number => (tones[at] ?? 0) + background * (1 - (cover[at] ?? 0));
    const [across, down] = [
      toneAt(index + 1) - toneAt(index - 1),
      toneAt(index + columns) - toneAt(index - columns),
    ];
    const length = Math.hypot(across, down, FAINT_EDGE);
    const [x, y] = [across / length, down / length];
    for (const [plane, value] of [x, y, x * x - y * y, 2 * x * y].entries())
      values[plane] = (values[plane] ?? 0) + value / BACKGROUNDS.length;
    strength += Math.hypot(across, down) / BACKGROUNDS.length;
  }
  if (strength < FLAT)
    return (cover[index] ?? 0) > 0.99 ? [{ ...place, plane: PLANE.flat, value: 1, strength: 1 }] : [];
  const strong = (planes: number[]): Feature[] =>
    planes
      .map((plane) => ({ ...place, plane, value: values[plane] ?? 0, strength }))
      .filter(({ value }) => Math.abs(value) >= LEAST_VALUE);
  const signed = strong([PLANE.risesAcross, PLANE.risesDown]);
  return signed.length > 0 ? signed : strong([PLANE.upright, PLANE.slanted]);
}

/** Strong ones first, but each as far as may be from those already taken that say the same. */
function spread(features: Feature[], count: number): Feature[] {
  const rest = features.map((feature) => ({ feature, apart: 4 }));
  const worth = ({ feature, apart }: (typeof rest)[number]): number =>
    apart * Math.abs(feature.value) * Math.sqrt(Math.min(60, feature.strength));
  const taken: Feature[] = [];
  while (taken.length < count && rest.length > 0) {
    const best = rest.reduce((one, other) => (worth(other) > worth(one) ? other : one));
    const { x, y, plane, value } = best.feature;
    rest.splice(rest.indexOf(best), 1);
    taken.push(best.feature);
    for (const each of rest) {
      const isAlike = each.feature.plane === plane && each.feature.value * value > 0;
      const gap = Math.sqrt((each.feature.x - x) ** 2 + (each.feature.y - y) ** 2);
      each.apart = Math.min(each.apart, isAlike ? gap : gap + 1.5);
    }
  }
  return taken;
}

/** The middle of the part that has the most edges. */
function anchorAmong(edges: Feature[]): Point {
  const isNear = (one: Point, other: Point): boolean =>
    (one.x - other.x) ** 2 + (one.y - other.y) ** 2 <= REACH ** 2;
  const near = edges
    .filter((_, index) => index % 8 === 0)
    .map((middle) => edges.filter((edge) => isNear(edge, middle)))
    .reduce((one, other) => (other.length > one.length ? other : one));
  const middleOf = (values: number[]): number => Math.round((Math.min(...values) + Math.max(...values)) / 2);
  return { x: middleOf(near.map(({ x }) => x)), y: middleOf(near.map(({ y }) => y)) };
}

/** Undefined for a picture with too few edges to be known by them. */
export function featuresOf(sketch: Sketch): Features | undefined {
  const all = [...sketch.known.keys()].flatMap((index) => featuresAt(sketch, index));
  const isEdge = ({ plane }: Feature): boolean => plane !== PLANE.flat;
  if (!all.some(isEdge)) return undefined;
  const anchor = anchorAmong(all.filter(isEdge));
  const near = all
    .map((feature) => ({ ...feature, x: feature.x - anchor.x, y: feature.y - anchor.y }))
    .filter(({ x, y }) => Math.hypot(x, y) <= REACH + 1);
  const edges = near.filter(isEdge);
  const flats = spread(
    near.filter((each) => !isEdge(each)),
    Math.floor(MOST_FLAT_SHARE * Math.min(MOST_FEATURES, edges.length)),
  );
  const list = spread(edges, MOST_FEATURES - flats.length);
  // Not in the first group, which then turns down the flat parts of a screen at once.
  for (const [index, flat] of flats.entries()) list.splice(GROUP_SIZE + 3 * index, 0, flat);
  list.length -= list.length % GROUP_SIZE;
  const middle = { x: (sketch.columns - 1) / 2, y: (sketch.rows - 1) / 2 };
  return list.length > 0 ? { anchor: { x: anchor.x - middle.x, y: anchor.y - middle.y }, list } : undefined;
}
