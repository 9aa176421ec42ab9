import { say } from '../text/words';
import { LIMITS } from './limits';
import { expectList, isRecord, readField, withKnownKeys } from './records';
import { parsePixels, plainText, refuse } from './units';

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

export const ORIGIN: Point = { x: 0, y: 0 };

export function movedBy<Place extends Point>(place: Place, { x, y }: Point): Place {
  return { ...place, x: place.x + x, y: place.y + y };
}

export function opposite({ x, y }: Point): Point {
  return { x: -x, y: -y };
}

export function isInside({ x, y }: Point, area: Area): boolean {
  return x >= area.x && y >= area.y && x < area.x + area.width && y < area.y + area.height;
}

export function grown({ x, y, width, height }: Area, margin: number): Area {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** Undefined if they have no pixel in common. */
export function overlapOf(one: Area, other: Area): Area | undefined {
  const [x, y] = [Math.max(one.x, other.x), Math.max(one.y, other.y)];
  const width = Math.min(one.x + one.width, other.x + other.width) - x;
  const height = Math.min(one.y + one.height, other.y + other.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

export function boundsOf(areas: readonly Area[]): Area {
  const x = Math.min(...areas.map((area) => area.x));
  const y = Math.min(...areas.map((area) => area.y));
  const width = Math.max(...areas.map((area) => area.x + area.width)) - x;
  return { x, y, width, height: Math.max(...areas.map((area) => area.y + area.height)) - y };
}

export function centreOf({ x, y, width, height }: Area): Point {
  return { x: x + Math.floor(width / 2), y: y + Math.floor(height / 2) };
}

export function distance(one: Point, other: Point): number {
  return Math.hypot(one.x - other.x, one.y - other.y);
}

export function parseCoordinate(value: unknown): number {
  return parsePixels(value, -LIMITS.coordinate, LIMITS.coordinate);
}

export function parsePoint(value: unknown): Point {
  if (isRecord(value)) {
    const record = withKnownKeys(value, ['x', 'y']);
    return { x: readField(record, 'x', parseCoordinate), y: readField(record, 'y', parseCoordinate) };
  }
  const pair = typeof value === 'string' ? value.replace(/[()]/g, '').split(/[,;]/) : value;
  if (!Array.isArray(pair) || pair.length !== 2) refuse(value, say('value.xYPixels'));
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

const AREA_KEYS = ['x', 'y', 'width', 'height'];
const parseSide = (value: unknown): number => parsePixels(value, 1, LIMITS.coordinate);

function partsOfArea(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  if (!isRecord(value))
    return plainText(value)
      .replace(/[()]/g, '')
      .split(/[,;]|(?<!p)[x×]/);
  const record = withKnownKeys(value, AREA_KEYS);
  return AREA_KEYS.map((key) => readField(record, key, (part) => part));
}

/** As "X,Y,WxH", as a list of those four, or with their names. */
export function parseArea(value: unknown): Area {
  const parts = partsOfArea(value);
  if (parts.length !== 4) refuse(value, say('value.xYWxh'));
  const [x, y, width, height] = parts;
  return { x: parseCoordinate(x), y: parseCoordinate(y), width: parseSide(width), height: parseSide(height) };
}

export function formatArea(area: Area): string {
  return `${formatPoint(area)},${area.width}x${area.height}`;
}

/** Whether they overlap or lie side by side. */
export function touches(one: Area, other: Area): boolean {
  return overlapOf(grown(one, 1), other) !== undefined;
}
