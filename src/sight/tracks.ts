import { distance, isInside, type Point, touches } from '../profile/points';
import type { Match } from '../vision/finder';
import { Track } from './track';

/** A loose search misses a frame now and then. For this long, that means neither that a match has gone, nor that the next is a new one. */
const OVERLOOKED_MS = 250;
/** A click was aimed from where its match was at most this long ago. */
const AIM_AGE_MS = 130;

/** The matches of one query, the best first, and which of them is which from look to look. */
export class Tracks {
  all: Track[] = [];
  /** What appears next will probably move as the last one did. */
  private didLastMove = false;

  /** Those that may be clicked. */
  get open(): Track[] {
    return this.all.filter(({ isSpent, lostAt }) => !isSpent && lostAt === undefined);
  }

  /** `matches` are all that there are at this time. */
  replace(matches: Match[], time: number): void {
    const old = this.all;
    const unclaimed = new Set(old);
    const claim = (match: Match, fits: (track: Track, away: number) => boolean): Track | undefined => {
      const away = (track: Track): number => distance(track.expectedAt(time), match);
      const [track] = [...unclaimed]
        .filter((each) => fits(each, away(each)))
        .sort((a, b) => away(a) - away(b));
      if (track) unclaimed.delete(track);
      return track;
    };
    const areSpent = matches.map((match) =>
      old.some((track) => track.isSpent && track.isSameAs(match, time)),
    );
    const same = matches.map((match) => claim(match, (track) => track.isSameAs(match, time)));
    this.all = matches.map((match, index) => {
      const track = same[index] ?? claim(match, (each, away) => !each.isSpent && away <= each.strayAt(time));
      if (track) this.see(track, match, time);
      return Object.assign(track ?? new Track(match, time, this.didLastMove), { isSpent: areSpent[index] });
    });
    this.all.push(...unclaimed);
    for (const track of unclaimed) this.miss(track, time);
    this.spreadSpent();
  }

  see(track: Track, match: Match, time: number): void {
    track.see(match, time);
    this.didLastMove = track.movesSteadily ?? this.didLastMove;
  }

  miss(track: Track, time: number): void {
    track.lostAt ??= time;
    if (track.match.scale === undefined || time - track.lostAt >= OVERLOOKED_MS) this.drop(track);
  }

  drop(track: Track): void {
    this.all = this.all.filter((each) => each !== track);
  }

  spend(clicked: Point): void {
    const spot = { ...clicked, width: 1, height: 1, centre: clicked, distance: 0 };
    const track =
      this.open.find(({ match }) => isInside(clicked, match)) ??
      this.all.find((each) => each.isSameAs(spot, each.seenAt - AIM_AGE_MS));
    if (track) track.isSpent = true;
    this.spreadSpent();
  }

  /** A flat picture matches many times over in one patch, which is one appearance. */
  private spreadSpent(): void {
    for (const track of this.all)
      track.isSpent ||= this.all.some(({ isSpent, match }) => isSpent && touches(match, track.match));
  }
}
