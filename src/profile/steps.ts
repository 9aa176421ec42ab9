import { say } from '../text/words';
import { FieldError } from './errors';
import { fixedTextOf } from './fill';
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
import { parseProfileName } from './names';
import { type Point, parseCoordinate } from './points';
import { expectRecord, type JsonRecord, optionalField, readField, withKnownKeys } from './records';
import { CONDITION_KEYS, type Condition, parseColour, parseCondition, parseTolerance } from './targets';
import { parseBoolean, parseChoice, parseInteger, parseMilliseconds, plainText, refuse } from './units';

type Pressed = { button: Button } | { key: string };
/** With `on`, x and y count from the centre of the last match. */
type Place = Partial<Point> & { on?: 'found' };

/** Movement as a mouse reports it, which turns the camera in a game that has locked the pointer. */
export type RelativeMove = { type: 'move'; dx: number; dy: number };

/**
 * A step is held in memory as it is stored, so a long recording is saved without being translated. Only what is inside
 * an `if` or a `repeat` differs: here it follows in the same list, up to an `end`. See blocks.ts.
 */
export type Step =
  | ({ type: 'move' } & Place & Point)
  | RelativeMove
  | ({ type: 'click'; button: Button; pressMs?: number } & Place)
  | ({ type: 'press' | 'release' } & Pressed & Place)
  | { type: 'scroll'; dx: number; dy: number }
  | { type: 'key'; key: string; pressMs?: number }
  | { type: 'text'; text: string; everyMs?: number; pressMs?: number; fill?: true; breaks?: true }
  | { type: 'wait'; ms: number; upToMs?: number }
  | { type: 'play'; profile: string }
  | ({ type: 'pixel'; colour: string; tolerance: number; timeoutMs: number } & Point)
  | ({ type: 'find' | 'if' } & Condition)
  | { type: 'repeat'; times: number | 'forever' }
  | { type: 'repeat'; until: Condition }
  | { type: 'stop' }
  | { type: 'else' }
  | { type: 'end' };

/** Those that a file has. */
export type StepType = Exclude<Step['type'], 'else' | 'end'>;

export const STEP_KEYS = {
  move: ['type', 'on', 'x', 'y', 'dx', 'dy'],
  click: ['type', 'button', 'on', 'x', 'y', 'pressMs'],
  press: ['type', 'button', 'key', 'on', 'x', 'y'],
  release: ['type', 'button', 'key', 'on', 'x', 'y'],
  scroll: ['type', 'dx', 'dy'],
  key: ['type', 'key', 'pressMs'],
  text: ['type', 'text', 'fill', 'breaks', 'everyMs', 'pressMs'],
  wait: ['type', 'ms', 'upToMs'],
  pixel: ['type', 'x', 'y', 'colour', 'tolerance', 'timeoutMs'],
  find: ['type', ...CONDITION_KEYS],
  if: ['type', ...CONDITION_KEYS, 'then', 'else'],
  repeat: ['type', 'times', 'until', 'steps'],
  play: ['type', 'profile'],
  stop: ['type'],
} as const satisfies Record<StepType, readonly string[]>;

export const STEP_TYPES = Object.keys(STEP_KEYS) as StepType[];
export const EVERY_STEP_KEY = [...new Set(Object.values(STEP_KEYS).flat())];
export const DEFAULT_TIMEOUT_MS = 10_000;

function pointOf(record: JsonRecord): Point {
  return { x: readField(record, 'x', parseCoordinate), y: readField(record, 'y', parseCoordinate) };
}

function placeOf(record: JsonRecord): (Place & Point) | undefined {
  if (record.on !== undefined) {
    const on = readField(record, 'on', (word) => parseChoice(word, ['found'] as const));
    return { on, ...pointOf({ x: 0, y: 0, ...record }) };
  }
  return record.x === undefined && record.y === undefined ? undefined : pointOf(record);
}

function pressedOf(record: JsonRecord): Pressed {
  if (record.key === undefined) return { button: optionalField(record, 'button', parseButton, 'left') };
  if (record.button !== undefined) throw new FieldError('key', say('profile.giveKeyButton'));
  return { key: readField(record, 'key', parseKey) };
}

