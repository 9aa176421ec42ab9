import type { Area, Point, Size } from '../../profile/points';

/** How a picture lies on the screen. `x` and `y` are its middle, in pixels and parts of one. */
export interface Pose extends Point {
  scale: number;
  /** In radians, clockwise. */
  angle: number;
  /** Its width's scale, as a multiple of its height's. A browser's zoom rounds each letter's width. */
  stretch: number;
}

export const DEGREE = Math.PI / 180;
/** What a loose search promises. */
export const RANGE = { leastScale: 0.5, mostScale: 1.5, mostAngle: 15 * DEGREE } as const;

export function uprightAt({ x, y, width, height }: Area): Pose {
  return { x: x + width / 2, y: y + height / 2, scale: 1, angle: 0, stretch: 1 };
}

/** Where on the screen a point of the picture is, which counts from its middle. */
export function onScreen({ x, y, scale, angle, stretch }: Pose, across: number, down: number): Point {
  const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
  return { x: x + cos * stretch * across - sin * down, y: y + sin * stretch * across + cos * down };
}

/** The upright box around a picture of this size, and the pixel at its middle. */
export function boxOf(pose: Pose, { width, height }: Size): Area & { centre: Point } {
  const [cos, sin] = [Math.abs(Math.cos(pose.angle)), Math.abs(Math.sin(pose.angle))];
  const [wide, high] = [pose.scale * pose.stretch * width, pose.scale * height];
  const size = { width: Math.round(cos * wide + sin * high), height: Math.round(sin * wide + cos * high) };
  return {
    x: Math.round(pose.x - size.width / 2),
    y: Math.round(pose.y - size.height / 2),
    ...size,
    // An even side has its middle between two pixels, and the later one is taken, also if the pose is a little off.
    centre: { x: Math.floor(pose.x + 0.25), y: Math.floor(pose.y + 0.25) },
  };
}
