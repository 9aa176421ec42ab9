import { type Button, buttonOf } from '../inputs';
import { formatArea, formatPoint, type Point } from '../points';
import { conditionOf, durationOf, isOnFound, isRelativeMove, placeOfStep, type Step } from '../steps';
import { type Condition, nounOf } from '../targets';
import { formatDuration } from '../units';
import { CLICK_NAMES, capitalised } from '../words';
import type { Gesture } from './gesture';
import { lengthOf, placeAt } from './reader';

export interface Wording {
  name: string;
  text: string;
  /** What the step looks for, to be shown beside the words. */
  image?: string;
  colour?: string;
}

export const STEP_NAMES: Readonly<Record<Step['type'], string>> = {
  move: 'Move',
  click: 'Click',
  press: 'Press',
  release: 'Release',
  scroll: 'Scroll',
  key: 'Key',
  text: 'Text',
  wait: 'Wait',
  pixel: 'Wait for colour',
  find: 'Find',
  if: 'If',
  repeat: 'Repeat',
  play: 'Play a profile',
  stop: 'Stop',
  else: 'Otherwise',
  end: 'End',
};
/** A step's own length is shown once it is more than that of an ordinary press. */
const LEAST_SHOWN_MS = 200;
/** Rows are sent by the hundred. */
const LONGEST_SHOWN_IMAGE = 100_000;

const at = (place: Point | undefined): string => (place ? ` at ${formatPoint(place)}` : '');
const quoted = (text: string): string =>
  `“${text.slice(0, 200).replaceAll('\n', '↵').replaceAll('\t', '⇥')}”`;
const seconds = (ms: number): string =>
  ms < 60_000
    ? `${Number((ms / 1000).toFixed(ms < 95 ? 2 : 1))} s`
    : formatDuration(1000 * Math.round(ms / 1000));

function describeWheel({ dx, dy }: { dx: number; dy: number }): string {
  const notches = (count: number, back: string, forth: string): string =>
    count ? `${Math.abs(count)} ${count < 0 ? back : forth}` : '';
  return [notches(dy, 'up', 'down'), notches(dx, 'left', 'right')].filter(Boolean).join(', ');
}

function withButton(button: Button, verb: string): string {
  return capitalised(button === 'left' ? verb : `${button} ${verb}`);
}

function onFound({ x, y }: Point): string {
  return x === 0 && y === 0 ? 'what was found' : `${x},${y} from what was found`;
}

function describeCondition(condition: Condition, whenThere: string, whenGone: string): string {
  const { gone, area } = condition;
  return `${nounOf(condition)}${gone ? whenGone : whenThere}${area ? `, in ${formatArea(area)}` : ''}`;
}

function textOfStep(step: Step): string {
  switch (step.type) {
    case 'move':
      if (isRelativeMove(step)) return `by ${step.dx},${step.dy}`;
      return `to ${isOnFound(step) ? onFound(step) : formatPoint(step)}`;
    case 'scroll':
      return describeWheel(step);
    case 'text':
      return `${quoted(step.text)}${step.fill ? ', filled in' : ''}`;
    case 'wait':
      return `${formatDuration(step.ms)}${step.upToMs ? ` to ${formatDuration(step.upToMs)}` : ''}`;
    case 'play':
      return quoted(step.profile);
    case 'pixel':
      return `${step.colour}${at(step)}`;
    case 'find':
      return describeCondition(step, '', ' gone');
    case 'if':
      return describeCondition(step, ' is there', ' is not there');
    case 'repeat':
      if ('until' in step) return `until ${describeCondition(step.until, ' is there', ' is gone')}`;
      return step.times === 'forever' ? step.times : `${step.times.toLocaleString('en')} ×`;
    case 'stop':
      return 'the run';
    case 'else':
    case 'end':
      return '';
    default: {
      const where = isOnFound(step)
        ? ` ${step.x || step.y ? 'at' : 'on'} ${onFound(step)}`
        : at(placeOfStep(step));
      return `${'key' in step ? step.key : `${step.button} button`}${where}`;
    }
  }
}

export function describeStep(step: Step): Wording {
  const { image, colour }: Condition = step.type === 'pixel' ? step : (conditionOf(step) ?? {});
  const isLight = image !== undefined && image.length <= LONGEST_SHOWN_IMAGE;
  const ms = step.type === 'wait' ? 0 : durationOf(step);
  return {
    name: STEP_NAMES[step.type],
    text: ms >= LEAST_SHOWN_MS ? `${textOfStep(step)}, ${seconds(ms)}` : textOfStep(step),
    ...(isLight && { image }),
    ...(colour && { colour }),
  };
}

export function describeGesture(steps: readonly Step[], from: number, gesture: Gesture): Wording {
  const length = (): string => seconds(lengthOf(steps, from, gesture.to));
  switch (gesture.kind) {
    case 'step':
      return describeStep(steps[from] as Step);
    case 'followed':
      return {
        ...describeStep(steps[from] as Step),
        name: withButton(gesture.button, CLICK_NAMES[gesture.clicks - 1] ?? 'drag'),
        text: 'wherever it is',
      };
    case 'travel':
      return { name: 'Move,', text: length() };
    case 'click':
      return {
        name: withButton(gesture.button, CLICK_NAMES[gesture.presses.length - 1] ?? ''),
        text: at(placeAt(steps, from)).trim(),
      };
    case 'drag': {
      const [start, end] = [placeAt(steps, from), placeAt(steps, gesture.to - 1)];
      return {
        name: withButton(gesture.button, 'drag'),
        text: `to ${end && formatPoint(end)}${start ? `, from ${formatPoint(start)}` : ''}`,
      };
    }
    case 'hold': {
      const button = buttonOf(gesture.input);
      return {
        name: 'Hold',
        text: `${button ? `${button} button${at(placeAt(steps, from))}` : gesture.input}, ${length()}`,
      };
    }
    case 'key':
      return { name: STEP_NAMES.key, text: gesture.chord };
    case 'typing':
      return { name: 'Type', text: quoted(gesture.text) };
    case 'scroll':
      return { name: STEP_NAMES.scroll, text: describeWheel(gesture) };
  }
}
