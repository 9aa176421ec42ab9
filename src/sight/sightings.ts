import type { Answer } from '../engine/shared/query-channel';
import { offScreenMessage } from '../platform/parts/screen';
import { Failure } from '../profile/errors';
import { type Area, boundsOf, movedBy, overlapOf, type Point } from '../profile/points';
import type { Scene } from './scene';

/** More changes than this are taken as one. */
const MOST_CHANGES = 6;

/** What is known about one question, and how much of the screen has changed since. */
export abstract class Sighting {
  /** Undefined while it takes a moment longer to tell. */
  abstract readonly answer: Answer | undefined;
  /** Undefined if anything may have. */
  protected changed: Area[] | undefined;

  /** On the screen. */
  protected area: Area | undefined;

  constructor(private readonly written: Area | undefined) {
    this.area = written;
  }

  /** For a run that is tied to a window, the area counts from its corner, and is all of it by default. */
  placeIn(window: Area | undefined, _drift: Point): void {
    const { written } = this;
    const area = window && written ? movedBy(written, window) : (window ?? written);
    if (JSON.stringify(area) === JSON.stringify(this.area)) return;
    this.area = area;
    this.changed = undefined;
  }

  get isStale(): boolean {
    return this.changed?.length !== 0;
  }

  notice(changes: readonly Area[] | undefined): void {
    const { area } = this;
    const all =
      changes &&
      this.changed?.concat(changes.flatMap((each) => (area ? (overlapOf(each, area) ?? []) : each)));
    this.changed =
      all && all.length > MOST_CHANGES ? [all.reduce((one, other) => boundsOf([one, other]))] : all;
  }

  /** For a new run. */
  forget(): void {
    this.changed = undefined;
  }

  abstract look(scene: Scene): void;

  /** Looks only at what it has found, which is quick. Returns whether that leaves the answer good enough to act on. */
  recheck(_scene: Scene): boolean {
    return false;
  }

  /** When it wants `recheck` to be called, though nobody has asked anew. */
  get recheckAt(): number {
    return Number.POSITIVE_INFINITY;
  }

  spend(_clicked: Point): void {}
}

export class PixelSighting extends Sighting {
  answer: Answer = null;

  constructor(pixel: Point) {
    super({ ...pixel, width: 1, height: 1 });
  }

  look(scene: Scene): void {
    const pixel = this.area as Area;
    this.answer = scene.colourAt(pixel) ?? null;
    if (this.answer === null) throw new Failure(offScreenMessage(pixel));
    this.changed = [];
  }
}
