import type { Point, Size } from '../../profile/points';
import type { Step } from '../../profile/steps';
import type { Words } from '../../text/words';
import { say } from '../../text/words';

export interface Screen {
  /** Throws where the platform lists it as lacking. */
  pointer(): Point;
  /** Like `pointer`, but it may be a fraction of a millisecond old. Absent where that would save nothing. */
  recentPointer?(): Point;
  /** False where `pointer` would throw. */
  readonly knowsPointer?: boolean;
  /** As it is while a game has locked it. Absent where the system does not say. */
  isPointerHidden?(): boolean;
  /** Where a moving pointer is about to be, on a system that has no shield to catch a press that lands there. */
  pointerPath?(): Point[];
  primarySize(): Size;
  /** Whether a monitor shows this point now. */
  contains(x: number, y: number): boolean;
}

export function offScreenMessage({ x, y }: Point): Words {
  return say('system.pointNoMonitor', { x, y });
}

/** Windows reports where a mouse would have gone had the edge not stopped it, so recordings stray past the edge by up to this much. */
const STRAY_PX = 32;
const DIRECTIONS = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
] as const;

/** The nearest pixel of a monitor, for a place that is just past its edge. Any other place is returned as it is. */
export function pulledOnScreen(screen: Pick<Screen, 'contains'>, place: Point, mostPx = STRAY_PX): Point {
  if (screen.contains(place.x, place.y)) return place;
  for (let steps = 1; steps <= mostPx; steps++)
    for (const [dx, dy] of DIRECTIONS) {
      let [x, y] = [place.x + dx * steps, place.y + dy * steps];
      if (!screen.contains(x, y)) continue;
      // From past a corner, the diagonal has gone too far along one of the two edges.
      while (x !== place.x && screen.contains(x - dx, y)) x -= dx;
      while (y !== place.y && screen.contains(x, y - dy)) y -= dy;
      return { x, y };
    }
  return place;
}

/** Where a run will really put the pointer, or read a pixel, for one of its profile's points. */
export function placeToUse(screen: Pick<Screen, 'contains'>, point: Point | (Point & Step)): Point {
  const isPointerStep = 'type' in point && point.type !== 'pixel';
  return isPointerStep ? pulledOnScreen(screen, point) : point;
}
