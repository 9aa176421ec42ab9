import { centreOf, type Point } from '../profile/points';
import type { Plan } from './plan';
import type { TrackedOutput } from './tracked-output';

const MOST_DRAWS = 20;

/** Where a plain click lands: on what was found, on this tick's point, or anywhere in the area. */
export function aim(
  { at, area, scatter }: Plan,
  tick: number,
  found: Point | undefined,
  output: TrackedOutput,
): Point {
  const point = found ?? at[tick % at.length];
  if (!point && area) {
    const within = (start: number, length: number): number => start + Math.floor(length * Math.random());
    // Part of it may be on no monitor.
    for (let draw = 0; draw < MOST_DRAWS; draw++) {
      const [x, y] = [within(area.x, area.width), within(area.y, area.height)];
      if (output.screen.contains(x, y)) return { x, y };
    }
    return centreOf(area);
  }
  return scatter === 0 ? (point as Point) : scattered(point as Point, scatter, output);
}

function scattered(point: Point, scatter: number, output: TrackedOutput): Point {
  output.requireOnScreen(point);
  // The root makes the spread even over the disc.
  const [radius, angle] = [(scatter + 0.5) * Math.sqrt(Math.random()), 2 * Math.PI * Math.random()];
  const [dx, dy] = [Math.round(radius * Math.cos(angle)), Math.round(radius * Math.sin(angle))];
  const isInside = Math.hypot(dx, dy) <= scatter && output.screen.contains(point.x + dx, point.y + dy);
  return isInside ? { x: point.x + dx, y: point.y + dy } : point;
}
