import { quote } from '../profile/errors';
import { parseCoordinate } from '../profile/points';
import { expectRecord, isRecord } from '../profile/records';
import { parseInteger } from '../profile/units';
import { say } from '../text/words';
import { keyOfVirtualKey } from './foreign-keys';
import { type Draft, type Importer, paceOf } from './importer';
import { Settings } from './settings';

function readHotkeys(hotkeys: Settings, draft: Draft): void {
  const [toggle, start, stop] = ['Toggle', 'Start', 'Stop'].map((role) =>
    hotkeys.get(`${role}Hotkey`, (value) => new Settings(value).amount('virtual_key_code'), 0),
  );
  const code = toggle || start;
  const key = code ? keyOfVirtualKey(code, draft) : undefined;
  if (code && !key) draft.note(say('import.hotkeyVirtualKey', { code: quote(code) }));
  if (start || stop) draft.note(say('import.separateStartStop'));
  draft.fields.hotkey = key;
  // A hotkey here always works with modifiers held.
  hotkeys.noteRest(draft, /^IncludeModifiers$/);
}

export const autoClicker: Importer<unknown> = {
  name: "oriash93's AutoClicker",
  recognises: (content) =>
    isRecord(content) && ('AutoClickerSettings' in content || 'HotkeySettings' in content),
  read(content, draft): void {
    const file = expectRecord(content);
    const settings = new Settings(file.AutoClickerSettings);
    const choice = (key: string, last: number): number =>
      settings.get(key, (value) => parseInteger(value, 0, last), 0);
    const times = settings.amount('SelectedTimesToRepeat');
    const [x, y] = ['PickedXValue', 'PickedYValue'].map((key) => settings.get(key, parseCoordinate, 0));
    const pace = file.AutoClickerSettings
      ? paceOf(settings.totalMs(['Hours', 'Minutes', 'Seconds', 'Milliseconds']))
      : {};
    Object.assign(draft.fields, pace, {
      button: ['left', 'right', 'middle'][choice('SelectedMouseButton', 2)],
      clicks: 1 + choice('SelectedMouseAction', 1),
      count: choice('SelectedRepeatMode', 1) ? times || 1 : null,
      at: choice('SelectedLocationMode', 1) ? [{ x, y }] : [],
    });
    readHotkeys(new Settings(file.HotkeySettings), draft);
    settings.noteRest(draft);
    draft.noteUnread(file, ['AutoClickerSettings', 'HotkeySettings']);
  },
};
