import { losesPlace } from '../blocks';
import { gapBetween, leastGap, repeatedClicks, type TimedPress } from '../click-timing';
import { buttonOf, isButton } from '../inputs';
import { distance, type Point } from '../points';
import { placeOfStep, type Step } from '../steps';
import { toThousandths } from '../units';
import type { Gesture, Symbols } from './gesture';
import { GestureReader, lengthOf, placeAt } from './reader';

export interface TidyOptions {
  /** The pointer jumps to where it is needed. A drag keeps its path. */
  dropsTravel: boolean;
  longestWaitMs: number | null;
}

/** Collects tidy steps. A wait is held back until what follows it is known. */
class Writer {
  readonly steps: Step[] = [];
  /** Where travel that was dropped would have left the pointer. */
  owed: Point | undefined;
  private waitMs = 0;
  private writtenMs = 0;
  private place: Point | undefined;
  private lastPress: (TimedPress & { writtenMs: number }) | undefined;

  constructor(private readonly longestWaitMs: number) {}

  wait(ms: number): void {
    this.waitMs += ms;
  }

  /** `ms` is when it happened in the recording. */
  add(step: Step, ms: number, isRepeatedClick = false): void {
    const own = step.type === 'pixel' ? undefined : placeOfStep(step);
    if (this.owed && !own && (!this.place || distance(this.owed, this.place) > 0))
      this.steps.push({ type: 'move', ...this.owed });
    this.place = losesPlace(step) ? undefined : (own ?? this.owed ?? this.place);
    this.owed = undefined;
    const press = 'button' in step &&
      step.type !== 'release' && { button: step.button, place: this.place, ms };
    const sincePressMs = this.writtenMs - (this.lastPress?.writtenMs ?? 0);
    this.flush(press && !isRepeatedClick ? leastGap(gapBetween(this.lastPress, press)) - sincePressMs : 0);
    if (press) this.lastPress = { ...press, writtenMs: this.writtenMs };
    this.steps.push(step);
  }

  /** For a wait that is part of a gesture, and so is not capped. */
  keep(ms: number): void {
    this.waitMs = 0;
    this.flush(ms);
  }

  finish(): Step[] {
    if (this.owed) this.add({ type: 'move', ...this.owed }, 0);
    this.flush(0);
    return this.steps;
  }

  private flush(leastMs: number): void {
    const ms = toThousandths(
      Math.max(leastMs, Math.min(Math.round(this.waitMs) || this.waitMs, this.longestWaitMs)),
    );
    if (ms > 0) this.steps.push({ type: 'wait', ms });
    this.writtenMs += ms;
    this.waitMs = 0;
  }
}

/** Rewrites a recording as the clicks, keys and texts that it amounts to. The time between those stays. */
export function tidySteps(
  steps: readonly Step[],
  symbols: Symbols,
  { dropsTravel, longestWaitMs }: TidyOptions,
): Step[] {
  const reader = new GestureReader(steps, symbols);
  const writer = new Writer(longestWaitMs ?? Number.POSITIVE_INFINITY);
  const repeated = repeatedClicks(steps);
  let ms = 0;

  const copy = (from: number, to: number, areWaitsKept: boolean): void => {
    for (const [offset, step] of steps.slice(from, to).entries()) {
      if (step.type !== 'wait') writer.add(step, ms, repeated.has(from + offset));
      else if (areWaitsKept) writer.keep(step.ms);
      else writer.wait(step.ms);
    }
  };
  const write = (gesture: Gesture, from: number, place: Point | undefined, isDragging: boolean): void => {
    const lengthMs = lengthOf(steps, from, gesture.to);
    const isMove = gesture.kind === 'step' && steps[from]?.type === 'move' && reader.place !== undefined;
    const isTravel = gesture.kind === 'travel' || isMove;
    if (isTravel && dropsTravel && !isDragging) {
      writer.wait(lengthMs);
      writer.owed = reader.place;
    } else if (gesture.kind === 'click') {
      for (const [index, at] of gesture.presses.entries()) {
        if (index > 0)
          writer.keep(Math.max(2, Math.round(lengthOf(steps, gesture.presses[index - 1] ?? at, at))));
        writer.add(
          { type: 'click', button: gesture.button, ...(place && placeAt(steps, at)) },
          ms + lengthOf(steps, from, at),
          repeated.has(at),
        );
      }
    } else if (gesture.kind === 'hold') {
      const button = buttonOf(gesture.input);
      writer.add({ type: 'press', ...(button ? { button, ...place } : { key: gesture.input }) }, ms);
      writer.keep(Math.round(lengthMs));
      writer.add({ type: 'release', ...(button ? { button } : { key: gesture.input }) }, ms);
    } else if (gesture.kind === 'drag') {
      writer.add({ type: 'press', button: gesture.button, ...place }, ms);
      copy(from + 1, gesture.to, true);
    } else if (gesture.kind === 'key') writer.add({ type: 'key', key: gesture.chord }, ms);
    else if (gesture.kind === 'typing') writer.add({ type: 'text', text: gesture.text }, ms);
    else if (gesture.kind === 'scroll') writer.add({ type: 'scroll', dx: gesture.dx, dy: gesture.dy }, ms);
    else copy(from, gesture.to, false);
    ms += lengthMs;
  };

  for (let first = steps[0]; first; first = steps[reader.at]) {
    const [from, place, isDragging] = [
      reader.at,
      placeOfStep(first) ?? reader.place,
      [...reader.held].some(isButton),
    ];
    write(reader.next() as Gesture, from, place, isDragging);
  }
  return writer.finish();
}
