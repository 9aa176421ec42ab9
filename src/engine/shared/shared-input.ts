import { processMemory } from '../../platform/process-memory';
import type { Point } from '../../profile/points';
import { INPUT_MUTEX_BYTES, InputMutex } from './input-mutex';
import { packPoint } from './query-channel';

/** More than the moves of the two batches that can be on their way to the system. */
const REMEMBERED_MOVES = 128;
const MOVES_AT = 2 * INPUT_MUTEX_BYTES;
export const SHARED_INPUT_BYTES = MOVES_AT + 4 * (1 + REMEMBERED_MOVES);

/**
 * The only memory that all lanes share. It keeps one run's input from spoiling another's:
 *
 * - A move, a button or the wheel needs the pointer's lock, until the buttons are up again.
 * - A key needs the keyboard's lock, only for the moment of its press.
 * - A modifier would apply to other runs' clicks and keys, so it needs both for as long as it is down. So does a key that another
 *   profile presses too, which that profile's release would lift.
 *
 * Nobody waits for the pointer while holding the keyboard, so two lanes cannot wait for each other.
 */
export class SharedInput {
  readonly pointer: InputMutex;
  readonly keyboard: InputMutex;
  private readonly moveCount: Uint32Array;
  private readonly moves: Int32Array;

  constructor(laneId: number, memory = processMemory('shared-input', SHARED_INPUT_BYTES)) {
    this.pointer = new InputMutex(laneId, memory, 0);
    this.keyboard = new InputMutex(laneId, memory, INPUT_MUTEX_BYTES);
    this.moveCount = new Uint32Array(memory, MOVES_AT, 1);
    this.moves = new Int32Array(memory, MOVES_AT + 4, REMEMBERED_MOVES);
  }

  /** Whether any lane is waiting for either lock. */
  get isWanted(): boolean {
    return this.pointer.isWanted || this.keyboard.isWanted;
  }

  unlock(): void {
    this.keyboard.unlock();
    this.pointer.unlock();
  }

  /** Call it before a run moves the pointer there. */
  noteMove(point: Point): void {
    this.moves[Atomics.add(this.moveCount, 0, 1) % REMEMBERED_MOVES] = packPoint(point);
  }

  /** Whether a pointer that is found here was put here by a run, and not by the user. */
  wasPutByRun(point: Point): boolean {
    return this.moves.includes(packPoint(point));
  }
}
