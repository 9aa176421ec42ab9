/* A row of a recording is many raw steps. It is edited as the one step that it amounts to. */

import { type Button, buttonOf, parseButton } from '../inputs';
import { type Point, parseCoordinate } from '../points';
import { type JsonRecord, readField } from '../records';
import { isRelativeMove, parseStep, placeOfStep, type Step } from '../steps';
import type { Gesture } from './gesture';
import { lengthOf, placeAt } from './reader';

export type Drag = { type: 'drag'; button: Button; toX: number; toY: number } & Point;
export type Action = Step | Drag;

/** Programs miss a drag that takes no time. */
const NEW_DRAG_MS = 200;

export function parseAction(written: JsonRecord): Action {
  if (written.type !== 'drag') return parseStep(written);
  const [x = 0, y = 0, toX = 0, toY = 0] = ['x', 'y', 'toX', 'toY'].map((key) =>
    readField(written, key, parseCoordinate),
  );
  return { type: 'drag', button: readField(written, 'button', parseButton), x, y, toX, toY };
}

/** A recorded press leaves its place to the move before it, which the form must show all the same. */
function withPlace(steps: readonly Step[], index: number): Step | undefined {
  const step = steps[index];
  const isRecordedEdge =
    (step?.type === 'press' || step?.type === 'release') && 'button' in step && !('on' in step);
  return isRecordedEdge ? { ...step, ...placeAt(steps, index) } : step;
}

function travelOf(steps: readonly Step[], from: number, to: number): Step {
  const end = placeAt(steps, to - 1);
  const moves = steps.slice(from, to).filter(isRelativeMove);
  const total = (key: 'dx' | 'dy'): number => moves.reduce((sum, move) => sum + move[key], 0);
  return end ? { type: 'move', ...end } : { type: 'move', dx: total('dx'), dy: total('dy') };
}

/** Undefined for a drag that does not say where it is. */
export function actionAt(
  steps: readonly Step[],
  from: number,
  gesture: Gesture | undefined,
): Action | undefined {
  if (!gesture || gesture.kind === 'step' || gesture.kind === 'followed') return withPlace(steps, from);
  const [place, pressMs] = [placeAt(steps, from), Math.round(lengthOf(steps, from, gesture.to))];
  switch (gesture.kind) {
    case 'travel':
      return travelOf(steps, from, gesture.to);
    case 'click':
      return { type: 'click', button: gesture.button, ...place };
    case 'hold': {
      const button = buttonOf(gesture.input);
      return button
        ? { type: 'click', button, ...place, pressMs }
        : { type: 'key', key: gesture.input, pressMs };
    }
    case 'drag': {
      const end = placeAt(steps, gesture.to - 1);
      return place && end && { type: 'drag', button: gesture.button, ...place, toX: end.x, toY: end.y };
    }
    case 'key':
      return { type: 'key', key: gesture.chord, ...(pressMs > 0 && { pressMs }) };
    case 'typing':
      return { type: 'text', text: gesture.text, everyMs: Math.round(pressMs / [...gesture.text].length) };
    case 'scroll':
      return { type: 'scroll', dx: gesture.dx, dy: gesture.dy };
  }
}

/** The steps to put in place of a row's. They take as long as the row did, and a double click stays one. */
export function stepsFor(action: Action, row: readonly Step[], gesture: Gesture | undefined): Step[] {
  const ms = lengthOf(row, 0, row.length);
  if (action.type === 'drag') {
    const { button, x, y, toX, toY } = action;
    const wait: Step = { type: 'wait', ms: Math.round((ms || NEW_DRAG_MS) / 2) };
    return [
      { type: 'press', button, x, y },
      wait,
      { type: 'move', x: toX, y: toY },
      wait,
      { type: 'release', button },
    ];
  }
  if (gesture?.kind === 'followed') return [action, ...row.slice(1)];
  if (gesture?.kind === 'travel' && ms > 0) return [{ type: 'wait', ms }, action];
  if (gesture?.kind !== 'click' || action.type !== 'click' || action.pressMs !== undefined || action.on)
    return [action];
  const { button } = action;
  return row.flatMap((step): Step[] => {
    if (step.type === 'press') return [{ type: 'press', button, ...placeOfStep(action) }];
    return step.type === 'release' ? [{ type: 'release', button }] : step.type === 'wait' ? [step] : [];
  });
}
