import type { ScreenQuery } from '../engine/shared/operations';
import { type Answer, packPoint } from '../engine/shared/query-channel';
import { now } from '../platform/clock';
import {
  type Area,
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
import { Sighting } from './sightings';
import { Track } from './track';

const MOST_APPEARANCES = 64;
const MOST_FOLLOWED = 6;
/** Following takes at most one part in this many of the time, which leaves some for searching. */
const FOLLOW_PARTS = 6;
/** Where the screen has changed, what was seen longer ago than this is not clicked. */
const FRESH_MS = 25;
const FOLLOW_EVERY_MS = 20;
const OVERLOOKED_MS = 400;
/** How long a click waits to learn the speed of a target that has moved. */
const LONGEST_WATCH_MS = 130;

/** Where a picture or a colour is. */
export class TargetSighting extends Sighting {
  /** The best one, or with `once` or `near` all of them. */
  private tracks: Track[] = [];
  /** `near` on the screen, shifted as the last match was. */
  private expected: Point | undefined;
  /** The last match that was given as the answer. It outlasts a run, since the pointer stays on it. */
  private lastGiven: Match | undefined;
  private isFirstLook = true;
  /** What appears next will probably move as the last one did. */
  private didLastMove = false;
  private followRestUntil = 0;
  private isFollowPutOff = false;

  /** `pointer` gives undefined where the system does not say where it is. */
  constructor(
    private readonly finder: Finder,
    private readonly query: Pick<ScreenQuery, 'area' | 'once' | 'near' | 'lightsUp'>,
    private readonly pointer: () => Point | undefined,
  ) {
    super(query.area);
  }

  get answer(): Answer | undefined {
    const { chosen } = this;
    if (!chosen) return null;
    if (this.isWatching) return undefined;
    // A recording waits for its button to come to rest.
    return packPoint(this.query.near ? chosen.match.centre : chosen.aimAt(now()));
  }

  override get followAt(): number {
    // Between slow searches, a match that has had its click could move so far that it passed for a new one.
    const keepsUp =
      this.query.once &&
      this.finder.isSlow &&
      this.tracks.some((track) => this.isStale || track.isLost || now() - track.seenAt < LONGEST_WATCH_MS);
    if (this.isFollowPutOff) return this.followRestUntil;
    if (!keepsUp && !this.isWatching) return Number.POSITIVE_INFINITY;
    return Math.max(this.followRestUntil, now() + FOLLOW_EVERY_MS);
  }

  override placeIn(window: Area | undefined, drift: Point): void {
    super.placeIn(window, drift);
    const { near } = this.query;
    this.expected = near && movedBy(movedBy(near, window ?? ORIGIN), drift);
  }

  override forget(): void {
    super.forget();
    this.tracks = [];
    this.isFirstLook = true;
  }

  /** Only what has changed is searched, unless that turns something up. */
  look(scene: Scene): void {
    const { changed, finder, area } = this;
    const wantsAll = this.query.once || this.query.near;
    if (!changed) scene.requireVisible(area);
    const isFollowed = finder.isSlow && !wantsAll && this.findAgain(scene, this.tracks);
    if (!isFollowed && (!changed || changed.some((change) => this.mayBeNews(scene, change)))) {
      const time = now();
      this.update(this.withLitUp(scene, scene.find(finder, area, wantsAll ? MOST_APPEARANCES : 1)), time);
      // What a slow search has found has had time to move on.
      if (finder.isSlow) this.catchUp(scene);
    }
    this.remember();
    this.isFirstLook = this.isFollowPutOff = false;
    this.changed = [];
  }

  override follow(scene: Scene): boolean {
    const { chosen, changed } = this;
    this.isFollowPutOff = false;
    // A nearer match may have appeared.
    if (this.query.near) return false;
    if (chosen && changed?.every((change) => !overlapOf(change, chosen.match))) return true;
    const at = now();
    if (at < this.followRestUntil) {
      const isFresh = chosen !== undefined && at - chosen.seenAt < FRESH_MS && !chosen.isLost;
      this.isFollowPutOff = chosen !== undefined && !isFresh;
      return isFresh;
    }
    const spent = this.finder.isSlow ? this.tracks.filter(({ isSpent }) => isSpent) : [];
    this.findAgain(scene, spent.slice(0, MOST_FOLLOWED));
    this.tracks = this.tracks.filter(
      (track) => !track.isSpent || !track.isLost || this.mayBeOverlooked(track),
    );
    const holds = this.findAgain(scene, chosen ? [chosen] : []);
    this.remember();
    // While a click waits to learn a speed, two more looks are worth it at once.
    this.followRestUntil = this.isWatching ? 0 : at + FOLLOW_PARTS * (now() - at);
    return holds;
  }

  override spend(clicked: Point): void {
    const track = this.tracks.find(({ match, isSpent }) => !isSpent && isInside(clicked, match));
    const spot = { ...clicked, width: 1, height: 1, centre: clicked, distance: 0 };
    const spent = track ?? this.tracks.find((each) => each.isSameAs(spot, each.seenAt - LONGEST_WATCH_MS));
    if (spent) spent.isSpent = true;
    this.spreadSpent();
  }

  private get chosen(): Track | undefined {
    const { expected } = this;
    const fresh = this.tracks.filter(({ isSpent }) => !isSpent);
    if (expected)
      fresh.sort((a, b) => distance(a.match.centre, expected) - distance(b.match.centre, expected));
    return fresh[0];
  }

  private get isWatching(): boolean {
    const { chosen } = this;
    if (!chosen?.hasMoved || this.query.near) return false;
    return !chosen.isKnown && now() - chosen.watchedSince < LONGEST_WATCH_MS;
  }

  private remember(): void {
    const { chosen } = this;
    this.lastGiven = chosen?.match ?? this.lastGiven;
    if (chosen?.isKnown) this.didLastMove = chosen.movesSteadily;
  }

  /** One that is not found again has gone, or is too fast to be clicked where it was. */
  private catchUp(scene: Scene): void {
    const isThere = (track: Track): boolean =>
      this.findAgain(scene, [track]) || this.findAgain(scene, [track], { isThorough: true });
    this.tracks = this.tracks.filter(
      (track, index) => index >= MOST_FOLLOWED || isThere(track) || track.isSpent,
    );
  }

  private mayBeNews(scene: Scene, change: Area): boolean {
    const { finder } = this;
    if (this.tracks.some(({ match }) => overlapOf(grown(match, 1), change))) return true;
    const pointer = this.litPointer();
    if (pointer && isInside(pointer, grown(change, finder.reach)) && this.withLitUp(scene, []).length > 0)
      return true;
    // It is not worth a slow search of a large part to learn whether to make one of the whole.
    if (finder.isSlow && change.width * change.height > (4 * finder.reach) ** 2) return true;
    return scene.find(finder, this.around(change, finder.reach)).length > 0;
  }

  private litPointer(): Point | undefined {
    const { lightsUp } = this.query;
    const pointer = lightsUp === 'underPointer' ? this.pointer() : undefined;
    return pointer ?? (lightsUp && this.lastGiven?.centre);
  }

  /** What the pointer has lit up comes first, so that a run stays on its button. */
  private withLitUp(scene: Scene, matches: Match[]): Match[] {
    const pointer = this.litPointer();
    const isInArea = pointer && (!this.area || isInside(pointer, this.area));
    if (!isInArea || matches.some((match) => isInside(pointer, match))) return matches;
    const known = [...this.tracks.map(({ match }) => match), this.lastGiven].find(
      (match) => match && isInside(pointer, match),
    );
    const within = this.around(known ?? { ...pointer, width: 1, height: 1 }, this.finder.reach);
    const lit = scene.findLitUp(this.finder, within, { pointer, known, isAnywhere: this.isFirstLook });
    return lit && !matches.some(({ centre }) => isInside(centre, lit)) ? [lit, ...matches] : matches;
  }

  /** Looks for each where it should be by now. Returns whether there were any, and all were there. */
  private findAgain(scene: Scene, tracks: Track[], { isThorough = false } = {}): boolean {
    const found = tracks.filter((track) => {
      const time = now();
      const expected = track.expectedAt(time);
      const isOthers = (match: Match): boolean =>
        this.tracks.some((other) => other !== track && isInside(match.centre, other.match));
      const within = (margin: number): Match | undefined =>
        scene
          .find(this.finder, this.around(expected, margin), 1, isThorough ? undefined : track.match)
          .find((match) => !isOthers(match));
      const lit = (): Match | undefined =>
        this.withLitUp(scene, []).find((match) => track.isSameAs(match, time));
      // A loose match's box is tight around it, and the search needs some room.
      const margin = this.finder.isSlow ? this.finder.reach >> 3 : 1;
      const mayHaveStrayed = track.hasMoved || this.finder.isSlow;
      const match =
        within(margin) ?? lit() ?? (mayHaveStrayed ? within(margin + track.strayAt(time)) : undefined);
      const isSame = match && (!track.isSpent || track.isSameAs(match, time));
      track.isLost = !isSame;
      if (isSame) track.see(match, time);
      return isSame;
    });
    return found.length > 0 && found.length === tracks.length;
  }

  private update(matches: Match[], time: number): void {
    const old = this.tracks;
    const left = new Set(old);
    const claim = (match: Match, fits: (track: Track) => boolean): Track | undefined => {
      const away = (track: Track): number => distance(track.expectedAt(time), match);
      const [track] = [...left].filter(fits).sort((a, b) => away(a) - away(b));
      if (track) left.delete(track);
      return track;
    };
    const areSpent = matches.map((match) =>
      old.some((track) => track.isSpent && track.isSameAs(match, time)),
    );
    const same = matches.map((match) => claim(match, (track) => track.isSameAs(match, time)));
    this.tracks = matches.map((match, index) => {
      const track = same[index] ?? claim(match, (each) => !each.isSpent);
      track?.see(match, time);
      return Object.assign(track ?? new Track(match, time, this.didLastMove), { isSpent: areSpent[index] });
    });
    for (const track of left)
      if (this.mayBeOverlooked(track)) this.tracks.push(Object.assign(track, { isLost: true }));
    this.spreadSpent();
  }

  /** A loose search misses a frame now and then, and what it finds in the next must not pass for a new appearance. */
  private mayBeOverlooked({ isSpent, seenAt }: Track): boolean {
    return isSpent && this.finder.isSlow === true && now() - seenAt < OVERLOOKED_MS;
  }

  /** A flat picture matches many times over in one patch, which is one appearance. */
  private spreadSpent(): void {
    for (const track of this.tracks)
      track.isSpent ||= this.tracks.some(
        ({ isSpent, match }) => isSpent && overlapOf(grown(match, 1), track.match),
      );
  }

  private around(area: Area, margin: number): Area {
    const wider = grown(area, margin);
    return (this.area && overlapOf(wider, this.area)) ?? wider;
  }
}
