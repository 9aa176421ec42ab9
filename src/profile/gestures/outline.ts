import { opensBlock } from '../blocks';
import { indexOfSpan } from '../sorted';
import type { Span } from '../step-edits';
import type { Step } from '../steps';
import { describeGesture, describeStep, type Wording } from './describe';
import type { Gesture, Symbols } from './gesture';
import { GestureReader } from './reader';
import { US_SYMBOLS } from './symbols';

/** A line of the list. A `closed` or `open` one stands for several steps, and an `inner` one is among those. */
export interface Row extends Span, Wording {
  kind: 'step' | 'closed' | 'open' | 'inner';
  /** How many blocks it is inside. */
  depth: number;
  /** Its place among the actions, from 1. What lies between two of them has none, nor has an inner row. */
  number: number | null;
}

function depthsOf(steps: readonly Step[]): Uint8Array {
  const depths = new Uint8Array(steps.length);
  for (let index = 0, depth = 0, step = steps[0]; step; step = steps[++index]) {
    if (step.type === 'end' || step.type === 'else') depth--;
    depths[index] = depth;
    if (opensBlock(step) || step.type === 'else') depth++;
  }
  return depths;
}

/** The list as a person reads it. It can have millions of rows, so each is worded only when it is asked for. */
export class Outline {
  private readonly starts: number[] = [];
  /** Of the rows that stand for several steps. */
  private readonly gestures = new Map<number, Gesture>();
  /** The first steps of the rows that count as actions. */
  private readonly actionStarts: number[];
  private readonly depths: Uint8Array;

  constructor(
    readonly steps: readonly Step[],
    readonly symbols: Symbols,
  ) {
    this.depths = depthsOf(steps);
    const reader = new GestureReader(steps, symbols);
    for (let from = 0, gesture = reader.next(); gesture; from = gesture.to, gesture = reader.next()) {
      this.starts.push(from);
      if (gesture.kind !== 'step') this.gestures.set(from, gesture);
    }
    this.actionStarts = this.starts.filter((from) => this.isAction(from));
  }

  /** In a recording, the travel and the waits between two actions are none. Steps that were written one by one all count. */
  private isAction(from: number): boolean {
    const gesture = this.gestures.get(from);
    if (gesture) return gesture.kind !== 'travel';
    const type = this.steps[from]?.type;
    return this.gestures.size === 0 || (type !== 'wait' && type !== 'move');
  }

  /** Steps that only move the pointer are one action. */
  get actionCount(): number {
    return Math.max(1, this.actionStarts.length);
  }

  /** Of the action that holds this step, or else of the one before. */
  numberOf(step: number): number {
    return Math.max(1, indexOfSpan(this.actionStarts, step) + 1);
  }

  /** Undefined unless a row of several steps begins there. */
  gestureAt(from: number): Gesture | undefined {
    return this.gestures.get(from);
  }

  /** `open` holds the first steps of the rows that show theirs. */
  view(open: readonly number[]): {
    length: number;
    rowAt(index: number): Row | undefined;
    indexOf(step: number, isInner: boolean): number;
  } {
    const { starts, steps, gestures, depths } = this;
    let extra = 0;
    const opened = [...new Set(open)]
      .filter((from) => gestures.has(from))
      .sort((a, b) => a - b)
      .map((from) => {
        const [before, length] = [extra, (gestures.get(from)?.to ?? from) - from];
        extra += length;
        return { from, length, row: indexOfSpan(starts, from) + before, after: extra };
      });
    return {
      length: starts.length + extra,
      rowAt: (index): Row | undefined => {
        const last = opened.findLast(({ row }) => row < index);
        const isInner = last !== undefined && index <= last.row + last.length;
        const from = isInner ? last.from + index - last.row - 1 : starts[index - (last?.after ?? 0)];
        if (from === undefined) return undefined;
        const gesture = isInner ? undefined : gestures.get(from);
        const depth = depths[from] ?? 0;
        const number = isInner || !this.isAction(from) ? null : this.numberOf(from);
        if (!gesture)
          return {
            kind: isInner ? 'inner' : 'step',
            from,
            to: from + 1,
            depth,
            number,
            ...describeStep(steps[from] as Step),
          };
        return {
          kind: open.includes(from) ? 'open' : 'closed',
          from,
          to: gesture.to,
          depth,
          number,
          ...describeGesture(steps, from, gesture),
        };
      },
      indexOf(step, isInner): number {
        const last = opened.findLast(({ from }) => from <= step);
        if (last && step < last.from + last.length) return last.row + (isInner ? 1 + step - last.from : 0);
        return indexOfSpan(starts, step) + (last?.after ?? 0);
      },
    };
  }
}

const outlines = new WeakMap<readonly Step[], Outline>();

/** Reading a long recording takes a while, so its outline is kept. Without `symbols`, one for any layout will do. */
export function outlineOf(steps: readonly Step[], symbols?: Symbols): Outline {
  const known = outlines.get(steps);
  const isRight = known && (!symbols || JSON.stringify([...symbols]) === JSON.stringify([...known.symbols]));
  const outline = isRight ? known : new Outline(steps, symbols ?? US_SYMBOLS);
  outlines.set(steps, outline);
  return outline;
}
