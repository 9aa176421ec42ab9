import { causeOf, FieldError, quote } from '../profile/errors';
import { parseHotkey } from '../profile/inputs';
import { LIMITS } from '../profile/limits';
import { type Area, type Point, parseArea, parseCoordinate } from '../profile/points';
import { parseWindowText } from '../profile/programs';
import { expectList, expectRecord, isRecord, type JsonRecord, readField } from '../profile/records';
import { parseBoolean, parseChoice, parseInteger, plainText, toThousandths } from '../profile/units';
import { say } from '../text/words';
import { addAsRepeats, type ClickPoint } from './blur-repeats';
import { type Draft, type Importer, paceOf } from './importer';
import { Settings } from './settings';

const PRESET_TYPE = 'blur-autoclicker-preset';
const MOST_CLICKS_ON_A_POINT = 999_999;
const UNIT_MS = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };
const IDLE =
  /^(cornerStop[TB]|edgeStop[TBLR]|stopZones$|processList(Mode|Entries)|activePresetId|duration[HMS]|saved)/;
/** Beside a preset's fields, settings.json has about a hundred for Blur's own window. These few bear on clicking. */
const BEARS_ON_CLICKING = /^(?!indicator|elevation|advanced|onboarding).*Enabled$|^strictHotkey/;
const KEY_SPELLINGS: Readonly<Record<string, string>> = {
  left: 'ArrowLeft',
  right: 'ArrowRight',
  lbutton: 'MouseLeft',
  rbutton: 'MouseRight',
  mbutton: 'MouseMiddle',
  intlbackslash: '<',
};
const LEFT_OUT = {
  edgeStopEnabled: say('import.stoppingAtEdges'),
  taskSwitcherStopEnabled: say('import.stoppingAtAlt'),
};

const parseUnit = (value: unknown): number => UNIT_MS[parseChoice(value, ['s', 'm', 'h', 'd'])];
const either = (settings: Settings, current: string, older: string): string =>
  settings.has(current) ? current : older;

const respelt = (chord: string): string =>
  chord.replace(/[^+]+$/, (key) => KEY_SPELLINGS[key] ?? key.replace(/^(key|digit)(?=.$)/, ''));

function readPace(settings: Settings, draft: Draft): void {
  const [speed, unitMs] = [settings.amount('clickSpeed', 10), settings.get('clickInterval', parseUnit, 1000)];
  if (settings.amount('clickSpeed', -1) === -1) draft.note(say('import.fileGivesNo', { speed }));
  if (speed === 0) throw new FieldError('clickSpeed', say('import.mustAbove'));
  const isDuration = settings.choice('rateInputMode', 'rate', 'duration') === 'duration';
  const parts = ['Hours', 'Minutes', 'Seconds', 'Milliseconds'].map((unit) => `duration${unit}`);
  const periodMs = isDuration ? settings.totalMs(parts) : unitMs / speed;
  Object.assign(draft.fields, !isDuration && unitMs === 1000 ? { rate: speed } : paceOf(periodMs));

  const share = settings.amount('dutyCycle') / 100;
  if (settings.flag('dutyCycleEnabled')) draft.fields.press = `${toThousandths(share * periodMs)}ms`;
  if (settings.choice('dutyCycleMode', 'click', 'hold') === 'hold') draft.fields.press = 'hold';

  const deviation = settings.amount(either(settings, 'speedRandomization', 'speedVariation'));
  if (
    settings.flag(either(settings, 'speedRandomizationEnabled', 'speedVariationEnabled')) &&
    deviation > 0
  ) {
    // Our gaps have a triangular spread, whose standard deviation is its half-width over the root of 6.
    draft.fields.jitter = `${Math.min(100, Math.ceil(deviation * Math.sqrt(6)))}%`;
    draft.note(say('import.randomisationBecameNearest', { deviation, jitter: String(draft.fields.jitter) }));
  }
}

function readPoints(settings: Settings, draft: Draft): void {
  const entries = settings.get(
    either(settings, 'clickPoints', 'sequencePoints'),
    (value) => expectList(value, LIMITS.points),
    [],
  );
  const stopsAtEnd = settings.flag('stopWhenComplete');
  if (!settings.flag(either(settings, 'clickPointsEnabled', 'sequenceEnabled')) || entries.length === 0)
    return;
  const [points, radii]: [ClickPoint[], Set<number>] = [[], new Set()];
  draft.each('point', entries.length, (index) => {
    const entry = new Settings(entries[index]);
    const point = { x: entry.get('x', parseCoordinate, 0), y: entry.get('y', parseCoordinate, 0) };
    points.push({
      point,
      clicks: entry.get('clicks', (value) => parseInteger(value, 1, MOST_CLICKS_ON_A_POINT), 1),
    });
    radii.add(Math.round(entry.amount('radius')));
  });
  const total = points.reduce((sum, { clicks }) => sum + clicks, 0);
  const count = stopsAtEnd
    ? Math.min(total, Number(draft.fields.count ?? total))
    : (draft.fields.count as number | undefined);
  if (
    points.length > 1 &&
    total > LIMITS.points &&
    Math.max(...radii) === 0 &&
    addAsRepeats(points, count, draft)
  )
    return;
  // A point is listed once for each of its clicks, and the list has a limit.
  const share =
    points.length === 1 ? 0 : total <= LIMITS.points ? 1 : (LIMITS.points - points.length) / total;
  const at = points.flatMap(({ point, clicks }) =>
    Array<Point>(Math.max(1, Math.floor(clicks * share))).fill(point),
  );
  Object.assign(draft.fields, { at, scatter: Math.min(...radii) });
  if (points.length > 1 && at.length < total)
    draft.note(say('import.roundPointsClicks', { count: at.length, total }));
  if (radii.size > 1) draft.note(say('import.pointsHadDifferent'));
  draft.fields.count = count;
}

