import { pulledOnScreen } from '../../platform/parts/screen';
import { Failure } from '../../profile/errors';
import { centreOf, movedBy, ORIGIN, opposite, type Point } from '../../profile/points';
import { say } from '../../text/words';
import type { Plan } from '../shared/plan';
import type { SharedState } from '../shared/shared-state';
import type { TrackedOutput } from './tracked-output';

/** How often a random place in an area is drawn again for being on no monitor. */
const MOST_DRAWS = 20;

/** Moves the pointer for one tick, and remembers where to. Places count from the corner of the run's window, if it has one. */
export class Pointing {
  /** Where this tick last put the pointer. It goes back there after a pause, or after another run has moved it. */
  private place: Point | undefined;
  /** With `returnPointer`: where the user had the pointer before this tick moved it. */
  private userPlace: Point | undefined;
  private plan!: Plan;

  constructor(
    private readonly state: SharedState,
    private readonly output: TrackedOutput,
  ) {}

  beginTick(plan: Plan): void {
    this.plan = plan;
    this.place = this.userPlace = undefined;
  }

  get isPlaced(): boolean {
    return this.place !== undefined;
  }

  get windowCentre(): Point {
    return centreOf({ width: 0, height: 0, ...this.state.progress.window, ...ORIGIN });
  }

  /** Converts a place to the screen's pixels. Without a place, gives where the next click would land. */
  onScreen(place = this.place): Point {
    return place ? movedBy(place, this.corner) : this.output.screen.pointer();
  }

  fromFound(dx: number, dy: number): Point {
    const { found } = this.state.progress;
    if (!found) throw new Failure(say('run.stepActsWhat'));
    const { x, y } = this.corner;
    return { x: found.x - x + dx, y: found.y - y + dy };
  }

  /** Where a plain click lands: on what was found, on this tick's point, or anywhere in the area. */
  aim(tick: number): Point {
    const { at, area, compiled } = this.plan;
    const point = compiled.queries.length > 0 ? this.fromFound(0, 0) : at[tick % at.length];
    if (point) return this.scattered(point);
    if (!area) return this.windowCentre;
    const within = (start: number, length: number): number => start + Math.floor(length * Math.random());
    for (let draw = 0; draw < MOST_DRAWS; draw++) {
      const drawn = { x: within(area.x, area.width), y: within(area.y, area.height) };
      if (this.canReach(drawn)) return drawn;
    }
    return centreOf(area);
  }

  /** For a step's place, which a recording may have put just past the screen's edge. */
  pulledOnScreen(place: Point): Point {
    if (this.plan.background) return place;
    return movedBy(pulledOnScreen(this.output.screen, this.onScreen(place)), opposite(this.corner));
  }

  moveTo(place: Point): void {
    const { output, plan } = this;
    this.place = place;
    if (plan.returnPointer) this.userPlace ??= output.screen.pointer();
    if (plan.background) output.moveInBackground(this.state.progress.get('windowId'), place);
    else output.move(this.onScreen());
  }

  moveBy(dx: number, dy: number): void {
    this.place = undefined;
    this.output.moveBy(dx, dy, this.plan.canSeePointer);
  }

  isAt({ x, y }: Point): boolean {
    return this.place?.x === x && this.place.y === y;
  }

  restore(): void {
    if (this.place) this.moveTo(this.place);
  }

  /** Whether `returnToUser` will move the pointer. */
  get mustReturn(): boolean {
    return this.userPlace !== undefined;
  }

  returnToUser(): void {
    const { userPlace, output } = this;
    this.userPlace = undefined;
    if (userPlace && output.screen.contains(userPlace.x, userPlace.y)) output.move(userPlace, true);
  }

  private get corner(): Point {
    return (this.plan.confinement?.window && this.state.progress.window) || ORIGIN;
  }

  canReach(place: Point): boolean {
    const { x, y } = this.onScreen(place);
    return this.plan.background || this.output.screen.contains(x, y);
  }

  private scattered(point: Point): Point {
    const { scatter } = this.plan;
    // A point on no monitor is not scattered, so that the error names the point that the user set.
    if (scatter === 0 || !this.canReach(point)) return point;
    // The square root spreads the places evenly over the disc.
    const [radius, angle] = [(scatter + 0.5) * Math.sqrt(Math.random()), 2 * Math.PI * Math.random()];
    const [dx, dy] = [Math.round(radius * Math.cos(angle)), Math.round(radius * Math.sin(angle))];
    const moved = { x: point.x + dx, y: point.y + dy };
    return Math.hypot(dx, dy) <= scatter && this.canReach(moved) ? moved : point;
  }
}
