import { say } from '../text/words';
import { losesPlace } from './blocks';
import { InputError } from './errors';
import { placeAt } from './gestures/reader';
import type { Splice } from './step-history';
import { placeOfStep, type Step } from './steps';

/** Steps from one index up to, and not including, another. */
export interface Span {
  from: number;
  to: number;
}

function check(steps: readonly Step[], ...indexes: number[]): void {
  const isInOrder = indexes.every((index, at) => index <= (indexes[at + 1] ?? steps.length));
  if (!isInOrder) throw new InputError(say('profile.stepsChangedMeanwhile'));
}

/** A recorded press leaves its place to the move before it. From `cut` on, the first such one must bring its own. */
function pinAfter(steps: readonly Step[], cut: number): { index: number; step: Step } | undefined {
  for (let index = cut, step = steps[index]; step && !placeOfStep(step); step = steps[++index]) {
    if (losesPlace(step)) break;
    if (step.type !== 'press' || !('button' in step)) continue;
    const place = placeAt(steps, index);
    return place && { index, step: { ...step, ...place } };
  }
  return undefined;
}

/** A span that does the same by itself as it did among the rest. */
export function excerptOf(steps: readonly Step[], { from, to }: Span): Step[] {
  check(steps, from, to);
  const [excerpt, pin] = [steps.slice(from, to), pinAfter(steps, from)];
  if (pin && pin.index < to) excerpt[pin.index - from] = pin.step;
  return excerpt;
}

/** What follows still happens where it did. */
export function replacing(steps: readonly Step[], { from, to }: Span, insert: readonly Step[]): Splice {
  check(steps, from, to);
  const pin = pinAfter(steps, to);
  const end = pin ? pin.index + 1 : to;
  return { index: from, remove: end - from, insert: insert.concat(excerptOf(steps, { from: to, to: end })) };
}

/** Lets the spans on either side of `middle` change places. */
export function swapping(steps: readonly Step[], { from, to }: Span, middle: number): Splice {
  const swapped = excerptOf(steps, { from: middle, to }).concat(excerptOf(steps, { from, to: middle }));
  return replacing(steps, { from, to }, swapped);
}
