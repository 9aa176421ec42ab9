import type { Screen } from '../../platform/parts/screen';
import type { Point } from '../../profile/points';
import { distance } from '../../profile/points';

/** A knock against the desk moves the pointer this much, and should not end a run. */
const MOVE_TOLERANCE_PX = 5;
const CORNER_PX = 3;

/** A corner where the pointer is stopped both ways, not one where it passes to the next monitor. */
function isInCorner({ x, y }: Point, screen: Pick<Screen, 'contains'>): boolean {
  const isAtEdge = (dx: number, dy: number): boolean =>
    !screen.contains(x + dx, y + dy) || !screen.contains(x - dx, y - dy);
  return isAtEdge(CORNER_PX, 0) && isAtEdge(0, CORNER_PX);
}

/** Why the pointer's place ends the run, if it does. `expected` is where the run found it or last put it. */
export function pointerStop(
  guards: { stopOnMove: boolean; stopAtCorner: boolean },
  pointer: Point,
  expected: Point,
  screen: Pick<Screen, 'contains'>,
): 'corner' | 'moved' | undefined {
  const moved = distance(pointer, expected);
  if (guards.stopAtCorner && moved > 0 && isInCorner(pointer, screen)) return 'corner';
  return guards.stopOnMove && moved > MOVE_TOLERANCE_PX ? 'moved' : undefined;
}