function readAction(settings: Settings, draft: Draft): void {
  const { fields } = draft;
  const [button, key] = [settings.text('mouseButton'), respelt(settings.text('keyboardKey'))];
  const isUpper = settings.choice('keyboardKeyCase', 'lower', 'upper') === 'upper' && /^\p{L}$/u.test(key);
  if (settings.choice('inputType', 'mouse', 'keyboard') !== 'keyboard') fields.button = button;
  else if (key === '') throw new FieldError('keyboardKey', say('import.itIsMissing'));
  else fields.key = isUpper ? `Shift+${key}` : key;
  fields.clicks = settings.flag('doubleClickEnabled') ? 2 : 1;
  fields.mode = settings.text('mode');
  try {
    fields.hotkey = settings.get('hotkey', (value) => parseHotkey(respelt(plainText(value))), undefined);
  } catch (error) {
    draft.note(say('import.hotkeyLeftOut', { cause: causeOf(error) }));
  }
}

function readStops(settings: Settings, draft: Draft): void {
  const [count, limitMs] = [
    settings.amount('clickLimit'),
    settings.amount('timeLimit') * settings.get('timeLimitUnit', parseUnit, 1000),
  ];
  if (settings.flag('clickLimitEnabled')) draft.fields.count = count || 1;
  if (settings.flag('timeLimitEnabled')) draft.fields.duration = `${limitMs}ms`;
  draft.fields.stopAtCorner = settings.flag('cornerStopEnabled');
  if (draft.fields.stopAtCorner) draft.note(say('import.sizesStopCorners'));
  for (const [key, note] of Object.entries(LEFT_OUT)) if (settings.flag(key)) draft.note(note);
}

function readZones(settings: Settings, draft: Draft): void {
  const entries = settings.get('stopZones', (value) => expectList(value, LIMITS.listed), []);
  if (!settings.flag('stopZonesEnabled')) return;
  if (entries.length === 0) draft.note(say('import.stopZonesAre'));
  const zones: Record<string, Area[]> = { stop: [], pause: [] };
  draft.each('zone', entries.length, (index) => {
    const { x, y, width, height, action = 'stop' } = expectRecord(entries[index]);
    const kind = parseChoice(action, ['stop', 'pause', 'start']);
    if (kind === 'start') draft.note(say('import.zoneStartsClicker'));
    zones[kind]?.push(parseArea([x, y, width, height]));
  });
  Object.assign(draft.fields, { stopZone: zones.stop, pauseZone: zones.pause });
}

function readPrograms(settings: Settings, draft: Draft): void {
  const entries = settings.get('processListEntries', (value) => expectList(value, LIMITS.listed), []);
  const isOnlyIn = settings.choice('processListMode', 'whitelist', 'blacklist') !== 'blacklist';
  if (!settings.flag('processListEnabled')) return;
  const names: string[] = [];
  draft.each('program', entries.length, (index) => {
    const entry = entries[index];
    const { name, enabled = true } = isRecord(entry) ? entry : { name: entry };
    // Without its ending, the name is also that of the program on another system.
    if (parseBoolean(enabled)) names.push(parseWindowText(name).replace(/(?<=.{4})\.exe$/i, ''));
  });
  if (names.length === 0) draft.note(say('import.listProgramsBut'));
  draft.fields[isOnlyIn ? 'onlyIn' : 'notIn'] = names;
}

function settingsOf(file: JsonRecord): Settings {
  if (file.type !== PRESET_TYPE) return new Settings(file.settings);
  if (new Settings(file).amount('version') > 1)
    throw new FieldError('version', say('import.onlyVersionPresets'));
  return readField(readField(file, 'preset', expectRecord), 'settings', (value) => new Settings(value));
}

export const blur: Importer<unknown> = {
  name: 'Blur AutoClicker',
  recognises: (content) =>
    isRecord(content) &&
    (content.type === PRESET_TYPE || (isRecord(content.settings) && 'clickSpeed' in content.settings)),
  read(content, draft): void {
    const settings = settingsOf(expectRecord(content));
    for (const read of [readPace, readAction, readStops, readZones, readPrograms, readPoints])
      read(settings, draft);
    const presets = settings.get('presets', expectList, []).length;
    if (presets > 0) draft.note(say('import.savedPresetsLeft', { presets }));
    const isPreset = isRecord(content) && content.type === PRESET_TYPE;
    for (const key of settings.switchedOn())
      if (isPreset ? !IDLE.test(key) : BEARS_ON_CLICKING.test(key))
        draft.note(say('import.settingLeftOut', { key: quote(key) }));
  },
};
