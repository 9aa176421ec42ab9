import { gapBetween, leastGap, type TimedPress } from '../profile/click-timing';
import { BUTTON_INPUTS, inputsOf, modifierOf } from '../profile/inputs';
import type { Point } from '../profile/points';
import { actionOf, intervalOf, type Profile } from '../profile/profile';
import { placeOfStep, type Step } from '../profile/steps';

/** Each operation is three numbers: its code and two arguments. Those from `wait` on take time. */
export const OP = {
  /** x, y */
  move: 0,
  /** The plan's point for this tick. */
  moveToPoint: 1,
  /** Index into `inputs`; 1 if it counts as a click. */
  down: 2,
  up: 3,
  /** dx, dy */
  scroll: 4,
  /** Code point. */
  type: 5,
  /** Milliseconds; 1 if it lies within a double click, which a low speed must not pull apart. */
  wait: 6,
  /** Index into `pixels`. */
  pixel: 7,
  dwell: 8,
  /** Milliseconds that really pass, however late the tick is. */
  gap: 9,
  /** The least milliseconds since the last press of a button, so that a high speed makes no double click. */
  apart: 10,
} as const;
export const OP_SIZE = 3;

export type PixelStep = Extract<Step, { type: 'pixel' }>;

/** One tick, compiled. The operations are in shared memory, so N workers hold one copy of a recording. */
export interface CompiledTick {
  /** Tells a changed tick from the same one sent again. */
  id: number;
  ops: Float64Array;
  /** Where in `ops` each step begins. */
  stepStarts: Uint32Array;
  inputs: string[];
  pixels: PixelStep[];
  /** With no waits, several ticks can go out as one batch. */
  isInstant: boolean;
  isDwell: boolean;
}

/** Short enough to count as a double click, long enough for a game that polls to see the release. */
const LONGEST_GAP_BETWEEN_CLICKS_MS = 30;
/** Chromium takes two presses with one timestamp for one, and the timestamps are in milliseconds. */
const SHORTEST_GAP_BETWEEN_CLICKS_MS = 2;
const LOOK_AHEAD_OPS = 20_000;
let compilations = 0;

class Assembler {
  private ops = new Float64Array(64 * OP_SIZE);
  private length = 0;
  private readonly inputs = new Map<string, number>();
  private readonly pixels: PixelStep[] = [];
  private isInstant = true;
  private place: Point | undefined;
  private ms = 0;
  private lastPress: (TimedPress & { at: number }) | undefined;

  add(op: number, first = 0, second = 0): void {
    if (op === OP.wait && first === 0) return;
    this.isInstant &&= op < OP.wait;
    if (this.length === this.ops.length) {
      const full = this.ops;
      this.ops = new Float64Array(2 * full.length);
      this.ops.set(full);
    }
    this.ops[this.length++] = op;
    this.ops[this.length++] = first;
    this.ops[this.length++] = second;
  }

  down(chord: string): void {
    const inputs = inputsOf(chord);
    for (const input of inputs)
      this.add(OP.down, this.indexOf(input), Number(inputs.length === 1 || !modifierOf(input)));
  }

  up(chord: string): void {
    for (const input of inputsOf(chord).reverse()) this.add(OP.up, this.indexOf(input));
  }

  /** Returns where each begins. */
  steps(steps: readonly Step[]): Uint32Array {
    const starts = new Uint32Array(new SharedArrayBuffer(4 * steps.length));
    for (let index = 0; index < steps.length; index++) {
      starts[index] = this.length;
      this.step(steps[index] as Step);
    }
    return starts;
  }

