import { centreOf, isInside, type Point } from '../../../profile/points';
import type { OutputEvent } from '../../parts/output';
import type { WaylandScreen } from '../screen';

/** The barrier takes 2,000 pixels at a corner, and each move to a monitor's middle pushes it by several hundred. */
const PUSHES = 6;

/**
 * KWin holds the pointer back at the edge between two monitors, also when it is placed, and so would leave it short.
 * So a move to another monitor first pushes through to the middle of that one.
 */
export function throughEdgeBarriers(events: readonly OutputEvent[], screen: WaylandScreen): OutputEvent[] {
  let from: Point = screen.pointer();
  return events.flatMap((event) => {
    if (event.type !== 'move') return event;
    const monitor = screen.monitors().find((each) => isInside(event, each));
    const crosses = monitor && !isInside(from, monitor);
    from = event;
    return crosses
      ? [...Array<OutputEvent>(PUSHES).fill({ type: 'move', ...centreOf(monitor) }), event]
      : event;
  });
}
