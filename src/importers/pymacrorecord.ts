import { quote } from '../profile/errors';
import { BUTTON_INPUTS, keyOfCharacter, modifierOf } from '../profile/inputs';
import type { Point } from '../profile/points';
import { expectList, expectRecord, isRecord, type JsonRecord, readField } from '../profile/records';
import { edgeStep, parseNotches } from '../profile/steps';
import { parseBoolean, parseNumber, plainText } from '../profile/units';
import { say } from '../text/words';
import { addKey, keyOfPythonName } from './foreign-keys';
import { type Draft, type Importer, parseAmount, parseDelay, parseRoundedCoordinate } from './importer';

const BUTTONS = new Map<unknown, string>([
  ['leftClickEvent', BUTTON_INPUTS.left],
  ['rightClickEvent', BUTTON_INPUTS.right],
  ['middleClickEvent', BUTTON_INPUTS.middle],
]);

/** Through a table only: the program itself passes these names to Python's `eval`. */
function keyOf(written: unknown): string | undefined {
  if (typeof written !== 'string') return undefined;
  const code = Number(/^<(\d+)>$/.exec(written)?.[1]);
  if (code >= 96 && code <= 105) return `Numpad${code - 96}`;
  if (code === 110 || code === 65437) return code === 110 ? 'NumpadDecimal' : 'Numpad5';
  if (code === 65027) return 'AltRight';
  // It stores Python's spelling of the character, less every single quote.
  if (written === '\\\\' || written === '""') return written === '""' ? "'" : '\\';
  if (written.startsWith('Key.')) return keyOfPythonName(written.slice(4));
  // With Ctrl held, Windows reports a letter as a control character.
  const escaped = /^\\x([01][\da-f])$/.exec(written)?.[1];
  const control = escaped ? Number.parseInt(escaped, 16) : written.length === 1 ? written.charCodeAt(0) : 0;
  if (control >= 1 && control <= 26) return String.fromCharCode(64 + control);
  return written === ' ' ? keyOfCharacter(written) : keyOfPythonName(written);
}

function placeOf(event: JsonRecord): Point {
  return {
    x: readField(event, 'x', parseRoundedCoordinate),
    y: readField(event, 'y', parseRoundedCoordinate),
  };
}

const withCapsLock = new WeakSet<Draft>();

/** It plays a capital as a capital, also where the Shift or Caps Lock that made it was not recorded. */
function readKey(written: unknown, isDown: boolean, draft: Draft): void {
  const key = keyOf(written);
  if (key === 'CapsLock' && isDown && !withCapsLock.delete(draft)) withCapsLock.add(draft);
  const isCapital = typeof written === 'string' && /^\p{Lu}$/u.test(written);
  const lacksShift = isDown && isCapital && !withCapsLock.has(draft) && ![...draft.keysDown].some(modifierOf);
  if (lacksShift) draft.add(edgeStep('Shift', true));
  addKey(draft, key, written, isDown);
  if (lacksShift) draft.add(edgeStep('Shift', false));
}

function readEvent(event: JsonRecord, draft: Draft): void {
  draft.wait(1000 * readField(event, 'timestamp', parseDelay));
  const button = BUTTONS.get(event.type);
  const isDown = (): boolean => readField(event, 'pressed', parseBoolean);
  const notches = (key: string): number => readField(event, key, parseNotches);
  if (button) draft.add(edgeStep(button, isDown(), placeOf(event)));
  else if (event.type === 'cursorMove') draft.add({ type: 'move', ...placeOf(event) });
  else if (event.type === 'scrollEvent')
    draft.add({ type: 'scroll', dx: notches('dx'), dy: 0 - notches('dy') });
  else if (event.type === 'keyboardEvent') readKey(event.key, isDown(), draft);
  else draft.note(say('import.eventTypeLeft', { type: quote(event.type) }));
}

function readSettings(settings: JsonRecord, draft: Draft): void {
  const section = (parent: JsonRecord, key: string): JsonRecord =>
    parent[key] ? readField(parent, key, expectRecord) : {};
  const playback = section(settings, 'Playback');
  const repeat = section(playback, 'Repeat');
  const amount = (key: string): number => (repeat[key] ? readField(repeat, key, parseAmount) : 0);
  const speed =
    playback.Speed === undefined
      ? 1
      : readField(playback, 'Speed', (value) => parseNumber(value, 0.01, 1000));
  const isEndless = repeat.Infinite === true || amount('For') > 0 || amount('Interval') > 0;

  Object.assign(draft.fields, { speed, count: isEndless ? null : amount('Times') || 1 });
  if (amount('For') > 0) draft.fields.duration = `${amount('For')}s`;
  if (amount('For') > 0 && amount('Interval') > 0) draft.note(say('import.startingAgainAfter'));
  // These pauses are not sped up there, and a wait is here.
  const pause = (key: string): void => draft.wait(1000 * amount(key) * speed);
  const hasInterval = amount('Interval') > 0 && amount('For') === 0 && repeat.Infinite !== true;
  draft.finish = (): void => {
    // There the interval counts from the end of the last repeat.
    const pass = hasInterval ? structuredClone(draft.steps) : [];
    for (let played = 1; played < amount('Times') && pass.length > 0; played++) {
      pause('Delay');
      for (const step of pass) draft.add({ ...step });
    }
    if (draft.fields.count !== 1) pause(hasInterval ? 'Interval' : 'Delay');
  };
  // Seconds since midnight.
  if (amount('Scheduled') > 0)
    draft.fields.startAt = new Date(1000 * amount('Scheduled')).toISOString().slice(11, 23);
  const afterwards = section(settings, 'After_Playback').Mode;
  if (afterwards && plainText(afterwards) !== 'idle')
    draft.note(say('import.actionAfterPlayback', { afterwards: quote(afterwards) }));
  if (Object.values(section(settings, 'Minimization')).includes(true))
    draft.note(say('import.minimisingWindowLeft'));
  draft.noteUnread(settings, ['Playback', 'After_Playback', 'Minimization']);
  draft.noteUnread(playback, ['Speed', 'Repeat']);
  draft.noteUnread(repeat, ['Times', 'For', 'Interval', 'Delay', 'Scheduled', 'Infinite']);
}

export const pyMacroRecord: Importer<unknown> = {
  name: 'PyMacroRecord',
  recognises: (content) => isRecord(content) && Array.isArray(content.events),
  read(content, draft): void {
    const file = expectRecord(content);
    const events = expectList(file.events);
    draft.each('event', events.length, (index) => readEvent(expectRecord(events[index]), draft));
    readSettings(file.settings ? readField(file, 'settings', expectRecord) : {}, draft);
    draft.noteUnread(file, ['events', 'settings']);
  },
};