  private step(step: Step): void {
    if (step.type === 'pixel') this.add(OP.pixel, this.pixels.push(step) - 1);
    else if (step.type === 'wait') {
      this.add(OP.wait, step.ms);
      this.ms += step.ms;
    } else if (step.type === 'scroll') this.add(OP.scroll, step.dx, step.dy);
    else if (step.type === 'text')
      for (const character of step.text) this.add(OP.type, character.codePointAt(0));
    else {
      const place = placeOfStep(step);
      if (place) this.add(OP.move, place.x, place.y);
      this.place = place ?? this.place;
      if (step.type === 'move') return;
      if ('button' in step && step.type !== 'release') this.keepKindOfClick(step.button);
      const chord = 'key' in step ? step.key : BUTTON_INPUTS[step.button];
      if (step.type !== 'release') this.down(chord);
      if (step.type !== 'press') this.up(chord);
    }
  }

  click(profile: Profile): void {
    const { at, key, button, clicks, press } = profile;
    // The rate comes first where there is no room for both.
    const hasRoom = intervalOf(profile) >= 2 * clicks * SHORTEST_GAP_BETWEEN_CLICKS_MS;
    const needsGap = hasRoom && key === null;
    const chord = key ?? BUTTON_INPUTS[button];
    if (at.length > 0) this.add(OP.moveToPoint);
    for (let click = 1; click <= clicks; click++) {
      const isLast = click === clicks;
      const length = press !== 'hold' ? press : isLast ? Number.POSITIVE_INFINITY : 0;
      this.down(chord);
      this.add(OP.wait, length);
      this.up(chord);
      if (!isLast) this.add(OP.wait, Math.min(length, LONGEST_GAP_BETWEEN_CLICKS_MS));
      if (!isLast && needsGap && length < SHORTEST_GAP_BETWEEN_CLICKS_MS)
        this.add(OP.gap, SHORTEST_GAP_BETWEEN_CLICKS_MS);
    }
  }

  finish(stepStarts: Uint32Array = new Uint32Array()): CompiledTick {
    const ops = new Float64Array(new SharedArrayBuffer(this.length * 8));
    ops.set(this.ops.subarray(0, this.length));
    return {
      id: ++compilations,
      ops,
      stepStarts,
      inputs: [...this.inputs.keys()],
      pixels: this.pixels,
      isInstant: this.isInstant,
      isDwell: ops[0] === OP.dwell,
    };
  }

  private keepKindOfClick(button: string): void {
    const press = { button, place: this.place, ms: this.ms, at: this.length };
    const gapMs = gapBetween(this.lastPress, press);
    if (leastGap(gapMs) > 0) this.add(OP.apart, leastGap(gapMs));
    else if (gapMs !== undefined)
      for (let at = this.lastPress?.at ?? 0; at < this.length; at += OP_SIZE)
        if (this.ops[at] === OP.wait) this.ops[at + 2] = 1;
    this.lastPress = press;
  }

  private indexOf(input: string): number {
    const index = this.inputs.get(input) ?? this.inputs.size;
    this.inputs.set(input, index);
    return index;
  }
}

export function compile(profile: Profile): CompiledTick {
  const assembler = new Assembler();
  const action = actionOf(profile);
  if (action === 'dwell') assembler.add(OP.dwell);
  else if (action === 'click') assembler.click(profile);
  else return assembler.finish(assembler.steps(profile.steps));
  return assembler.finish();
}

/** The different characters that are typed soon after this operation, in order. */
export function charactersFrom(ops: Float64Array, from: number): Set<string> {
  const characters = new Set<string>();
  for (let at = from; at < Math.min(ops.length, from + LOOK_AHEAD_OPS * OP_SIZE); at += OP_SIZE)
    if (ops[at] === OP.type) characters.add(String.fromCodePoint(ops[at + 1] ?? 0));
  return characters;
}

export function isSameTick(one: CompiledTick, other: CompiledTick): boolean {
  const bytes = ({ ops }: CompiledTick): Buffer => Buffer.from(ops.buffer);
  const tables = ({ inputs, pixels }: CompiledTick): string => JSON.stringify([inputs, pixels]);
  return bytes(one).equals(bytes(other)) && tables(one) === tables(other);
}
