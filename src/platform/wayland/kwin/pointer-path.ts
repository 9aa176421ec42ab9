import type { Point } from '../../../profile/points';
import type { PointerReport } from './scene';

/** Well over the time from a look at the pointer until a click arrives, also on a busy machine. */
const AHEAD_MS = 40;
const FURTHEST_PX = 300;
/** A slow hand moves in single steps, which show no speed. */
const NEAREST_PX = 8;
const STEP_PX = 10;

/** Places that a moving pointer may reach before a click that is sent now arrives. None if it rests. */
export function pathAhead({ x, y, speedX, speedY, time }: PointerReport, now: number): Point[] {
  const speed = Math.hypot(speedX, speedY);
  if (speed === 0 || now - time > AHEAD_MS) return [];
  const length = Math.min(FURTHEST_PX, Math.max(NEAREST_PX, speed * AHEAD_MS));
  const steps = Math.ceil(length / STEP_PX);
  return Array.from({ length: steps }, (_, step) => {
    const ms = (length * (step + 1)) / steps / speed;
    return { x: Math.round(x + speedX * ms), y: Math.round(y + speedY * ms) };
  });
}
