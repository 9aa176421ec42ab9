/* Finds out how something looked before the pointer lit it up. */

import { type Area, boundsOf, distance, grown, isInside, overlapOf, type Point } from '../../profile/points';
import { changedAreas, compareEdges } from './changes';
import { cropOf, type Frame } from './frames';

/** A hover effect begins when the pointer arrives, and has faded in by this time. A later change is the program's own. */
const LONGEST_FADE_MS = 600;
/** Lit up, a button keeps its word, and may gain or lose its border. */
const SAME_SHAPE = 0.5;
/** From this far, the pointer lights up nothing that it has not been seen to. */
const AWAY_PX = 60;

export interface Hover {
  unlit: Frame;
  /** What the pointer lit up, if anything. */
  lit?: Area;
  /** It was never seen without the pointer on it, so it may look as it does, or be there at all, only then. */
  needsPointer: boolean;
}

/** `frames` go back in time from the last before the click at `place`. `region` is as much as is worth comparing. */
export function hoverAt(place: Point, frames: readonly [Frame, ...Frame[]], region: Area): Hover {
  const [last] = frames;
  const isAway = ({ pointer }: Frame): boolean => pointer !== undefined && distance(pointer, place) > AWAY_PX;
  let [changedUntil, wasAway, lit]: [number | undefined, boolean, Area | undefined] = [
    undefined,
    isAway(last),
    undefined,
  ];
  for (const [index, frame] of frames.entries()) {
    const later = frames[index - 1] ?? last;
    if (frame.rows !== later.rows) {
      const changed = changedAreas(frame, last, region).filter((area) => isInside(place, grown(area, 8)));
      lit = changed.length > 0 ? overlapOf(boundsOf(changed), region) : undefined;
    }
    if (!lit) {
      wasAway ||= isAway(frame);
      continue;
    }
    changedUntil ??= frame.time;
    if (changedUntil - frame.time > LONGEST_FADE_MS) break;
    if (!frame.pointer || isInside(frame.pointer, lit)) continue;
    const hasArrived = later.pointer !== undefined && isInside(later.pointer, grown(lit, 8));
    const isAlike = compareEdges(cropOf(frame, lit), cropOf(last, lit)).shape >= SAME_SHAPE;
    if (hasArrived && isAlike) return { unlit: frame, lit, needsPointer: false };
    return { unlit: last, needsPointer: hasArrived };
  }
  return { unlit: last, needsPointer: !wasAway };
}
