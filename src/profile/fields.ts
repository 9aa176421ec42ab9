import { say } from '../text/words';
import { parseSteps, versionOfStep } from './blocks';
import { FieldError } from './errors';
import { parseButton, parseHotkey, parseKey } from './inputs';
import { LIMITS } from './limits';
import { type Area, formatArea, formatPoint, parseArea, parsePoints } from './points';
import { DEFAULT_PROFILE, MODES, type Profile, repeatsHotkey, SCROLL_DIRECTIONS } from './profile';
import { parseAlongside, parseProfileNames, parseWindowText, parseWindowTexts, parseZones } from './programs';
import { type JsonRecord, readField, withKnownKeys } from './records';
import { parseColour, parseImage, parseTolerance } from './targets';
import { parseTimeOfDay } from './time-of-day';
import {
  formatDuration,
  parseBoolean,
  parseChoice,
  parseDuration,
  parseInteger,
  parseNumber,
  parsePercent,
  parsePixels,
  parseRate,
  plainText,
  refuse,
} from './units';
import { parseSchedule } from './weekly-schedule';

export type FieldName = Exclude<keyof Profile, 'links'>;

/** Fields as a person writes them, in a file, a flag or the window. Null or '' asks for the default. */
export type Patch = JsonRecord;

interface Field<Value> {
  parse(written: unknown): Value;
  /** How the value is written back; absent where it is written as it is. */
  format?(value: Value): unknown;
  /** The version of the format that brought it, if not the first. */
  since?: number;
}

const time = (minMs: number, maxMs?: number): Field<number> => ({
  parse: (written) => parseDuration(written, minMs, maxMs),
  format: formatDuration,
});

const ZONES: Field<readonly Area[]> = {
  parse: parseZones,
  format: (zones) => zones.map(formatArea),
  since: 2,
};
const PRESS_WORDS = ['auto', 'hold'] as const;
const CLICK_WORDS = ['single', 'double', 'triple'];

function parsePath(written: unknown): string {
  const isPath = typeof written === 'string' && !/\p{Cc}/u.test(written);
  return isPath ? written : refuse(written, say('profile.pathCsvText'));
}

const FIELDS: { [Name in FieldName]: Field<NonNullable<Profile[Name]>> } = {
  rate: { parse: parseRate },
  interval: time(1000 / LIMITS.fastestRate),
  jitter: { parse: parsePercent, format: (percent) => `${percent}%` },
  delay: time(0),
  workers: { parse: (written) => parseInteger(written, 1, LIMITS.workers) },
  button: { parse: parseButton },
  key: { parse: parseKey },
  scroll: { parse: (written) => parseChoice(written, SCROLL_DIRECTIONS), since: 3 },
  clicks: {
    parse: (written) =>
      CLICK_WORDS.indexOf(plainText(written)) + 1 || parseInteger(written, 1, LIMITS.clicksPerTick),
  },
  press: {
    parse: (written) => PRESS_WORDS.find((word) => word === plainText(written)) ?? parseDuration(written),
    format: (press) => (typeof press === 'string' ? press : formatDuration(press)),
  },
  flood: { parse: parseBoolean, since: 3 },
  at: { parse: parsePoints, format: (points) => points.map(formatPoint) },
  scatter: { parse: (written) => parsePixels(written, 0, 10_000) },
  image: { parse: parseImage, since: 2 },
  colour: { parse: parseColour, since: 2 },
  area: { parse: parseArea, format: formatArea, since: 2 },
  tolerance: { parse: parseTolerance, since: 2 },
  loose: { parse: parseBoolean, since: 3 },
  once: { parse: parseBoolean, since: 2 },
  window: { parse: parseWindowText, since: 2 },
  background: { parse: parseBoolean, since: 2 },
  returnPointer: { parse: parseBoolean, since: 2 },
  onlyIn: { parse: parseWindowTexts, since: 2 },
  notIn: { parse: parseWindowTexts, since: 2 },
  pauseZone: ZONES,
  stopZone: ZONES,
  startAt: { parse: parseTimeOfDay, since: 2 },
  schedule: { parse: parseSchedule, since: 3 },
  keepAwake: { parse: parseBoolean, since: 3 },
  alongside: { parse: parseAlongside, since: 2 },
  together: { parse: parseProfileNames, since: 3 },
  hotkey: { parse: parseHotkey },
  switchKey: { parse: parseHotkey, since: 3 },
  pauseKey: { parse: parseHotkey, since: 2 },
  fasterKey: { parse: parseHotkey, since: 2 },
  slowerKey: { parse: parseHotkey, since: 2 },
  mode: { parse: (written) => parseChoice(written, MODES) },
  hideHotkey: { parse: parseBoolean },
  count: { parse: (written) => parseInteger(written, 1, LIMITS.count) },
  duration: time(1),
  pauseOnMove: { parse: parseBoolean, since: 2 },
  stopOnMove: { parse: parseBoolean },
  stopAtCorner: { parse: parseBoolean },
  dwellTime: time(100, 60_000),
  dwellRadius: { parse: (written) => parsePixels(written, 1, 500) },
  speed: { parse: (written) => parseNumber(written, 0.01, 1000, /[x×]$/) },
  list: { parse: parsePath, since: 3 },
  fromRow: { parse: (written) => parseInteger(written, 1, LIMITS.count), since: 3 },
  steps: { parse: parseSteps },
};

