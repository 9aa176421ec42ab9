import { applyEdits, type JSONPath, modify, visit } from 'jsonc-parser';
import { say } from '../text/words';
import { formatSteps, nested } from './blocks';
import { checkCoherent } from './coherence';
import { FieldError } from './errors';
import { applyPatch, FIELD_NAMES, toPatch, versionOf } from './fields';
import { parseJsonc } from './jsonc';
import { parsePictureTable, resolvePictures, tabulatePictures } from './picture-table';
import { DEFAULT_PROFILE, FORMAT_VERSION, type Profile } from './profile';
import { expectRecord, type JsonRecord, knownKey, optionalField, readField, withKnownKeys } from './records';
import type { Step } from './steps';
import { parseInteger } from './units';

export const FILE_KEYS = ['version', ...FIELD_NAMES, 'pictures'];

const PICTURE_TABLE_SINCE = 3;

/** Comes before any other check: a newer file's unknown keys are not typing mistakes. */
function checkVersion(record: JsonRecord): void {
  const key = Object.keys(record).find((each) => each.trim().toLowerCase() === 'version');
  const version = key
    ? readField(record, key, (written) => parseInteger(written, 1, 1_000_000))
    : FORMAT_VERSION;
  if (version > FORMAT_VERSION) {
    throw new FieldError('version', say('profile.fromNewerOne', { version, formatVersion: FORMAT_VERSION }));
  }
}

export function parseProfile(text: string): Profile {
  const record = expectRecord(parseJsonc(text));
  checkVersion(record);
  const { version: _checked, pictures, ...fields } = withKnownKeys(record, FILE_KEYS);
  const table = optionalField({ pictures: pictures ?? undefined }, 'pictures', parsePictureTable, undefined);
  const written = applyPatch(DEFAULT_PROFILE, fields);
  const profile = { ...written, steps: resolvePictures(written.steps, table) };
  checkCoherent(profile);
  return profile;
}

function toFile(profile: Profile): JsonRecord & { steps?: readonly Step[] } {
  const { steps, pictures } = tabulatePictures(profile.steps);
  const file = { version: versionOf(profile), ...toPatch({ ...profile, steps }) };
  return pictures ? { ...file, version: Math.max(file.version, PICTURE_TABLE_SINCE), pictures } : file;
}

/** One field a line, and one step a line. */
export function formatProfile(profile: Profile): string {
  const lines = Object.entries(toFile(profile)).map(
    ([key, value]) => `  "${key}": ${key === 'steps' ? formatSteps(value as Step[]) : JSON.stringify(value)}`,
  );
  return `{\n${lines.join(',\n')}\n}\n`;
}

export function commentsIn(text: string): string[] {
  const comments: string[] = [];
  if (!/\/[/*]/.test(text)) return comments;
  visit(text, { onComment: (offset, length) => comments.push(text.slice(offset, offset + length)) });
  return comments;
}

/** The text for `profile`, as an edit of `original`, whose comments are kept. */
export function reformatProfile(original: string, profile: Profile): string {
  const comments = commentsIn(original);
  const [before, after] = [toFile(parseProfile(original)), toFile(profile)];
  const spellings = Object.keys(expectRecord(parseJsonc(original)));
  const isDisplaced = (name: string): boolean =>
    (name === 'button' && (profile.key ?? profile.scroll) !== null) ||
    (name === 'rate' && profile.interval !== null);
  let text = original;
  for (const name of FILE_KEYS) {
    if (JSON.stringify(before[name]) === JSON.stringify(after[name]) && !isDisplaced(name)) continue;
    const path: JSONPath = [spellings.find((key) => knownKey(key, FILE_KEYS) === name) ?? name];
    const formattingOptions = { insertSpaces: true, tabSize: 2 };
    const value = name === 'steps' && after.steps ? nested(after.steps) : after[name];
    text = applyEdits(text, modify(text, path, value, { formattingOptions }));
  }
  // A comment inside a replaced value has lost its place, so it moves to the top.
  const kept = new Set(commentsIn(text));
  const rescued = comments.filter((comment) => !kept.has(comment));
  return [
    ...rescued,
    isSameProfile(text, profile) ? text : [...kept, formatProfile(profile)].join('\n'),
  ].join('\n');
}

/** Removing the last key before a trailing comma can leave invalid text, so an edit is checked. */
function isSameProfile(text: string, profile: Profile): boolean {
  try {
    return formatProfile(parseProfile(text)) === formatProfile(profile);
  } catch {
    return false;
  }
}
