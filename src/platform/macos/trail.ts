import type { Point } from '../../profile/points';
import { now } from '../clock';
import { processMemory } from '../process-memory';

/** The longest that a posted move is expected to take. */
const LAG_MS = 100;
const PLACES = 256;

/**
 * A posted move takes effect later, so for a while macOS names a place that the pointer is about to leave. These are
 * the places of the latest moves. Only the worker that has the turn writes them.
 */
export class Trail {
  /** How many there have been; then x, y and the time of each. */
  private readonly numbers = new Float64Array(processMemory('trail', 8 * (1 + 3 * PLACES)));

  add(from: Point, to: Point): void {
    for (const { x, y } of [from, to]) {
      const count = this.numbers[0] ?? 0;
      this.numbers.set([x, y, now()], 1 + 3 * (count % PLACES));
      this.numbers[0] = count + 1;
    }
  }

  /** Where the pointer is going, unless the user has taken it off the trail. */
  ahead(reported: Point): Point {
    const count = this.numbers[0] ?? 0;
    const since = now() - LAG_MS;
    let last: Point | undefined;
    for (let index = count - 1; index >= Math.max(0, count - PLACES); index--) {
      const [x = 0, y = 0, time = 0] = this.numbers.subarray(1 + 3 * (index % PLACES));
      if (time < since) break;
      last ??= { x, y };
      if (x === reported.x && y === reported.y) return last;
    }
    return reported;
  }
}
