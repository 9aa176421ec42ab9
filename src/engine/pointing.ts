import { centreOf, movedBy, ORIGIN, type Point } from '../profile/points';
import type { Floor } from './floor';
import type { Plan } from './plan';
import type { SharedState } from './shared-state';
import type { TrackedOutput } from './tracked-output';

const MOST_DRAWS = 20;

/** Where one tick has the pointer. Places count from the corner of the run's window, if it is tied to one. */
export class Pointing {
  /** Where it must be again after a pause, or after another run has used it. */
  private place: Point | undefined;
  /** Where the user had it. */
  private home: Point | undefined;
  private plan!: Plan;

  constructor(
    private readonly state: SharedState,
    private readonly output: TrackedOutput,
    readonly floor: Floor,
  ) {}

  beginTick(plan: Plan): void {
    this.plan = plan;
    this.place = this.home = undefined;
  }

  get isPlaced(): boolean {
    return this.place !== undefined;
  }

  get windowCentre(): Point {
    return centreOf({ width: 0, height: 0, ...this.state.window, ...ORIGIN });
  }

  /** On the screen. Without a place, that is where the next click would land. */
  onScreen(place = this.place): Point {
    return place ? movedBy(place, this.corner) : this.output.screen.pointer();
  }

  fromFound(dx: number, dy: number): Point {
    const { found } = this.state;
    if (!found) throw new Error('A step acts on what was found, but nothing has been found yet.');
    const { x, y } = this.corner;
    return { x: found.x - x + dx, y: found.y - y + dy };
  }

  /** Where a plain click lands: on what was found, on this tick's point, or anywhere in the area. */
  aim(tick: number): Point {
    const { at, area, compiled } = this.plan;
    const point = compiled.looks.length > 0 ? this.fromFound(0, 0) : at[tick % at.length];
    if (point) return this.scattered(point);
    if (!area) return this.windowCentre;
    const within = (start: number, length: number): number => start + Math.floor(length * Math.random());
    // Part of it may be on no monitor.
    for (let draw = 0; draw < MOST_DRAWS; draw++) {
      const drawn = { x: within(area.x, area.width), y: within(area.y, area.height) };
      if (this.canReach(drawn)) return drawn;
    }
    return centreOf(area);
  }

  moveTo(place: Point): void {
    const { output, plan } = this;
    this.place = place;
    if (plan.returnPointer) this.home ??= output.screen.pointer();
    if (plan.background) output.moveInBackground(this.state.get('windowId'), place);
    else output.move(this.onScreen());
  }

  restore(): void {
    if (this.place) this.moveTo(this.place);
  }

  /** Whether the pointer is to go back. */
  get isAway(): boolean {
    return this.home !== undefined;
  }

  goHome(): void {
    const { home, output } = this;
    this.home = undefined;
    if (home && output.screen.contains(home.x, home.y)) output.move(home);
  }

  private get corner(): Point {
    return (this.plan.confinement?.window && this.state.window) || ORIGIN;
  }

  private canReach(place: Point): boolean {
    const { x, y } = this.onScreen(place);
    return this.plan.background || this.output.screen.contains(x, y);
  }

  private scattered(point: Point): Point {
    const { scatter } = this.plan;
    // A point that is on no monitor is refused as itself.
    if (scatter === 0 || !this.canReach(point)) return point;
    // The root makes the spread even over the disc.
    const [radius, angle] = [(scatter + 0.5) * Math.sqrt(Math.random()), 2 * Math.PI * Math.random()];
    const [dx, dy] = [Math.round(radius * Math.cos(angle)), Math.round(radius * Math.sin(angle))];
    const moved = { x: point.x + dx, y: point.y + dy };
    return Math.hypot(dx, dy) <= scatter && this.canReach(moved) ? moved : point;
  }
}