export const FIELD_NAMES = Object.keys(FIELDS) as FieldName[];

function isBlank(written: unknown): boolean {
  return written === null || written === undefined || (typeof written === 'string' && written.trim() === '');
}

/** A new profile with the patch applied as a whole. Throws a FieldError for the first bad field. */
export function applyPatch(base: Profile, patch: Patch): Profile {
  const record = withKnownKeys(patch, FIELD_NAMES);
  const given = (name: FieldName): boolean => !isBlank(record[name]);
  if (given('rate') && given('interval')) throw new FieldError('interval', say('profile.giveRateInterval'));
  if (given('button') && given('key')) throw new FieldError('key', say('profile.giveButtonKey'));
  if (given('scroll') && (given('button') || given('key')))
    throw new FieldError('scroll', say('profile.giveDirectionScroll', { isKey: given('key') }));

  const next: Record<FieldName, unknown> = { ...base };
  for (const name of FIELD_NAMES.filter((each) => each in record)) {
    next[name] = given(name) ? readField<unknown>(record, name, FIELDS[name].parse) : DEFAULT_PROFILE[name];
  }
  if (given('interval')) next.rate = null;
  else if ('rate' in record) next.interval = null;
  else if (next.interval === null) next.rate ??= DEFAULT_PROFILE.rate;
  if (given('button')) next.key = null;
  if (given('key')) next.button = DEFAULT_PROFILE.button;
  // A new way of saying where replaces the old one. Two at once are refused with the other contradictions.
  const displace = (...names: FieldName[]): void => {
    for (const name of names) if (!given(name)) next[name] = DEFAULT_PROFILE[name];
  };
  if (given('image') || given('colour')) displace('image', 'colour', 'at');
  if (given('area')) displace('at');
  if (given('at') && String(next.at) !== '') displace('image', 'colour', 'area');
  if (!next.image && !next.colour) displace('once', 'tolerance');
  if (!next.image) displace('loose');
  if (!next.window) displace('background');
  if (given('scroll')) displace('button', 'key');
  if (given('button') || given('key')) displace('scroll');
  // A recording plays once, and with a list it is meant to play once for each row.
  if (given('list')) displace('count');
  if ('list' in record) displace('fromRow');
  if (!repeatsHotkey(next as Profile)) displace('switchKey');
  return next as Profile;
}

/** A field as it is written in a file; null where it is not set. */
export function formatField<Name extends FieldName>(profile: Profile, name: Name): unknown {
  const value = profile[name];
  return value === null ? null : (FIELDS[name].format?.(value) ?? value);
}

/** The fields that differ from the defaults, as they are written in a file. */
export function toPatch(profile: Profile): Patch {
  const differs = (name: FieldName): boolean => {
    const value = profile[name];
    return Array.isArray(value) ? value.length > 0 : value !== null && value !== DEFAULT_PROFILE[name];
  };
  return Object.fromEntries(FIELD_NAMES.filter(differs).map((name) => [name, formatField(profile, name)]));
}

/** The oldest version of the format that holds this profile, so that an older release opens what it can. */
export function versionOf(profile: Profile): number {
  const fields = toPatch(profile);
  const ofSteps = profile.steps.reduce((version, step) => Math.max(version, versionOfStep(step)), 1);
  return Math.max(
    ofSteps,
    repeatsHotkey(profile) ? 2 : 1,
    ...FIELD_NAMES.filter((name) => name in fields).map((name) => FIELDS[name].since ?? 1),
  );
}
