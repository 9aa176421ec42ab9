import { InputError, quote } from '../profile/errors';
import { BUTTON_INPUTS } from '../profile/inputs';
import { type Point, parseCoordinate } from '../profile/points';
import { expectList, expectRecord, isRecord, type JsonRecord, readField } from '../profile/records';
import { edgeStep, parseStep } from '../profile/steps';
import { parseNumber } from '../profile/units';
import { addKey, keyOfPythonName, keyOfVirtualKey } from './foreign-keys';
import { type Draft, type Importer, parseAmount, parseWord } from './importer';

const BUTTONS = new Map([
  ...Object.entries(BUTTON_INPUTS),
  ['x1', BUTTON_INPUTS.back],
  ['x2', BUTTON_INPUTS.forward],
]);

function readPlace(action: unknown, draft: Draft): Point | undefined {
  const [x, y] = expectList(action);
  if (x === -1 && y === -1) return undefined;
  const pixels = (value: unknown, side: 'width' | 'height'): number => {
    // "0.5%" is half the screen, despite the sign.
    if (typeof value !== 'string' || !value.endsWith('%')) return parseCoordinate(value);
    const { screen } = draft;
    draft.note(`Places stored as fractions were scaled to a screen of ${screen.width}x${screen.height}`);
    return parseCoordinate(Math.round(parseNumber(Number(value.slice(0, -1)), -100, 100) * screen[side]));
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
  } else draft.note(`The action ${quote(kind)} was left out`);
}

function readEvent(event: JsonRecord, draft: Draft): void {
  draft.wait(readField(event, 'delay', parseAmount));
  const { event_type: type, action_type: kind, action } = event;
  if (typeof kind !== 'string') throw new InputError(`expected an action's name, found ${quote(kind)}`);
  if (type === 'EM') readMouse(kind, action, draft);
  else if (type === 'EK' && (kind === 'key down' || kind === 'key up')) {
    const [code, name] = expectList(action);
    // The code is a virtual key only if the file was recorded on Windows, so the name comes first.
    const key = keyOfPythonName(parseWord(name ?? '')) ?? keyOfVirtualKey(Number(parseWord(code)), draft);
    addKey(draft, key, name, kind === 'key down');
  } else if (type === 'EX' && kind === 'input') {
    if (action !== '') draft.add(parseStep({ type: 'text', text: action }));
  } else draft.note(`The action ${quote(kind)} was left out`);
}

function readNodes(nodes: unknown[], draft: Draft): void {
  draft.each('event', nodes.length, (index) => {
    const entry = nodes[index];
    if (Array.isArray(entry)) {
      const [delay, event_type, action_type, action] = entry;
      return readEvent({ delay, event_type, action_type, action }, draft);
    }
    const node = expectRecord(entry);
    if ([node.call, node.attach].flat().some(Boolean))
      draft.note('A plug-in call was left out: Staccato runs no code');
    if (node.type === 'sequence') return readNodes(readField(node, 'events', expectList), draft);
    if (node.type === 'event' || node.type === undefined) return readEvent(node, draft);
    return draft.note(
      `A step of type ${quote(node.type)} was left out with all in it: a sequence has no jumps or scripts`,
    );
  });
}

export const keymouseGo: Importer<unknown> = {
  name: 'KeymouseGo',
  recognises: (content) =>
    Array.isArray(content)
      ? Array.isArray(content[0]) && ['EM', 'EK', 'EX'].includes(content[0][1])
      : isRecord(content) && Array.isArray(content.scripts),
  read(content, draft): void {
    if (isRecord(content)) draft.noteUnread(content, ['scripts']);
    readNodes(expectList(isRecord(content) ? content.scripts : content), draft);
    draft.fields.count = 1;
  },
};
