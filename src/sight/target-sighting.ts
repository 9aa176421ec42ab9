import type { ScreenQuery } from '../engine/shared/operations';
import { type Answer, packPoint } from '../engine/shared/query-channel';
import { now } from '../platform/clock';
import { type Area, distance, movedBy, ORIGIN, opposite, type Point, touches } from '../profile/points';
import type { Finder, Match } from '../vision/finder';
import type { Scene } from './scene';
import { Sighting } from './sightings';
import { MOST_APPEARANCES, TargetSearch } from './target-search';
import type { Track } from './track';
import { Tracks } from './tracks';

const MOST_RECHECKED = 6;
/** Rechecks take at most one part in this many of the time, which leaves some for searching. */
const RECHECK_PARTS = 6;
const RECHECK_EVERY_MS = 20;
/** Where the screen has changed, what was seen longer ago than this is not clicked. */
const FRESH_MS = 25;

/** Where a picture or a colour is. */
export class TargetSighting extends Sighting {
  /** The best one, or with `once` or `near` all of them. */
  private readonly tracks = new Tracks();
  private readonly search: TargetSearch;
  /** `near` on the screen, shifted as the last match was. */
  private expected: Point | undefined;
  private recheckRestUntil = 0;
  /** A query came during that rest, and waits for its end. */
  private isRecheckOwed = false;

  constructor(
    private readonly finder: Finder,
    private readonly query: Pick<ScreenQuery, 'area' | 'once' | 'near' | 'lightsUp'>,
    pointer: () => Point | undefined,
  ) {
    super(query.area);
    this.search = new TargetSearch(finder, query.lightsUp, pointer);
    this.search.area = query.area;
  }

  get answer(): Answer | undefined {
    const { chosen } = this;
    if (this.isUndecided) return undefined;
    if (!chosen) return null;
    // A step with `near` is a recorded one, which waits until its button stands still.
    return packPoint(this.query.near ? chosen.match.centre : chosen.aimAt(now()));
  }

  override get recheckAt(): number {
    if (this.isRecheckOwed) return this.recheckRestUntil;
    // Between searches, a match that has had its click could go and come back, or move so far that it passed for a new one.
    const isWanted =
      this.isUndecided || this.tracks.all.some((track) => track.isSpent && this.isInDoubt(track));
    return isWanted ? Math.max(this.recheckRestUntil, now() + RECHECK_EVERY_MS) : Number.POSITIVE_INFINITY;
  }

  override placeIn(window: Area | undefined, drift: Point): void {
    const before = this.area;
    super.placeIn(window, drift);
    const { area, query } = this;
    if (before && area && before !== area)
      for (const track of this.tracks.all) track.shift(movedBy({ x: area.x, y: area.y }, opposite(before)));
    this.search.area = area;
    this.expected = query.near && movedBy(movedBy(query.near, window ?? ORIGIN), drift);
  }

  override forget(): void {
    super.forget();
    this.tracks.all = [];
    this.search.pointerMayBeOffCentre = true;
  }

  /** Only what has changed is searched. */
  look(scene: Scene): void {
    const { finder, tracks, search } = this;
    const wantsAll = this.query.once || this.query.near;
    if (!this.changed) scene.requireVisible(this.area);
    if (finder.isSlow && !wantsAll) for (const track of tracks.all) this.findAgain(scene, track);
    if (!finder.isSlow || wantsAll || tracks.all.length === 0) {
      const time = now();
      const known = tracks.all.filter(({ lostAt }) => lostAt === undefined).map(({ match }) => match);
      tracks.replace(search.all(scene, wantsAll ? MOST_APPEARANCES : 1, known, this.changed), time);
      if (finder.isSlow) this.catchUp(scene, known);
    }
    search.lastGiven = this.chosen?.match ?? search.lastGiven;
    search.pointerMayBeOffCentre = this.isRecheckOwed = false;
    this.changed = [];
  }

  override recheck(scene: Scene): boolean {
    const { chosen, tracks } = this;
    const start = now();
    this.isRecheckOwed = false;
    // A nearer match may have appeared.
    if (this.query.near && chosen) return false;
    const isChosenSure = chosen !== undefined && !this.isInDoubt(chosen);
    if (isChosenSure) tracks.see(chosen, chosen.match, start);
    if (start < this.recheckRestUntil) {
      const isFresh = chosen !== undefined && start - chosen.seenAt < FRESH_MS;
      this.isRecheckOwed = chosen !== undefined && !isFresh;
      return isFresh;
    }
    const others = tracks.all.filter(
      (track) => (track.isSpent || track.lostAt !== undefined) && this.isInDoubt(track),
    );
    for (const track of others.slice(0, MOST_RECHECKED)) this.findAgain(scene, track);
    if (chosen && !isChosenSure) this.findAgain(scene, chosen);
    this.search.lastGiven = this.chosen?.match ?? this.search.lastGiven;
    // While a click waits to learn a speed, the next looks are worth making at once.
    this.recheckRestUntil = this.chosen?.isBeingTimed(now()) ? 0 : start + RECHECK_PARTS * (now() - start);
    return (this.chosen?.seenAt ?? -1) >= start;
  }

  override spend(clicked: Point): void {
    this.tracks.spend(clicked);
  }

  private get chosen(): Track | undefined {
    const { expected } = this;
    const { open } = this.tracks;
    if (expected)
      open.sort((a, b) => distance(a.match.centre, expected) - distance(b.match.centre, expected));
    return open[0];
  }

  /** A match has moved and its speed is not yet known, or one has been missed that may be there still. */
  private get isUndecided(): boolean {
    const { chosen, query } = this;
    if (!chosen) return this.tracks.all.some(({ isSpent }) => !isSpent);
    return query.lightsUp !== undefined && !query.near && chosen.isBeingTimed(now());
  }

  private isInDoubt({ match, lostAt }: Track): boolean {
    return lostAt !== undefined || (this.changed?.some((change) => touches(match, change)) ?? true);
  }

  /** What a slow search has found has had time to move on. One that is not found again has gone, or is too fast to be clicked. */
  private catchUp(scene: Scene, known: Match[]): void {
    const found = this.tracks.open.filter(({ match }) => !known.includes(match));
    for (const track of found.slice(0, MOST_RECHECKED)) {
      const time = now();
      const others = this.matchesBut(track);
      const match =
        this.search.again(scene, track, time, others) ??
        this.search.again(scene, track, time, others, { isThorough: true });
      if (match) this.tracks.see(track, match, time);
      else this.tracks.drop(track);
    }
  }

  private findAgain(scene: Scene, track: Track): void {
    const time = now();
    const match = this.search.again(scene, track, time, this.matchesBut(track));
    if (match && (!track.isSpent || track.isSameAs(match, time))) this.tracks.see(track, match, time);
    else this.tracks.miss(track, time);
    // Once it has been given up, the next best may be anywhere.
    if (!this.query.once && !this.tracks.all.includes(track)) this.changed = undefined;
  }

  private matchesBut(track: Track): Match[] {
    return this.tracks.all.filter((other) => other !== track).map(({ match }) => match);
  }
}
