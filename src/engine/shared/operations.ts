import type { Point } from '../../profile/points';
import type { Condition } from '../../profile/targets';

/**
 * An operation is three numbers: its code and two arguments, which the comments here name. Operations from `wait` on
 * can take time; those before it are instant.
 */
export const OP = {
  /** Moves the pointer to (x, y). */
  move: 0,
  /** Moves the pointer to where a plain click lands in this tick: a point, a place in the area, or the match. */
  moveToPoint: 1,
  /** Presses (an index into `inputs`, 1 if that counts as a click). A chord's modifiers do not count. */
  down: 2,
  /** Releases (an index into `inputs`). */
  up: 3,
  /** Turns the wheel by (dx, dy) notches. */
  scroll: 4,
  /** Types (a code point). */
  type: 5,
  /** Moves the pointer to (dx, dy) from the centre of the last match. */
  moveToFound: 6,
  /** The same where nothing is done at that place, which may therefore be skipped if it is on no monitor. */
  hoverAtFound: 7,
  /** Moves the pointer by (dx, dy). */
  moveBy: 8,
  /**
   * Chooses the length of the press that follows. In steps: (the milliseconds of waits before the next press, 1 if
   * that is in the next pass). In a plain click: (the clicks left in this tick).
   */
  planPress: 9,
  /** Keeps the press down for that long, which at a high rate is no time. */
  holdPress: 10,
  /** Waits (milliseconds, 1 if the wait lies inside a double click). A late tick shortens it to catch up. */
  wait: 11,
  /** Waits a random time of up to (milliseconds). */
  waitUpTo: 12,
  /** Types the counter or a value of the list: (an index into `fills`, the milliseconds between its characters). */
  fill: 13,
  /** Waits for the pointer to move and rest, and then clicks. */
  dwell: 14,
  /** Waits (milliseconds) in full, however late the tick is. */
  gap: 15,
  /** Waits until (milliseconds) after the last press of a button, so that a high speed makes no double click. */
  apart: 16,
  /** Waits for (an index into `queries`) to be met, and ends the run at its time-out. */
  find: 17,
  /** Goes on if (an index into `queries`) is met, and otherwise jumps to (an offset in `ops`). */
  branch: 18,
  /** Jumps to (unused, an offset in `ops`). */
  jump: 19,
  /** Resets the count of (an index into `loops`). */
  enterLoop: 20,
  /** Begins a pass of (an index into `loops`), or jumps to (an offset in `ops`) if the loop is over. */
  beginPass: 21,
  /** Ends a pass of (an index into `loops`), and jumps back to (the offset of its `beginPass`). */
  endPass: 22,
  /** Ends the run. */
  stop: 23,
} as const;
export const OP_SIZE = 3;

/** One question about the screen, which the sight thread answers. */
export interface ScreenQuery extends Omit<Condition, 'image' | 'otherLooks'> {
  /** Indexes into the tick's pictures, any of which may match. Only the sight thread is sent those, and each once. */
  looks?: number[];
  /** Asks for this pixel's colour, in place of a search. */
  pixel?: Point;
  /** A match that has been clicked does not count again until it has disappeared. */
  once?: boolean;
  /** The run's own pointer may light the match up. In the background, the pointer that the program sees is not the real one. */
  lightsUp?: 'underPointer' | 'whereClicked';
}

export interface Loop {
  times: number;
  /** An index into `queries`: the loop ends when that is met. */
  until?: number;
}

/** One tick, compiled. The operations are in shared memory, so N workers hold one copy of a recording. */
export interface CompiledTick {
  /** Changes only when the operations do, which tells a worker to abandon the tick that it is playing. */
  id: number;
  ops: Float64Array;
  /** Where in `ops` each step begins; empty unless the profile has steps. */
  stepStarts: Uint32Array;
  inputs: string[];
  queries: ScreenQuery[];
  loops: Loop[];
  /** What stands between the braces of the texts that are filled in. */
  fills: string[];
  /** Where in `ops` the waits at the end begin. From there on a pass has done its work. */
  lastWaitsAt: number;
  /** Whether any operation from `wait` on is among them. */
  takesTime: boolean;
  /** About how many events the tick sends, if it has no loops. */
  events: number;
  /** The sum of the steps' waits. */
  waitsMs: number;
  /** How many of the steps' presses have no wait of this pass between them and the next. */
  crowdedPresses: number;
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
  const tables = ({ inputs, queries, loops, fills }: CompiledTick): string =>
    JSON.stringify([inputs, queries, loops, fills]);
  return bytes(one).equals(bytes(other)) && tables(one) === tables(other);
}

export function pressesOf({ ops, inputs }: CompiledTick, input: string): number {
  let presses = 0;
  for (let at = 0; at < ops.length; at += OP_SIZE)
    if (ops[at] === OP.down && inputs[ops[at + 1] ?? 0] === input) presses++;
  return presses;
}
