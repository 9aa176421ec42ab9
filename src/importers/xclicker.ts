import { InputError, quote } from '../profile/errors';
import { modifierOf } from '../profile/inputs';
import { namesByCode, X_KEYCODES } from '../profile/key-codes';
import { parseCoordinate } from '../profile/points';
import { parseInteger, toThousandths } from '../profile/units';
import { say } from '../text/words';
import { US_LAYOUT_NOTE } from './foreign-keys';
import { type Draft, type Importer, paceOf } from './importer';
import { Settings } from './settings';

const GROUPS = ['Options', 'Preset.Click Interval', 'Preset.Options', 'Preset.More Options'];
const KEY_NAMES = namesByCode(X_KEYCODES);

function parseKeyFile(text: string): Map<string, Map<string, string>> {
  const groups = new Map<string, Map<string, string>>();
  let group: Map<string, string> | undefined;
  for (const [index, line] of text
    .split('\n')
    .map((each) => each.trim())
    .entries()) {
    const equals = line.indexOf('=');
    if (line === '' || line.startsWith('#') || line.startsWith(';')) continue;
    if (line.startsWith('[') && line.endsWith(']')) {
      group = groups.get(line.slice(1, -1)) ?? new Map();
      groups.set(line.slice(1, -1), group);
    } else if (group && equals > 0) group.set(line.slice(0, equals).trim(), line.slice(equals + 1).trim());
    else throw new InputError(say('import.lineExpectedGroup', { number: index + 1, line: quote(line) }));
  }
  return groups;
}

function readHotkey(options: Settings, draft: Draft): void {
  const codes = ['BUTTON1', 'BUTTON2'].map((key) =>
    options.get(key, (value) => parseInteger(value, -1, 255), 0),
  );
  const [first, main] = codes.map((code, index) => (code > 0 ? KEY_NAMES.get(code) : ['', 'F8'][index]));
  if (!main || first === undefined || (first && !modifierOf(first))) {
    draft.note(say('import.hotkeyKeycodesNo', { codes: codes.join(', ') }));
    return;
  }
  if (main.length === 1) draft.note(US_LAYOUT_NOTE);
  if (codes.some((code) => code > 0)) draft.fields.hotkey = first ? `${first}+${main}` : main;
}

function readTiming(interval: Settings, more: Settings, draft: Draft): void {
  const gap =
    interval.totalMs(['Hours', 'Minutes', 'Seconds', 'Millisecs']) + (interval.has('Millisecs') ? 0 : 100);
  const [holdMs, isHoldRandom] = [
    more.amount('Hold Time ms'),
    more.choice('Hold Time Type', 'constant', 'random') === 'random',
  ];
  const press = more.flag('Use Hold Time') ? holdMs / (isHoldRandom ? 2 : 1) : 0;
  if (press > 0 && isHoldRandom) draft.note(say('import.randomHoldTime'));
  // There the interval begins when the press ends.
  Object.assign(draft.fields, paceOf(gap + press), press > 0 && { press: `${press}ms` });
  const spread = more.amount('Random Interval ms');
  if (!more.flag('Use Random Interval') || spread === 0) return;
  if (spread > gap + press) draft.note(say('import.randomIntervalNarrowed'));
  draft.fields.jitter = `${toThousandths(Math.min(100, (100 * spread) / (gap + press)))}%`;
}

export const xClicker: Importer<string> = {
  name: 'XClicker',
  recognises: (text) =>
    text.length < 100_000 &&
    /^[ \t]*(\[Preset\.[A-Z]|BUTTON[12] *=|SAFEMODE *=|USE_XEVENT *=|\[Options\])/m.test(text),
  read(text, draft): void {
    const groups = parseKeyFile(text);
    const all = GROUPS.map((name) => new Settings(Object.fromEntries(groups.get(name) ?? [])));
    const [options, interval, preset, more] = all as [Settings, Settings, Settings, Settings];
    const { fields } = draft;
    readHotkey(options, draft);
    readTiming(interval, more, draft);
    // The key that holds the button really is named Millisecs.
    fields.button = preset.text('Millisecs');
    const type = preset.choice('Click Type', 'single', 'double', 'hold');
    Object.assign(fields, type === 'hold' ? { press: type } : { clicks: type });
    fields.mode = preset.choice('Hotkey', 'normal', 'hold') === 'hold' ? 'hold' : 'toggle';
    const times = preset.amount('Repeat Times');
    if (preset.flag('Use Repeat')) fields.count = times || 1;
    const [x, y] = ['Custom X', 'Custom Y'].map((key) => more.get(key, parseCoordinate, 0));
    if (more.flag('Use Custom Location')) fields.at = [{ x, y }];
    if (options.flag('SAFEMODE')) draft.note(say('import.safeModeWarning'));
    if (options.flag('USE_XEVENT')) draft.note(say('import.clickingThroughXevents'));
    for (const settings of all) settings.noteRest(draft);
    for (const name of groups.keys())
      if (!GROUPS.includes(name)) draft.note(say('import.groupLeftOut', { name: quote(name) }));
  },
};
