import { InputError, quote } from '../profile/errors';
import { BUTTON_INPUTS } from '../profile/inputs';
import { type Point, parseCoordinate } from '../profile/points';
import { expectList, expectRecord, isRecord, type JsonRecord, readField } from '../profile/records';
import { edgeStep, parseStep } from '../profile/steps';
import { parseNumber } from '../profile/units';
import { say } from '../text/words';
import { addKey, keyOfPythonName, keyOfVirtualKey } from './foreign-keys';
import { type Draft, type Importer, parseDelay, parseRoundedCoordinate, parseWord } from './importer';

const BUTTONS = new Map([
  ...Object.entries(BUTTON_INPUTS),
  ['x1', BUTTON_INPUTS.back],
  ['x2', BUTTON_INPUTS.forward],
]);

const EVENT_TYPES: readonly unknown[] = ['EM', 'EK', 'EX'];
/** Real files go beyond 1 and 2, on a second and a third monitor. */
const LARGEST_FRACTION = 4;
const withFractions = new WeakSet<Draft>();

function readPlace(action: unknown, draft: Draft): Point | undefined {
  const [x, y] = expectList(action);
  if (x === -1 && y === -1) return undefined;
  // A fork stores bare fractions. Only in such a file is [1, 1] not a pixel.
  const areSmall = [x, y].every((value) => typeof value === 'number' && Math.abs(value) <= LARGEST_FRACTION);
  if (areSmall && ![x, y].every(Number.isInteger)) withFractions.add(draft);
  const pixels = (value: unknown, side: 'width' | 'height'): number => {
    // "0.5%" is half the screen, despite the sign.
    const isMarked = typeof value === 'string' && value.endsWith('%');
    if (!isMarked && !(areSmall && withFractions.has(draft))) return parseRoundedCoordinate(value);
    const { screen } = draft;
    draft.note(say('import.placesStoredFractions', { width: screen.width, height: screen.height }));
    return parseCoordinate(
      Math.round(parseNumber(Number(isMarked ? value.slice(0, -1) : value), -100, 100) * screen[side]),
    );
  };
  return { x: pixels(x, 'width'), y: pixels(y, 'height') };
}

function readMouse(kind: string, action: unknown, draft: Draft): void {
  const [, what = '', how] = kind.split(' ');
  const [place, button] = [readPlace(action, draft), BUTTONS.get(what)];
  const hasDirection = how === 'down' || how === 'up';
  if (button && hasDirection) draft.add(edgeStep(button, how === 'down', place));
  else if (what === 'move' || (what === 'wheel' && hasDirection)) {
    if (place) draft.add({ type: 'move', ...place });
    if (what === 'wheel') draft.add({ type: 'scroll', dx: 0, dy: how === 'down' ? 1 : -1 });
  } else draft.note(say('import.actionLeftOut', { kind: quote(kind) }));
}

const EVENT_KEYS = ['type', 'event_type', 'delay', 'action_type', 'action', 'label', 'call', 'attach'];
const WINDOW_KEYS = ['relative_to_window', 'window_title', 'window'];
/** No window has this title, so the profile does not run until the user has chosen one. */
const UNKNOWN_WINDOW = 'choose the window';
const withScreenPlaces = new WeakSet<Draft>();

/** A fork can count places from a window's corner. Played on the screen, they would click something else. */
function readWindow(record: JsonRecord, draft: Draft): void {
  if (!record.relative_to_window) return;
  const title = WINDOW_KEYS.map((key) => record[key]).find((value) => typeof value === 'string' && value);
  if (title && draft.fields.window && draft.fields.window !== title)
    throw new InputError(say('import.placesCountFrom'));
  draft.fields.window ??= title ?? UNKNOWN_WINDOW;
  draft.note(
    title
      ? say('import.placesCountFromWindow', { title: quote(title) })
      : say('import.placesCountFromWindowFile'),
  );
}

