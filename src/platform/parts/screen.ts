import type { Point, Size } from '../../profile/points';

export interface Screen {
  /** Throws where the platform lists it as lacking. */
  pointer(): Point;
  primarySize(): Size;
  /** Whether a monitor shows this point now. */
  contains(x: number, y: number): boolean;
}

export function offScreenMessage({ x, y }: Point): string {
  return `The point ${x},${y} is on no monitor; plug that monitor in, or pick the point again.`;
}
