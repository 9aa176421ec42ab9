import type { Words } from '../text/words';
import { say } from '../text/words';
import { FieldError } from './errors';
import { LIMITS } from './limits';
import { type Area, formatArea, formatPoint, type Point, parseArea, parsePoint } from './points';
import { expectList, type JsonRecord, optionalField, readField } from './records';
import { parseBoolean, parseInteger, parseMilliseconds, plainText, refuse } from './units';

export const DEFAULT_TOLERANCE = 10;
export const LOOSE_NEEDS_IMAGE = say('profile.needsImageLook');
/** Of a `data:` URL that holds the largest picture. */
export const LONGEST_IMAGE = 64 + Math.ceil((4 * LIMITS.pictureBytes) / 3);

/** Something to look for on the screen. It has an image or a colour. */
export interface Target {
  /** A `data:` URL, once the profile's pictures have been embedded. Until then it may be a path. */
  image?: string;
  colour?: string;
  area?: Area;
  tolerance?: number;
  /** The picture may be turned, resized, faded, lit up or on another background. */
  loose?: true;
}

/** That a target is on the screen, or `gone` from it. */
export interface Condition extends Target {
  gone?: true;
  timeoutMs?: number;
  /** Of several matches, the one nearest to this place counts. If the last match was off its own `near`, this place is moved by as much. */
  near?: Point;
  /** Pictures that count as the image does, such as the same button lit up under the pointer. */
  otherLooks?: readonly string[];
}

const MOST_OTHER_LOOKS = 4;

export const CONDITION_KEYS = [
  'image',
  'colour',
  'area',
  'tolerance',
  'loose',
  'timeoutMs',
  'gone',
  'near',
  'otherLooks',
] as const;

export function parseColour(value: unknown): string {
  const digits = typeof value === 'string' && /^#?([\da-f]{3}|[\da-f]{6})$/.exec(plainText(value))?.[1];
  if (!digits) refuse(value, say('value.aColour'));
  return `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}`;
}

export function formatColour(rgb: number): string {
  return `#${rgb.toString(16).padStart(6, '0')}`;
}

export function rgbOf(colour: string): number {
  return Number.parseInt(colour.slice(1), 16);
}

export function isEmbedded(image: string): boolean {
  return /^data:/i.test(image);
}

export function parseImage(value: unknown): string {
  if (typeof value !== 'string' || value.trim() === '') refuse(value, say('profile.pathPngJpeg'));
  return value;
}

export function parseTolerance(value: unknown): number {
  return parseInteger(value, 0, 255);
}

export function parseCondition(record: JsonRecord): Condition {
  const has = (key: string): boolean => record[key] !== undefined;
  if (has('image') && has('colour')) throw new FieldError('colour', say('profile.giveImageColour'));
  if (!has('image') && !has('colour')) throw new FieldError('image', say('profile.missingGiveImage'));
  const condition: Condition = has('image')
    ? { image: readField(record, 'image', parseImage) }
    : { colour: readField(record, 'colour', parseColour) };
  if (has('area')) condition.area = readField(record, 'area', parseArea);
  if (has('tolerance')) condition.tolerance = readField(record, 'tolerance', parseTolerance);
  if (optionalField(record, 'loose', parseBoolean, false)) condition.loose = true;
  if (condition.loose && !condition.image) throw new FieldError('loose', LOOSE_NEEDS_IMAGE);
  if (has('timeoutMs')) condition.timeoutMs = readField(record, 'timeoutMs', parseMilliseconds);
  if (optionalField(record, 'gone', parseBoolean, false)) condition.gone = true;
  if (has('near')) condition.near = readField(record, 'near', parsePoint);
  const parseLooks = (value: unknown): string[] => expectList(value, MOST_OTHER_LOOKS).map(parseImage);
  const otherLooks = optionalField(record, 'otherLooks', parseLooks, []);
  if (otherLooks.length > 0 && !condition.image)
    throw new FieldError('otherLooks', say('profile.needsImage'));
  if (otherLooks.length > 0) condition.otherLooks = otherLooks;
  return condition;
}

/** As it is written in a file. */
export function formatCondition(condition: Condition): JsonRecord {
  const { area, near } = condition;
  return { ...condition, ...(area && { area: formatArea(area) }), ...(near && { near: formatPoint(near) }) };
}

export function nounOf({ colour }: Target): Words {
  return colour ? say('profile.theColour', { colour }) : say('profile.thePicture');
}
