import { FieldError, within } from './errors';
import {
  BUTTON_INPUTS,
  type Button,
  buttonOf,
  inputsOf,
  keyOfCharacter,
  parseButton,
  parseKey,
} from './inputs';
import { LIMITS } from './limits';
import { type Point, parseCoordinate } from './points';
import { expectList, expectRecord, type JsonRecord, readField, withKnownKeys } from './records';
import { parseChoice, parseDuration, parseInteger, plainText, refuse } from './units';

type Target = { button: Button } | { key: string };

/** A step is stored as it is held in memory, so a long recording is saved without being translated. */
export type Step =
  | ({ type: 'move' } & Point)
  | ({ type: 'click'; button: Button } & Partial<Point>)
  | ({ type: 'press' | 'release' } & Target & Partial<Point>)
  | { type: 'scroll'; dx: number; dy: number }
  | { type: 'key'; key: string }
  | { type: 'text'; text: string }
  | { type: 'wait'; ms: number }
  | ({ type: 'pixel'; colour: string; tolerance: number; timeoutMs: number } & Point);

export const STEP_KEYS = {
  move: ['type', 'x', 'y'],
  click: ['type', 'button', 'x', 'y'],
  press: ['type', 'button', 'key', 'x', 'y'],
  release: ['type', 'button', 'key', 'x', 'y'],
  scroll: ['type', 'dx', 'dy'],
  key: ['type', 'key'],
  text: ['type', 'text'],
  wait: ['type', 'ms'],
  pixel: ['type', 'x', 'y', 'colour', 'tolerance', 'timeoutMs'],
} as const satisfies Record<Step['type'], readonly string[]>;

export const STEP_TYPES = Object.keys(STEP_KEYS) as Step['type'][];
const EVERY_KEY = [...new Set(Object.values(STEP_KEYS).flat())];

function optional<T>(record: JsonRecord, key: string, parse: (value: unknown) => T, fallback: T): T {
  return record[key] === undefined ? fallback : readField(record, key, parse);
}

function pointOf(record: JsonRecord): Point {
  return { x: readField(record, 'x', parseCoordinate), y: readField(record, 'y', parseCoordinate) };
}

function placeOf(record: JsonRecord): Point | undefined {
  return record.x === undefined && record.y === undefined ? undefined : pointOf(record);
}

function targetOf(record: JsonRecord): Target {
  if (record.key === undefined) return { button: optional(record, 'button', parseButton, 'left') };
  if (record.button !== undefined) throw new FieldError('key', 'give a key or a button, not both');
  return { key: readField(record, 'key', parseKey) };
}

/** The key's name gives the unit, so here a bare number is not ambiguous. */
function parseMilliseconds(value: unknown): number {
  if (typeof value === 'number' && value >= 0 && value <= LIMITS.durationMs) return value;
  return parseDuration(/\d$/.test(plainText(value)) ? `${value}ms` : value);
}

function parseColour(value: unknown): string {
  const digits = typeof value === 'string' && /^#?([\da-f]{3}|[\da-f]{6})$/.exec(plainText(value))?.[1];
  if (!digits) refuse(value, 'a colour such as #ff8800');
  return `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}`;
}

export function formatColour(rgb: number): string {
  return `#${rgb.toString(16).padStart(6, '0')}`;
}

function parseText(value: unknown): string {
  if (typeof value !== 'string' || value === '' || value.length > LIMITS.textLength) {
    refuse(value, `a text of 1 to ${LIMITS.textLength} characters`);
  }
  const text = value.replace(/\r\n?/g, '\n');
  return /[^\P{Cc}\n\t]|\p{Cs}/u.test(text) ? refuse(value, 'a text without control characters') : text;
}

const parseNotches = (value: unknown): number => parseInteger(value, -1000, 1000);

export function parseStep(value: unknown): Step {
  const written = withKnownKeys(expectRecord(value), EVERY_KEY);
  const type = readField(written, 'type', (name) => parseChoice(name, STEP_TYPES));
  const step = withKnownKeys(written, STEP_KEYS[type]);
  switch (type) {
    case 'move':
      return { type, ...pointOf(step) };
    case 'click':
      return { type, button: optional(step, 'button', parseButton, 'left'), ...placeOf(step) };
    case 'press':
    case 'release':
      return { type, ...targetOf(step), ...placeOf(step) };
    case 'scroll':
      return { type, dx: optional(step, 'dx', parseNotches, 0), dy: optional(step, 'dy', parseNotches, 0) };
    case 'key':
      return { type, key: readField(step, 'key', parseKey) };
    case 'text':
      return { type, text: readField(step, 'text', parseText) };
    case 'wait':
      return { type, ms: readField(step, 'ms', parseMilliseconds) };
    case 'pixel':
      return {
        type,
        ...pointOf(step),
        colour: readField(step, 'colour', parseColour),
        tolerance: optional(step, 'tolerance', (amount) => parseInteger(amount, 0, 255), 0),
        timeoutMs: optional(step, 'timeoutMs', parseMilliseconds, 10_000),
      };
  }
}

export function parseSteps(value: unknown): Step[] {
  let number = 0;
  const list = expectList(value, LIMITS.steps);
  return within(
    () => (number > 0 ? `step ${number}` : 'the list'),
    () =>
      list.map((step) => {
        number++;
        return parseStep(step);
      }),
  );
}

/** The step that presses or releases one key or button. */
export function edgeStep(input: string, down: boolean, place?: Point): Step {
  const button = buttonOf(input);
  return { type: down ? 'press' : 'release', ...(button ? { button } : { key: input }), ...place };
}

export function placeOfStep(step: Step): Point | undefined {
  return 'x' in step && step.x !== undefined && step.y !== undefined ? { x: step.x, y: step.y } : undefined;
}

/** The keys and buttons that a step presses or releases. */
export function inputsOfStep(step: Step): string[] {
  if ('button' in step) return [BUTTON_INPUTS[step.button]];
  if ('key' in step) return inputsOf(step.key);
  return step.type === 'text' ? [...new Set(step.text)].map(keyOfCharacter) : [];
}
