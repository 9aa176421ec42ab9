import { LIMITS } from './limits';
import { expectList, isRecord, readField, withKnownKeys } from './records';
import { parsePixels, refuse } from './units';

/** Screen pixels, as the system counts them; negative left of or above the primary monitor. */
export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export type Area = Point & Size;

export function isInside({ x, y }: Point, area: Area): boolean {
  return x >= area.x && y >= area.y && x < area.x + area.width && y < area.y + area.height;
}

export function grown({ x, y, width, height }: Area, margin: number): Area {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

export function distance(one: Point, other: Point): number {
  return Math.hypot(one.x - other.x, one.y - other.y);
}

export function parseCoordinate(value: unknown): number {
  return parsePixels(value, -LIMITS.coordinate, LIMITS.coordinate);
}

function parsePoint(value: unknown): Point {
  if (isRecord(value)) {
    const record = withKnownKeys(value, ['x', 'y']);
    return { x: readField(record, 'x', parseCoordinate), y: readField(record, 'y', parseCoordinate) };
  }
  const pair = typeof value === 'string' ? value.replace(/[()]/g, '').split(/[,;]/) : value;
  if (!Array.isArray(pair) || pair.length !== 2) refuse(value, 'X,Y in pixels, such as 640,360');
  return { x: parseCoordinate(pair[0]), y: parseCoordinate(pair[1]) };
}

/** One point or a list of them, each as "X,Y", [X, Y] or {"x": X, "y": Y}. */
export function parsePoints(value: unknown): Point[] {
  const isCoordinate = (part: unknown): boolean =>
    typeof part === 'number' || (typeof part === 'string' && !/[,;]/.test(part));
  const isOnePoint = !Array.isArray(value) || (value.length === 2 && value.every(isCoordinate));
  return (isOnePoint ? [value] : expectList(value, LIMITS.points)).map(parsePoint);
}

export function formatPoint({ x, y }: Point): string {
  return `${x},${y}`;
}