function readEvent(event: JsonRecord, draft: Draft): void {
  readWindow(event, draft);
  draft.noteUnread(event, [...EVENT_KEYS, ...WINDOW_KEYS]);
  if (event.event_type === 'EM' && event.relative_to_window === false) withScreenPlaces.add(draft);
  if (withScreenPlaces.has(draft) && draft.fields.window) throw new InputError(say('import.somePlacesCount'));
  draft.wait(readField(event, 'delay', parseDelay));
  const { event_type: type, action_type: kind, action } = event;
  if (typeof kind !== 'string') throw new InputError(say('import.expectedActionName', { kind: quote(kind) }));
  if (type === 'EM') readMouse(kind, action, draft);
  else if (type === 'EK' && (kind === 'key down' || kind === 'key up')) {
    // In 2019 a key was its name, or its code, alone.
    const [code, name] =
      typeof action === 'string' ? [0, action] : typeof action === 'number' ? [action] : expectList(action);
    // The code is a virtual key only if the file was recorded on Windows, so the name comes first.
    const key = keyOfPythonName(parseWord(name ?? '')) ?? keyOfVirtualKey(Number(parseWord(code)), draft);
    addKey(draft, key, name ?? code, kind === 'key down');
  } else if (type === 'EX' && kind === 'input') {
    if (action !== '') draft.add(parseStep({ type: 'text', text: action }));
  } else draft.note(say('import.actionLeftOut', { kind: quote(kind) }));
}

/** Follows the jumps within one list: the nodes that are reached, in order, and where they begin to repeat. */
function routeThrough(nodes: unknown[]): { order: number[]; loopsFrom: number | undefined } {
  const labels = new Map<unknown, number>();
  for (const [index, node] of nodes.entries())
    if (isRecord(node) && node.label) labels.set(node.label, index);
  const order: number[] = [];
  const reachedAfter = new Int32Array(nodes.length).fill(-1);
  for (let index = 0; index < nodes.length; ) {
    if (reachedAfter[index] !== -1) return { order, loopsFrom: order[reachedAfter[index] ?? 0] };
    reachedAfter[index] = order.length;
    const node = nodes[index];
    const next = isRecord(node) && node.type === 'goto' ? labels.get(node.tolabel) : undefined;
    if (next === undefined) order.push(index);
    index = next ?? index + 1;
  }
  return { order, loopsFrom: undefined };
}

function readNode(entry: unknown, draft: Draft): void {
  if (Array.isArray(entry)) {
    // In 2019 the delay came last.
    const [delay, event_type, action_type, action] = EVENT_TYPES.includes(entry[0])
      ? [entry[3], ...entry]
      : entry;
    readEvent({ delay, event_type, action_type, action }, draft);
    return;
  }
  const node = expectRecord(entry);
  if ([node.call, node.attach].flat().some(Boolean)) draft.note(say('import.plugCallLeft'));
  if (node.type === 'sequence') readNodes(readField(node, 'events', expectList), draft);
  else if (node.type === 'event' || node.type === undefined) readEvent(node, draft);
  else if (node.type === 'goto') draft.note(say('import.gotoLeftOut'));
  else draft.note(say('import.stepTypeLeft', { type: quote(node.type) }));
}

function readNodes(nodes: unknown[], draft: Draft): void {
  const { order, loopsFrom } = routeThrough(nodes);
  const read = (index: number): void => {
    if (index === loopsFrom) draft.add({ type: 'repeat', times: 'forever' });
    readNode(nodes[index], draft);
  };
  draft.each('event', order.length, read, order);
  if (loopsFrom !== undefined) draft.add({ type: 'end' });
}

export const keymouseGo: Importer<unknown> = {
  name: 'KeymouseGo',
  recognises: (content) =>
    Array.isArray(content)
      ? Array.isArray(content[0]) && content[0].slice(0, 2).some((each) => EVENT_TYPES.includes(each))
      : isRecord(content) && Array.isArray(content.scripts),
  read(content, draft): void {
    if (isRecord(content)) {
      readWindow(content, draft);
      draft.noteUnread(content, ['scripts', ...WINDOW_KEYS]);
    }
    readNodes(expectList(isRecord(content) ? content.scripts : content), draft);
    draft.fields.count = 1;
  },
};
