import type { Point, Size } from '../../profile/points';

export interface Screen {
  /** This and `pixel` throw where the platform lists them as lacking. */
  pointer(): Point;
  primarySize(): Size;
  /** Whether a monitor shows this point now. */
  contains(x: number, y: number): boolean;
  /** 0xRRGGBB. */
  pixel(x: number, y: number): number;
}