function parseText(value: unknown): string {
  if (typeof value !== 'string' || value === '' || value.length > LIMITS.textLength) {
    refuse(value, say('profile.textCharacters', { textLength: LIMITS.textLength }));
  }
  const text = value.replace(/\r\n?/g, '\n');
  return /[^\P{Cc}\n\t]|\p{Cs}/u.test(text) ? refuse(value, say('profile.textWithoutControl')) : text;
}

export const parseNotches = (value: unknown): number => parseInteger(value, -1000, 1000);

function timeOf(record: JsonRecord, key: 'pressMs' | 'everyMs'): { pressMs?: number; everyMs?: number } {
  return record[key] === undefined ? {} : { [key]: readField(record, key, parseMilliseconds) };
}

function parseMove(step: JsonRecord): Step {
  if (step.dx === undefined && step.dy === undefined)
    return { type: 'move', ...(placeOf(step) ?? pointOf(step)) };
  if (placeOf(step)) throw new FieldError('dx', say('profile.givePlaceDistance'));
  const distanceOf = (key: string): number => optionalField(step, key, parseCoordinate, 0);
  return { type: 'move', dx: distanceOf('dx'), dy: distanceOf('dy') };
}

function parseTextStep(step: JsonRecord): Step {
  const timing = { ...timeOf(step, 'everyMs'), ...timeOf(step, 'pressMs') };
  if ((timing.pressMs ?? 0) > (timing.everyMs ?? 0))
    throw new FieldError('pressMs', say('profile.eachKeyMust'));
  const [fill, breaks] = ['fill', 'breaks'].map((key) => optionalField(step, key, parseBoolean, false));
  if (breaks && !fill) throw new FieldError('breaks', say('profile.aboutValuesList'));
  return {
    type: 'text',
    text: readField(step, 'text', parseText),
    ...(fill && { fill }),
    ...(breaks && { breaks }),
    ...timing,
  };
}

function parseWait(step: JsonRecord): Step {
  const ms = readField(step, 'ms', parseMilliseconds);
  const upToMs = optionalField(step, 'upToMs', parseMilliseconds, ms);
  if (upToMs < ms) throw new FieldError('upToMs', say('profile.mustAtLeast', { ms }));
  return { type: 'wait', ms, ...(upToMs > ms && { upToMs }) };
}

function parsePlayedName(value: unknown): string {
  const isName = typeof value === 'string' || typeof value === 'number';
  return isName
    ? parseProfileName(String(value).replace(/\.json$/i, ''))
    : refuse(value, say('profile.name'));
}

function parseRepeat(step: JsonRecord): Step {
  if ((step.times === undefined) === (step.until === undefined))
    throw new FieldError('times', say('profile.giveEitherNumber'));
  const parseUntil = (value: unknown): Condition =>
    parseCondition(withKnownKeys(expectRecord(value), CONDITION_KEYS));
  const parseTimes = (value: unknown): number | 'forever' =>
    plainText(value) === 'forever' ? 'forever' : parseInteger(value, 0, LIMITS.count);
  return step.times === undefined
    ? { type: 'repeat', until: readField(step, 'until', parseUntil) }
    : { type: 'repeat', times: readField(step, 'times', parseTimes) };
}

/** Of an `if` or a `repeat`, only the step itself. */
export function parseStep(value: unknown): Step {
  const written = withKnownKeys(expectRecord(value), EVERY_STEP_KEY);
  const type = readField(written, 'type', (name) => parseChoice(name, STEP_TYPES));
  const step = withKnownKeys(written, STEP_KEYS[type]);
  switch (type) {
    case 'move':
      return parseMove(step);
    case 'click':
      return {
        type,
        button: optionalField(step, 'button', parseButton, 'left'),
        ...placeOf(step),
        ...timeOf(step, 'pressMs'),
      };
    case 'press':
    case 'release':
      return { type, ...pressedOf(step), ...placeOf(step) };
    case 'scroll':
      return {
        type,
        dx: optionalField(step, 'dx', parseNotches, 0),
        dy: optionalField(step, 'dy', parseNotches, 0),
      };
    case 'key':
      return { type, key: readField(step, 'key', parseKey), ...timeOf(step, 'pressMs') };
    case 'text':
      return parseTextStep(step);
    case 'wait':
      return parseWait(step);
    case 'play':
      return { type, profile: readField(step, 'profile', parsePlayedName) };
    case 'pixel':
      return {
        type,
        ...pointOf(step),
        colour: readField(step, 'colour', parseColour),
        tolerance: optionalField(step, 'tolerance', parseTolerance, 0),
        timeoutMs: optionalField(step, 'timeoutMs', parseMilliseconds, DEFAULT_TIMEOUT_MS),
      };
    case 'find':
    case 'if':
      return { type, ...parseCondition(step) };
    case 'repeat':
      return parseRepeat(step);
    case 'stop':
      return { type };
  }
}

