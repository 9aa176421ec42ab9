import { type Answer, packPoint } from '../engine/shared/query-channel';
import { offScreenMessage } from '../platform/parts/screen';
import {
  type Area,
  boundsOf,
  distance,
  grown,
  isInside,
  movedBy,
  ORIGIN,
  overlapOf,
  type Point,
} from '../profile/points';
import type { Finder, Match } from '../vision/finder';
import type { Scene } from './scene';

/** More changes than this are taken as one. */
const MOST_CHANGES = 6;
const MOST_APPEARANCES = 64;

/** What is known about one question, and how much of the screen has changed since. */
export abstract class Sighting {
  answer: Answer = null;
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
    this.answer = null;
  }

  abstract look(scene: Scene): void;

  /** Whether the answer is still good enough to act on, if that can be told cheaply. */
  holds(_scene: Scene): boolean {
    return false;
  }

  spend(_clicked: Point): void {}
}

export class PixelSighting extends Sighting {
  constructor(pixel: Point) {
    super({ ...pixel, width: 1, height: 1 });
  }

  look(scene: Scene): void {
    const pixel = this.area as Area;
    this.answer = scene.colourAt(pixel) ?? null;
    if (this.answer === null) throw new Error(offScreenMessage(pixel));
    this.changed = [];
  }
}

export class TargetSighting extends Sighting {
  /** The best one, or with `once` or `near` all of them. */
  private matches: Match[] = [];
  /** Those that have had their click. */
  private spent: Area[] = [];
  /** `near` on the screen, shifted as the last match was. */
  private expected: Point | undefined;

  constructor(
    private readonly finder: Finder,
    area: Area | undefined,
    private readonly once: boolean,
    private readonly near?: Point,
  ) {
    super(area);
  }

  override placeIn(window: Area | undefined, drift: Point): void {
    super.placeIn(window, drift);
    if (!this.near) return;
    this.expected = movedBy(movedBy(this.near, window ?? ORIGIN), drift);
    this.choose();
  }

  override forget(): void {
    super.forget();
    this.matches = [];
    this.spent = [];
  }

  /** Only what has changed is searched, unless that turns something up. */
  look(scene: Scene): void {
    const { changed, finder, area } = this;
    const isNews = (change: Area): boolean =>
      this.isMatchIn(change) || scene.find(finder, this.around(change, finder.reach)).length > 0;
    if (!changed) scene.requireVisible(area);
    if (!changed || changed.some(isNews))
      this.matches = scene.find(finder, area, this.once || this.near ? MOST_APPEARANCES : 1);
    this.changed = [];
    this.choose();
  }

  override holds(scene: Scene): boolean {
    const match = this.matches.find(({ centre }) => packPoint(centre) === this.answer);
    // A nearer match may have appeared.
    if (!match || this.near) return false;
    if (this.changed?.every((change) => !overlapOf(change, match))) return true;
    return scene
      .find(this.finder, this.around(match, 1))
      .some(({ centre }) => packPoint(centre) === this.answer);
  }

  override spend(clicked: Point): void {
    this.spent.push(
      this.matches.find((match) => isInside(clicked, match)) ?? { ...clicked, width: 1, height: 1 },
    );
    this.choose();
  }

  /** What touches a spent match is the same appearance: it has slid a little, or is more of one flat patch. */
  private choose(): void {
    const still: Area[] = [];
    const fresh = this.matches.filter((match) => {
      const isSpent = [...this.spent, ...still].some((other) => overlapOf(grown(other, 1), match));
      if (isSpent) still.push(match);
      return !isSpent;
    });
    this.spent = still;
    const { expected } = this;
    if (expected) fresh.sort((a, b) => distance(a.centre, expected) - distance(b.centre, expected));
    this.answer = fresh[0] ? packPoint(fresh[0].centre) : null;
  }

  private isMatchIn(change: Area): boolean {
    return this.matches.some((match) => overlapOf(grown(match, 1), change));
  }

  private around(area: Area, margin: number): Area {
    const wider = grown(area, margin);
    return (this.area && overlapOf(wider, this.area)) ?? wider;
  }
}
