import type { Area, Point } from '../../profile/points';
import { SCHEDULE_SLOTS } from './schedule';

const FIGURES = {
  ticks: 0,
  clicks: 1,
  /** When the latest tick was sent, in milliseconds since `startAt`. */
  lastTickAt: 2,
  /** When the run's clock reads zero, on the monotonic clock. */
  startAt: 3,
  /** How much of the dwell time has passed, from 0 to 1. */
  dwellProgress: 4,
  /** The index of the screen query that the run is waiting for, plus one; 0 if none. */
  awaitedQuery: 5,
  /** The first tick after the last pause: its number, and when it was sent. The measured rate counts from there. */
  resumedTick: 6,
  resumedAt: 7,
  /** Where in a sequence's operations the player is, plus one; 0 before the first. */
  playingOp: 8,
  /** The time of day that the run is waiting for, in milliseconds since 1970; 0 if none. */
  startsByClockAt: 9,
  /** The window that the run is tied to, once it has been found. */
  windowId: 10,
  windowOwner: 11,
  windowWidth: 12,
  windowHeight: 13,
  /** How many keys and buttons the worker could not release when the run ended. */
  unreleased: 14,
  /** On the monotonic clock: when `lastSeen` was read, and when the user was last seen to move the pointer. */
  pointerSeenAt: 15,
  pointerMovedAt: 16,
  /** 1 while the receiving program says how far it has come with its input. */
  receiverReports: 17,
  /** On the monotonic clock: when a tick was last held back because that program was behind. */
  heldBackAt: 18,
  /** With a list: how many passes have begun, and how many have been played to their end. */
  rowsBegun: 19,
  rowsDone: 20,
} as const;
export type Figure = keyof typeof FIGURES;

/** Each takes two slots, for x and y. */
const POINTS = {
  expectedPointer: 0,
  restingAt: 2,
  found: 4,
  windowCorner: 6,
  lastSeen: 8,
  drift: 10,
} as const;
const POINTS_AT = Object.keys(FIGURES).length;
const SCHEDULE_AT = POINTS_AT + 2 * Object.keys(POINTS).length;
const SLOTS = SCHEDULE_AT + SCHEDULE_SLOTS;
export const RUN_PROGRESS_BYTES = 8 * SLOTS;

/**
 * The part of a lane's shared memory that says how far the run has come. Only the worker that has the turn writes it
 * during a run. The next worker carries on from it, and the main thread reads it for the status.
 */
export class RunProgress {
  readonly scheduleSlots: Float64Array;
  private readonly slots: Float64Array;

  constructor(buffer: SharedArrayBuffer, offset: number) {
    this.slots = new Float64Array(buffer, offset, SLOTS);
    this.scheduleSlots = this.slots.subarray(SCHEDULE_AT);
  }

  reset(): void {
    this.slots.fill(0);
    this.expectedPointer = this.restingAt = this.found = this.lastSeen = undefined;
  }

  get(figure: Figure): number {
    return this.slots[FIGURES[figure]] ?? 0;
  }

  set(figure: Figure, value: number): void {
    this.slots[FIGURES[figure]] = value;
  }

  add(figure: Figure, amount: number): void {
    this.set(figure, this.get(figure) + amount);
  }

  /** Where the pointer is if the user has not touched it. `stopOnMove` and `stopAtCorner` compare with this. */
  get expectedPointer(): Point | undefined {
    return this.readPoint('expectedPointer');
  }

  set expectedPointer(point: Point | undefined) {
    this.writePoint('expectedPointer', point);
  }

  /** Where the pointer last stood still. Pauses compare with this, so that they end when the pointer rests anywhere. */
  get restingAt(): Point | undefined {
    return this.readPoint('restingAt');
  }

  set restingAt(point: Point | undefined) {
    this.writePoint('restingAt', point);
  }

  /** Where the pointer was last read or put. */
  get lastSeen(): Point | undefined {
    return this.readPoint('lastSeen');
  }

  set lastSeen(point: Point | undefined) {
    this.writePoint('lastSeen', point);
  }

  /** The centre of the last match on the screen. */
  get found(): Point | undefined {
    return this.readPoint('found');
  }

  set found(point: Point | undefined) {
    this.writePoint('found', point);
  }

  /** How far the last match of a query with `near` was from that place. The next one is expected to be as far off. */
  get drift(): Point {
    return this.readPoint('drift') as Point;
  }

  set drift(point: Point) {
    this.writePoint('drift', point);
  }

  /** Where the window that the run is tied to was last seen. */
  get window(): Area | undefined {
    const [width, height] = [this.get('windowWidth'), this.get('windowHeight')];
    return width > 0 ? { ...(this.readPoint('windowCorner') as Point), width, height } : undefined;
  }

  set window(area: Area | undefined) {
    this.writePoint('windowCorner', area);
    this.set('windowHeight', area?.height ?? 0);
    this.set('windowWidth', area?.width ?? 0);
  }

  private readPoint(name: keyof typeof POINTS): Point | undefined {
    const x = this.slots[POINTS_AT + POINTS[name]] ?? Number.NaN;
    return Number.isNaN(x) ? undefined : { x, y: this.slots[POINTS_AT + POINTS[name] + 1] ?? 0 };
  }

  private writePoint(name: keyof typeof POINTS, point: Point | undefined): void {
    this.slots[POINTS_AT + POINTS[name]] = point?.x ?? Number.NaN;
    this.slots[POINTS_AT + POINTS[name] + 1] = point?.y ?? Number.NaN;
  }
}
