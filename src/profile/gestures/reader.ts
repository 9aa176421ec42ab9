import { losesPlace } from '../blocks';
import { BUTTON_INPUTS } from '../inputs';
import type { Point } from '../points';
import { durationOf, isOnFound, placeOfStep, pointerPlaceOf, type Step } from '../steps';
import type { Gesture, Symbols } from './gesture';
import { chordAt, typingAt } from './keys';
import { buttonGestureAt, followedAt, scrollAt, travelAt } from './pointer';

/** Stands in for a step that is part of no raw gesture, because what it does differs from pass to pass. */
const OPAQUE: Step = { type: 'stop' };
const varies = (step: Step): boolean => isOnFound(step) || 'fill' in step || 'upToMs' in step;

/** Goes through steps from the first, and says what each stretch of them amounts to. */
export class GestureReader {
  /** The step that the next gesture begins with. */
  at = 0;
  /** Where the steps so far have left the pointer. */
  place: Point | undefined;
  /** What they have left down. Under it, a key does not type what it says, and a move is a drag. */
  readonly held = new Set<string>();
  capsLock = false;
  private plainUntil = 0;
  private readonly legible: readonly Step[];

  constructor(
    private readonly steps: readonly Step[],
    private readonly symbols: Symbols,
  ) {
    this.legible = steps.some(varies) ? steps.map((step) => (varies(step) ? OPAQUE : step)) : steps;
  }

  next(): Gesture | undefined {
    const step = this.legible[this.at];
    if (!step) return undefined;
    const gesture = this.recognise(step) ?? { kind: 'step', to: this.at + 1 };
    for (; this.at < gesture.to; this.at++) this.follow(this.steps[this.at] as Step);
    return gesture;
  }

  private recognise(step: Step): Gesture | undefined {
    const { legible: steps, at } = this;
    if (step.type === 'find' && step.near) return followedAt(this.steps, at);
    if (step.type === 'scroll') return scrollAt(steps, at);
    if (step.type === 'press' && 'button' in step)
      return buttonGestureAt(steps, at, placeOfStep(step) ?? this.place);
    if (step.type === 'press' || step.type === 'text')
      return (
        (this.held.size > 0 ? undefined : typingAt(steps, at, this.capsLock, this.symbols)) ??
        chordAt(steps, at)
      );
    if (at < this.plainUntil || (step.type !== 'move' && step.type !== 'wait')) return undefined;
    const travel = travelAt(steps, at);
    if ('kind' in travel) return travel;
    this.plainUntil = travel.plainUntil;
    return undefined;
  }

  private follow(step: Step): void {
    if (losesPlace(step)) this.place = undefined;
    else this.place = pointerPlaceOf(step) ?? this.place;
    if ('key' in step && step.key === 'CapsLock' && step.type !== 'release') this.capsLock = !this.capsLock;
    if (step.type !== 'press' && step.type !== 'release') return;
    const input = 'key' in step ? step.key : BUTTON_INPUTS[step.button];
    if (step.type === 'press') this.held.add(input);
    else this.held.delete(input);
  }
}

export function lengthOf(steps: readonly Step[], from: number, to: number): number {
  let ms = 0;
  for (let at = from; at < to; at++) {
    const step = steps[at];
    if (step) ms += durationOf(step);
  }
  return ms;
}

/** Where the pointer is once the step at `index` has put it there. */
export function placeAt(steps: readonly Step[], index: number): Point | undefined {
  for (let at = index; at >= 0; at--) {
    const step = steps[at];
    const place = step && pointerPlaceOf(step);
    if (place || (step && losesPlace(step))) return place;
  }
  return undefined;
}
