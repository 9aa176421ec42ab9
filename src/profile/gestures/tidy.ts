import { repeatedClicks } from '../click-timing';
import { isButton } from '../inputs';
import type { Point } from '../points';
import { isRelativeMove, placeOfStep, type Step } from '../steps';
import { toThousandths } from '../units';
import type { Gesture, Symbols } from './gesture';
import { GestureReader, lengthOf, placeAt } from './reader';
import { tidyKeys } from './tidy-keys';
import { TidyWriter } from './tidy-writer';

export interface TidyOptions {
  /** The pointer jumps to where it is needed. A drag keeps its path, and so does a move by a distance. */
  dropsTravel: boolean;
  longestWaitMs: number | null;
}

/** Rewrites a recording as the clicks, keys and texts that it amounts to. Each press keeps its time and its length. */
export function tidySteps(
  steps: readonly Step[],
  symbols: Symbols,
  { dropsTravel, longestWaitMs }: TidyOptions,
): Step[] {
  const reader = new GestureReader(steps, symbols);
  const writer = new TidyWriter(longestWaitMs ?? Number.POSITIVE_INFINITY);
  const repeated = repeatedClicks(steps);

  const copy = (from: number, to: number): void => {
    for (let at = from; at < to; at++) writer.add(steps[at] as Step, repeated.has(at));
  };
  const writeClicks = (
    { button, presses, to }: Extract<Gesture, { kind: 'click' }>,
    place: Point | undefined,
  ): void => {
    for (const [index, at] of presses.entries()) {
      let release = at;
      while (steps[release]?.type !== 'release') release++;
      const pressMs = toThousandths(lengthOf(steps, at, release));
      // A press that took no time is left to the profile's `press`, so that a game sees it.
      writer.add(
        { type: 'click', button, ...(place && placeAt(steps, at)), ...(pressMs > 0 && { pressMs }) },
        repeated.has(at),
      );
      writer.wait(lengthOf(steps, release, presses[index + 1] ?? to));
    }
    // The hand may have slipped by a pixel or two meanwhile.
    writer.owed = reader.place;
  };

  for (let first = steps[0]; first; first = steps[reader.at]) {
    const { at: from, capsLock } = reader;
    const place = placeOfStep(first) ?? reader.place;
    const [isDragging, isUnderKey] = [[...reader.held].some(isButton), ![...reader.held].every(isButton)];
    const gesture = reader.next() as Gesture;
    const isMove = gesture.kind === 'step' && first.type === 'move' && reader.place !== undefined;
    const isTravel =
      (gesture.kind === 'travel' || isMove) && !steps.slice(from, gesture.to).some(isRelativeMove);
    if (isTravel && dropsTravel && !isDragging) {
      writer.wait(lengthOf(steps, from, gesture.to));
      writer.owed = reader.place;
    } else if (gesture.kind === 'click') writeClicks(gesture, place);
    else if (gesture.kind === 'drag' || (gesture.kind === 'hold' && isButton(gesture.input))) {
      writer.add({ ...first, ...place }, repeated.has(from));
      copy(from + 1, gesture.to);
    } else if ((gesture.kind === 'typing' || gesture.kind === 'key') && !isUnderKey)
      for (const step of tidyKeys(steps.slice(from, gesture.to), capsLock, symbols)) writer.add(step);
    else copy(from, gesture.to);
  }
  return writer.finish();
}
