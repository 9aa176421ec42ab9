/* Chooses the box by which a place will be found again. */

import {
  type Area,
  centreOf,
  grown,
  isInside,
  movedBy,
  opposite,
  overlapOf,
  type Point,
  type Size,
} from '../../profile/points';
import { DEFAULT_TOLERANCE } from '../../profile/targets';
import type { Kernel } from '../../vision/kernel';
import type { Pixels } from '../../vision/picture';
import { makeOpaque } from '../../vision/picture';
import { PictureFinder } from '../../vision/picture-finder';
import { edgesOf } from './changes';
import { cropOf, type Frame } from './frames';

/** The smallest that will do is taken, since the more a box holds, the likelier some of it is to change. */
const SIZES: readonly Size[] = [
  { width: 64, height: 24 },
  { width: 96, height: 32 },
  { width: 160, height: 48 },
];
const STEP = { x: 12, y: 6 } as const;
/** A word or an icon has this many pixels of edge each way. A line or the corner of a field has not, and says too little. */
const EDGE = { least: 32, pixels: 40 } as const;
const MARGIN_PX = 3;
/** Each is a search of the whole screen. */
const MOST_TRIED = 40;

export interface Wish {
  place: Point;
  frame: Frame;
  /** The box lies inside this. */
  region: Area;
  /** The screen's own pixels for each unit of its coordinates: 2 on a Retina display. */
  scale: number;
  /** What differs from pass to pass, such as a typed value. */
  avoided: readonly Area[];
  /** For a box beside the place: lower is better, and counts for more than being near. */
  rank(box: Area): number;
}

export function opaqueCropOf(frame: Frame, box: Area): Pixels {
  const pixels = cropOf(frame, box);
  makeOpaque(pixels.bytes);
  return pixels;
}

/** Returns how to count the strong edges in any box of the region at once. */
function edgeCounter(edges: Uint8Array, region: Area): (box: Area) => number {
  const stride = region.width + 1;
  const sums = new Int32Array(stride * (region.height + 1));
  const sumAt = (x: number, y: number): number => sums[y * stride + x] ?? 0;
  for (let y = 0; y < region.height; y++)
    for (let x = 0, inRow = 0; x < region.width; x++) {
      inRow += Number((edges[y * region.width + x] ?? 0) >= EDGE.least);
      sums[(y + 1) * stride + x + 1] = sumAt(x + 1, y) + inRow;
    }
  return (box) => {
    const { x, y, width, height } = movedBy(box, opposite(region));
    return sumAt(x + width, y + height) - sumAt(x, y + height) - sumAt(x + width, y) + sumAt(x, y);
  };
}

/** Without its blank rim, where something else may appear. */
function tightened(box: Area, count: (box: Area) => number): Area {
  let { x, y, width, height } = box;
  for (; count({ x, y, width: 1, height }) === 0; x++) width--;
  for (; count({ x, y, width, height: 1 }) === 0; y++) height--;
  while (count({ x: x + width - 1, y, width: 1, height }) === 0) width--;
  while (count({ x, y: y + height - 1, width, height: 1 }) === 0) height--;
  return overlapOf(grown({ x, y, width, height }, MARGIN_PX), box) ?? box;
}

function isUnique(kernel: Kernel, frame: Frame, box: Area): boolean {
  const finder = new PictureFinder(kernel, opaqueCropOf(frame, box), DEFAULT_TOLERANCE);
  cropOf(frame, { x: 0, y: 0, width: frame.width, height: frame.height }, kernel.hold(frame));
  const [, second] = finder.matches(kernel);
  return second === undefined;
}

/** A box on the place if one is unique there, or else one beside it. Undefined where there is nothing to recognise. */
export function chooseBox(
  kernel: Kernel,
  { place, frame, region, scale, avoided, rank }: Wish,
): Area | undefined {
  const { across, down } = edgesOf(cropOf(frame, region));
  const [countAcross, countDown] = [edgeCounter(across, region), edgeCounter(down, region)];
  const isUsable = (box: Area | undefined): box is Area =>
    box !== undefined &&
    Math.min(countAcross(box), countDown(box)) >= EDGE.pixels * scale &&
    !avoided.some((area) => overlapOf(area, box));
  const boxAt = ({ x, y }: Point, size: Size): Area | undefined => {
    const [width, height] = [Math.round(size.width * scale), Math.round(size.height * scale)];
    return overlapOf({ x: x - (width >> 1), y: y - (height >> 1), width, height }, region);
  };
  // A larger box is for telling a button from its twins. Around a blank place it would only take in the neighbours.
  const onPlace = isUsable(boxAt(place, SIZES[0] as Size))
    ? SIZES.map((size) => boxAt(place, size)).filter(isUsable)
    : [];
  const own = onPlace.find((box) => isUnique(kernel, frame, box));
  if (own) return own;

  const beside: { box: Area; cost: number; size: Size }[] = [];
  for (const size of SIZES.slice(0, 2))
    for (let y = region.y; y < region.y + region.height; y += Math.round(STEP.y * scale))
      for (let x = region.x; x < region.x + region.width; x += Math.round(STEP.x * scale)) {
        const loose = boxAt({ x, y }, size);
        if (!isUsable(loose)) continue;
        const box = tightened(loose, (part) => countAcross(part) + countDown(part));
        const centre = centreOf(box);
        // What is on the same line is likelier to belong to the place, and more edge makes a surer match.
        const far = Math.hypot(centre.x - place.x, 3 * (centre.y - place.y));
        const cost =
          rank(box) * frame.width + far - Math.min(countAcross(box), countDown(box), 200 * scale) / 2;
        beside.push({ box, cost, size });
      }
  const tried: typeof beside = [];
  for (const each of beside.sort((a, b) => a.cost - b.cost)) {
    if (tried.some(({ box, size }) => size === each.size && isInside(centreOf(each.box), box))) continue;
    if (isUnique(kernel, frame, each.box)) return each.box;
    if (tried.push(each) === MOST_TRIED) break;
  }
  // Of its twins, playback takes the nearest.
  return onPlace[0];
}
