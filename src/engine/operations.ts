import type { Point } from '../profile/points';
import type { Condition } from '../profile/targets';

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
  /** x and y from the last match. */
  moveToFound: 6,
  /** Milliseconds; 1 if it lies within a double click, which a low speed must not pull apart. */
  wait: 7,
  dwell: 8,
  /** Milliseconds that really pass, however late the tick is. */
  gap: 9,
  /** The least milliseconds since the last press of a button, so that a high speed makes no double click. */
  apart: 10,
  /** Index into `looks`. It waits for that, and ends the run if its time is up. */
  find: 11,
  /** Index into `looks`; where to go on if it is not so. */
  branch: 12,
  /** Nothing; where to go on. */
  jump: 13,
  /** Index into `loops`. */
  enterLoop: 14,
  /** Index into `loops`; where to go on if it is over. */
  beginPass: 15,
  /** Index into `loops`; where its `beginPass` is. */
  endPass: 16,
  stop: 17,
} as const;
export const OP_SIZE = 3;

/** One question about the screen. */
export interface Look extends Condition {
  /** Asks for this pixel's colour, and for no search. */
  pixel?: Point;
  /** What has been clicked does not count until it has gone. */
  once?: boolean;
}

export interface Loop {
  times: number;
  /** Index into `looks`. */
  until?: number;
}

/** One tick, compiled. The operations are in shared memory, so N workers hold one copy of a recording. */
export interface CompiledTick {
  /** Tells a changed tick from the same one sent again. */
  id: number;
  ops: Float64Array;
  /** Where in `ops` each step begins. */
  stepStarts: Uint32Array;
  inputs: string[];
  looks: Look[];
  loops: Loop[];
  /** With no waits, several ticks can go out as one batch. */
  isInstant: boolean;
  isDwell: boolean;
}

const LOOK_AHEAD_OPS = 20_000;

/** The different characters that are typed soon after this operation, in order. */
export function charactersFrom(ops: Float64Array, from: number): Set<string> {
  const characters = new Set<string>();
  for (let at = from; at < Math.min(ops.length, from + LOOK_AHEAD_OPS * OP_SIZE); at += OP_SIZE)
    if (ops[at] === OP.type) characters.add(String.fromCodePoint(ops[at + 1] ?? 0));
  return characters;
}

export function isSameTick(one: CompiledTick, other: CompiledTick): boolean {
  const bytes = ({ ops }: CompiledTick): Buffer => Buffer.from(ops.buffer);
  const tables = ({ inputs, looks, loops }: CompiledTick): string => JSON.stringify([inputs, looks, loops]);
  return bytes(one).equals(bytes(other)) && tables(one) === tables(other);
}

export function pressesOf({ ops, inputs }: CompiledTick, input: string): number {
  let presses = 0;
  for (let at = 0; at < ops.length; at += OP_SIZE)
    if (ops[at] === OP.down && inputs[ops[at + 1] ?? 0] === input) presses++;
  return presses;
}
