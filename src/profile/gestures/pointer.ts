import { DOUBLE_CLICK } from '../click-timing';
import { BUTTON_INPUTS, type Button } from '../inputs';
import { distance, type Point } from '../points';
import { isOnFound, isRelativeMove, placeOfStep, type Step } from '../steps';
import { type Gesture, LONGEST_PAUSE_MS, LONGEST_STROKE_MS } from './gesture';

const MOST_NOTCHES = 1000;
const MOST_CLICKS = 3;

const buttonIn = (step: Step | undefined, type: 'press' | 'release'): Button | undefined =>
  step?.type === type && 'button' in step ? step.button : undefined;

/** Over moves and waits, from `from` on: where they end, how long they take, and how far they stray from `place`. */
function scan(
  steps: readonly Step[],
  from: number,
  place: Point | undefined,
): { end: number; ms: number; strayPx: number } {
  let [end, ms, strayPx, origin] = [from, 0, 0, place];
  for (let step = steps[end]; step; step = steps[++end]) {
    const here = placeOfStep(step);
    origin ??= here;
    if (here && origin) strayPx = Math.max(strayPx, distance(here, origin));
    if (step.type === 'wait') ms += step.ms;
    else if (step.type !== 'move' || isRelativeMove(step)) break;
  }
  return { end, ms, strayPx };
}

/** A click, a double click, a long press or a drag. `place` is where the pointer is. */
export function buttonGestureAt(
  steps: readonly Step[],
  from: number,
  place: Point | undefined,
): Gesture | undefined {
  const button = buttonIn(steps[from], 'press');
  if (!button) return undefined;
  let stroke = scan(steps, from + 1, place);
  if (buttonIn(steps[stroke.end], 'release') !== button) return undefined;
  if (stroke.strayPx > DOUBLE_CLICK.px) return { kind: 'drag', button, to: stroke.end + 1 };
  if (stroke.ms > LONGEST_STROKE_MS)
    return { kind: 'hold', input: BUTTON_INPUTS[button], to: stroke.end + 1 };
  const presses = [from];
  while (presses.length < MOST_CLICKS) {
    const gap = scan(steps, stroke.end + 1, place);
    if (buttonIn(steps[gap.end], 'press') !== button || stroke.ms + gap.ms >= DOUBLE_CLICK.withinMs) break;
    const next = scan(steps, gap.end + 1, place);
    const isClick = buttonIn(steps[next.end], 'release') === button && next.ms <= LONGEST_STROKE_MS;
    if (!isClick || Math.max(gap.strayPx, next.strayPx) > DOUBLE_CLICK.px) break;
    presses.push(gap.end);
    stroke = next;
  }
  return { kind: 'click', button, presses, to: stroke.end + 1 };
}

/** A `find` at `from`, and what a button does on its match straight afterwards. */
export function followedAt(steps: readonly Step[], from: number): Gesture | undefined {
  const first = steps[from + 1];
  if (!first || !('button' in first) || !isOnFound(first) || first.type === 'release') return undefined;
  const { button } = first;
  let [to, clicks] = [from + 2, 1];
  if (first.type === 'press') {
    while (steps[to]?.type === 'move' || steps[to]?.type === 'wait') to++;
    return buttonIn(steps[to], 'release') === button
      ? { kind: 'followed', button, clicks: 0, to: to + 1 }
      : undefined;
  }
  for (; clicks < MOST_CLICKS; clicks++, to += 2) {
    const [wait, next] = [steps[to], steps[to + 1]];
    const isSoon = wait?.type === 'wait' && wait.ms < DOUBLE_CLICK.withinMs;
    if (!isSoon || next?.type !== 'click' || next.button !== button || !isOnFound(next)) break;
    if (distance(first, next) > DOUBLE_CLICK.px) break;
  }
  return { kind: 'followed', button, clicks, to };
}

/** Moves as a recorder stores them, with waits between. A move that was written by hand stays a row of its own. */
export function travelAt(steps: readonly Step[], from: number): Gesture | { plainUntil: number } {
  let [to, moves, isPaced] = [from, 0, false];
  for (let step = steps[to]; step; step = steps[++to]) {
    if (step.type === 'move') isPaced ||= moves++ > 0 && steps[to - 1]?.type === 'wait';
    else if (step.type !== 'wait' || step.ms > LONGEST_PAUSE_MS) break;
  }
  const leadsToPress = moves > 0 && to - from > moves && steps[to]?.type === 'press';
  return isPaced || leadsToPress ? { kind: 'travel', to } : { plainUntil: to };
}

/** Notches of the wheel, one after another and in one direction. */
export function scrollAt(steps: readonly Step[], from: number): Gesture | undefined {
  const first = steps[from];
  if (first?.type !== 'scroll') return undefined;
  let [{ dx, dy }, to] = [first, from + 1];
  for (;;) {
    const wait = steps[to];
    const at = wait?.type === 'wait' && wait.ms <= LONGEST_STROKE_MS ? to + 1 : to;
    const next = steps[at];
    if (
      next?.type !== 'scroll' ||
      Math.sign(next.dx) !== Math.sign(dx) ||
      Math.sign(next.dy) !== Math.sign(dy)
    )
      break;
    if (Math.max(Math.abs(dx + next.dx), Math.abs(dy + next.dy)) > MOST_NOTCHES) break;
    [dx, dy, to] = [dx + next.dx, dy + next.dy, at + 1];
  }
  return to > from + 1 ? { kind: 'scroll', dx, dy, to } : undefined;
}
