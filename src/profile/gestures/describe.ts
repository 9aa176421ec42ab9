import type { Words } from '../../text/words';
import { listed, say } from '../../text/words';
import { buttonOf } from '../inputs';
import { formatArea, formatPoint, type Point } from '../points';
import { conditionOf, durationOf, isOnFound, isRelativeMove, placeOfStep, type Step } from '../steps';
import { type Condition, nounOf } from '../targets';
import { describeTime } from '../words';
import type { Gesture } from './gesture';
import { lengthOf, placeAt } from './reader';

export interface Wording {
  name: Words;
  text: Words;
  /** What the step looks for, to be shown beside the words. */
  image?: string;
  colour?: string;
}

/** A step's own length is shown once it is more than that of an ordinary press. */
const LEAST_SHOWN_MS = 200;
/** Rows are sent by the hundred. */
const LONGEST_SHOWN_IMAGE = 100_000;

const at = (what: Words, place: Point | undefined): Words =>
  place ? say('summary.atPoint', { what, point: formatPoint(place) }) : what;
const quoted = (text: string): Words =>
  say('step.quoted', { text: text.slice(0, 200).replaceAll('\n', '↵').replaceAll('\t', '⇥') });
const seconds = (ms: number): Words =>
  ms < 60_000
    ? say('unit.shortSeconds', { count: Number((ms / 1000).toFixed(ms < 95 ? 2 : 1)) })
    : describeTime(1000 * Math.round(ms / 1000));

function describeWheel({ dx, dy }: { dx: number; dy: number }): Words {
  return listed(
    dy !== 0 && say(`step.notches.${dy < 0 ? 'up' : 'down'}`, { count: Math.abs(dy) }),
    dx !== 0 && say(`step.notches.${dx < 0 ? 'left' : 'right'}`, { count: Math.abs(dx) }),
  );
}

function describeCondition(type: 'find' | 'if' | 'until', condition: Condition): Words {
  const { gone, area } = condition;
  return listed(
    say(`step.${type}.${gone ? 'gone' : 'there'}`, { target: nounOf(condition) }),
    area && say('step.inArea', { area: formatArea(area) }),
  );
}

function textOfStep(step: Step): Words {
  switch (step.type) {
    case 'move':
      if (isRelativeMove(step)) return say('step.moveBy', { distance: `${step.dx},${step.dy}` });
      if (!isOnFound(step)) return say('step.moveTo', { point: formatPoint(step) });
      return step.x || step.y
        ? say('step.moveNearFound', { offset: formatPoint(step) })
        : say('step.moveToFound');
    case 'scroll':
      return describeWheel(step);
    case 'text':
      return listed(quoted(step.text), step.fill && say('step.filledIn'));
    case 'wait':
      return step.upToMs
        ? say('step.between', { least: describeTime(step.ms), most: describeTime(step.upToMs) })
        : describeTime(step.ms);
    case 'play':
      return quoted(step.profile);
    case 'pixel':
      return at(step.colour, step);
    case 'find':
    case 'if':
      return describeCondition(step.type, step);
    case 'repeat':
      if ('until' in step) return describeCondition('until', step.until);
      return step.times === 'forever' ? say('step.forever') : say('step.times', { count: step.times });
    case 'stop':
      return say('step.theRun');
    case 'else':
    case 'end':
      return '';
    default: {
      const what = 'key' in step ? step.key : say(`button.inText.${step.button}`);
      if (!isOnFound(step)) return at(what, placeOfStep(step));
      return step.x || step.y
        ? say('step.nearFound', { what, offset: formatPoint(step) })
        : say('step.onFound', { what });
    }
  }
}

export function describeStep(step: Step): Wording {
  const { image, colour }: Condition = step.type === 'pixel' ? step : (conditionOf(step) ?? {});
  const isLight = image !== undefined && image.length <= LONGEST_SHOWN_IMAGE;
  const ms = step.type === 'wait' ? 0 : durationOf(step);
  return {
    name: say(`step.name.${step.type}`),
    text: listed(textOfStep(step), ms >= LEAST_SHOWN_MS && seconds(ms)),
    ...(isLight && { image }),
    ...(colour && { colour }),
  };
}

export function describeGesture(steps: readonly Step[], from: number, gesture: Gesture): Wording {
  const length = (): Words => seconds(lengthOf(steps, from, gesture.to));
  switch (gesture.kind) {
    case 'step':
      return describeStep(steps[from] as Step);
    case 'followed': {
      const { button, clicks: count } = gesture;
      const name = count > 0 ? say(`step.click.${button}`, { count }) : say(`step.drag.${button}`);
      return { ...describeStep(steps[from] as Step), name, text: say('step.whereverItIs') };
    }
    case 'travel':
      return { name: say('step.name.move'), text: length() };
    case 'click': {
      const place = placeAt(steps, from);
      return {
        name: say(`step.click.${gesture.button}`, { count: gesture.presses.length }),
        text: place ? say('step.at', { point: formatPoint(place) }) : '',
      };
    }
    case 'drag': {
      const [start, end] = [placeAt(steps, from), placeAt(steps, gesture.to - 1)];
      return {
        name: say(`step.drag.${gesture.button}`),
        text: listed(
          end && say('step.moveTo', { point: formatPoint(end) }),
          start && say('step.from', { point: formatPoint(start) }),
        ),
      };
    }
    case 'hold': {
      const button = buttonOf(gesture.input);
      const what = button ? at(say(`button.inText.${button}`), placeAt(steps, from)) : gesture.input;
      return { name: say('step.name.hold'), text: listed(what, length()) };
    }
    case 'key':
      return { name: say('step.name.key'), text: gesture.chord };
    case 'typing':
      return { name: say('step.name.typing'), text: quoted(gesture.text) };
    case 'scroll':
      return { name: say('step.name.scroll'), text: describeWheel(gesture) };
  }
}
