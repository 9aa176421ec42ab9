import { type Area, distance, movedBy, ORIGIN, type Point, touches } from '../profile/points';
import type { Match } from '../vision/finder';

/** What the screen shows is a frame old, the click is read a frame later, and it counts when the button comes up again. */
const LEAD_MS = 45;
/** The aim stays this far from the centre at most, as a share of the match's size. So a click is on the target even if that stops dead. */
const LONGEST_LEAD = 0.4;
/** A step is measured over at least this long, which is more than a frame at 30 a second. */
const STEP_MS = 40;
const LONGEST_TIMING_MS = 200;
const MEMORY_MS = 450;
/** A target that has not been seen to move for this long has stopped. */
const STOPPED_MS = 120;
/** In pixels a millisecond. */
const TOP_SPEED = 1.5;
const FURTHEST_PX = 300;

interface Sample extends Point {
  time: number;
}

const velocityOf = (from: Sample, to: Sample): Point => ({
  x: (to.x - from.x) / (to.time - from.time),
  y: (to.y - from.y) / (to.time - from.time),
});

/** One match, as it is seen again and again. Times are in milliseconds. */
export class Track {
  /** It has had its click. */
  isSpent = false;
  /** Since when it has been looked for in vain. */
  lostAt: number | undefined;
  /** When it was last seen in another place than before. */
  private movedAt: number;
  /** Since when it has been looked at without a break. */
  private measuredSince: number;
  private samples: Sample[];

  constructor(
    public match: Match,
    time: number,
    isExpectedToMove: boolean,
  ) {
    this.movedAt = isExpectedToMove ? time : Number.NEGATIVE_INFINITY;
    this.measuredSince = time;
    this.samples = [{ ...match.centre, time }];
  }

  get seenAt(): number {
    return this.samples.at(-1)?.time ?? 0;
  }

  /** Undefined until it has been seen often enough to tell. */
  get movesSteadily(): boolean | undefined {
    return this.lastSteps() && this.velocity !== ORIGIN;
  }

  get movedLately(): boolean {
    return this.seenAt - this.movedAt < MEMORY_MS;
  }

  /** It has just moved, and a few more looks will tell how fast. */
  isBeingTimed(time: number): boolean {
    return (
      !this.lastSteps() &&
      this.seenAt - this.movedAt < STEP_MS &&
      time - this.measuredSince < LONGEST_TIMING_MS
    );
  }

  see(match: Match, time: number): void {
    // A loose match wavers by a pixel.
    if (distance(match.centre, this.match.centre) > 1.5) this.movedAt = time;
    if (time - this.seenAt > LONGEST_TIMING_MS / 2) this.measuredSince = time;
    this.match = match;
    this.lostAt = undefined;
    this.samples = [
      ...this.samples.filter((each) => time - each.time <= MEMORY_MS),
      { ...match.centre, time },
    ];
  }

  /** For when the window that it is in has been moved. */
  shift(by: Point): void {
    this.match = { ...movedBy(this.match, by), centre: movedBy(this.match.centre, by) };
    this.samples = this.samples.map((sample) => movedBy(sample, by));
  }

  /** Where its box should be by then. */
  expectedAt(time: number): Area {
    const { x, y } = this.velocity;
    const ms = Math.min(MEMORY_MS, time - this.seenAt);
    return movedBy(this.match, { x: Math.round(x * ms), y: Math.round(y * ms) });
  }

  /** How far from there it may be. */
  strayAt(time: number): number {
    return Math.min(FURTHEST_PX, Math.ceil(TOP_SPEED * (STEP_MS / 2 + time - this.seenAt)));
  }

  /** What touches its box, or where that should be by now, is the same appearance: it has slid on, or is more of one flat patch. */
  isSameAs(match: Match, time: number): boolean {
    return [this.match, this.expectedAt(time)].some((box) => touches(box, match));
  }

  /** Where to click at this time. */
  aimAt(time: number): Point {
    const { centre, width, height } = this.match;
    if (time - this.seenAt > STOPPED_MS) return centre;
    const lead = (speed: number, side: number): number =>
      Math.round(
        Math.max(-LONGEST_LEAD * side, Math.min(LONGEST_LEAD * side, speed * (time - this.seenAt + LEAD_MS))),
      );
    return movedBy(centre, { x: lead(this.velocity.x, width), y: lead(this.velocity.y, height) });
  }

  /** None unless two steps in a row agree, since a jump or a bounce says nothing about what comes next. */
  private get velocity(): Point {
    const steps = this.lastSteps();
    if (!steps) return ORIGIN;
    const [first, middle, last] = steps;
    const [before, lately] = [velocityOf(first, middle), velocityOf(middle, last)];
    // Only their directions, since a game that drops frames moves in uneven steps.
    const agreement = before.x * lately.x + before.y * lately.y;
    return agreement > 0.5 * distance(before, ORIGIN) * distance(lately, ORIGIN)
      ? velocityOf(first, last)
      : ORIGIN;
  }

  private lastSteps(): [Sample, Sample, Sample] | undefined {
    const before = (later?: Sample): Sample | undefined =>
      later && this.samples.findLast(({ time }) => later.time - time >= STEP_MS);
    const last = this.samples.at(-1);
    const middle = before(last);
    const first = before(middle);
    return first && middle && last && [first, middle, last];
  }
}