/** The step that presses or releases one key or button. */
export function edgeStep(input: string, down: boolean, place?: Point): Step {
  const button = buttonOf(input);
  return { type: down ? 'press' : 'release', ...(button ? { button } : { key: input }), ...place };
}

export function isRelativeMove(step: Step): step is RelativeMove {
  return step.type === 'move' && 'dx' in step;
}

/** The chord that a text with `pressMs` holds down for this character. Any other character is typed in an instant. */
export function chordOfCharacter(character: string): string | undefined {
  if (/[A-Z]/.test(character)) return `Shift+${character}`;
  return /[a-z ]/.test(character) ? keyOfCharacter(character) : undefined;
}

/** How long a step takes by its own fields. */
export function durationOf(step: Step): number {
  if (step.type === 'wait') return step.ms;
  const pressMs = 'pressMs' in step ? (step.pressMs ?? 0) : 0;
  return step.type === 'text' ? ([...step.text].length - 1) * (step.everyMs ?? 0) + pressMs : pressMs;
}

export function isOnFound(step: Step): step is Step & Point & { on: 'found' } {
  return 'on' in step;
}

/** What a step looks for, unless that is a single pixel. */
export function conditionOf(step: Step): Condition | undefined {
  if (step.type === 'find' || step.type === 'if') return step;
  return 'until' in step ? step.until : undefined;
}

/** The step with a part of what it looks for replaced. */
export function withCondition(step: Step, change: Partial<Condition>): Step {
  return 'until' in step
    ? { ...step, until: { ...step.until, ...change } }
    : ({ ...step, ...change } as Step);
}

const NO_IMAGES: readonly string[] = [];

export function imagesOf(step: Step): readonly string[] {
  const condition = conditionOf(step);
  return condition?.image ? [condition.image, ...(condition.otherLooks ?? [])] : NO_IMAGES;
}

/** The steps with each picture replaced. It is the same list if none changes, since much is cached by the list. */
export function mapImages(
  steps: readonly Step[],
  replace: (image: string, index: number) => string,
): readonly Step[] {
  const mapped = steps.map((step, index) => {
    const before = imagesOf(step);
    if (before.length === 0) return step;
    const after = before.map((each) => replace(each, index));
    if (after.every((each, at) => each === before[at])) return step;
    const [image, ...otherLooks] = after;
    return withCondition(step, { image, ...(otherLooks.length > 0 && { otherLooks }) });
  });
  return mapped.every((step, index) => step === steps[index]) ? steps : mapped;
}

/** A place on the screen, which an offset from a match is not. */
export function placeOfStep(step: Step): Point | undefined {
  return 'x' in step && !('on' in step) && step.x !== undefined && step.y !== undefined
    ? { x: step.x, y: step.y }
    : undefined;
}

/** The keys and buttons that a step presses or releases. */
export function inputsOfStep(step: Step): string[] {
  if ('button' in step) return [BUTTON_INPUTS[step.button]];
  if ('key' in step) return inputsOf(step.key);
  return step.type === 'text' ? [...new Set(fixedTextOf(step))].map(keyOfCharacter) : [];
}

/** Where a step takes the pointer. A pixel step only looks at its place. */
export function pointerPlaceOf(step: Step): Point | undefined {
  return step.type === 'pixel' ? undefined : placeOfStep(step);
}
