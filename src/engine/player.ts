import { BUTTON_INPUTS } from '../profile/inputs';
import type { Point } from '../profile/points';
import { OP, OP_SIZE, type PixelStep } from './compile';
import { DwellDetector } from './dwell';
import type { Plan } from './plan';
import { STALL_MS } from './schedule';
import type { SharedState } from './shared-state';
import { RunEnded } from './stop-reasons';
import type { TrackedOutput } from './tracked-output';
import { POLL_MS, type Waiter } from './waiter';

function isNear(colour: number, wanted: number, tolerance: number): boolean {
  return [0, 8, 16].every(
    (shift) => Math.abs(((colour >> shift) & 0xff) - ((wanted >> shift) & 0xff)) <= tolerance,
  );
}

/** Plays one tick: a plain click, a pass of a sequence, or one dwell. */
export class Player {
  /** The run time that the tick has reached by its own waits, whatever the machine's delays. */
  time = 0;
  private compiledId = 0;
  private readonly isSameTick = (plan: Plan): boolean => plan.compiled.id === this.compiledId;

  constructor(
    private readonly state: SharedState,
    private readonly output: TrackedOutput,
    private readonly waiter: Waiter,
  ) {}

  /** Returns false if an edit of the steps cut the tick short. The caller releases and flushes. */
  play(plan: Plan, tick: number, dueAt: number): boolean {
    const { ops, inputs, pixels, id } = plan.compiled;
    const { output } = this;
    this.compiledId = id;
    this.time = dueAt;
    for (let at = 0; at < ops.length; at += OP_SIZE) {
      const op = ops[at];
      const first = ops[at + 1] ?? 0;
      const second = ops[at + 2] ?? 0;
      // A long stretch without waits must not keep a stop waiting.
      if (output.pending >= plan.batchEvents && !this.catchUp()) return false;
      if (op === OP.down) output.press(inputs[first] ?? '', second === 1);
      else if (op === OP.up) output.release(inputs[first] ?? '');
      else if (op === OP.move) output.move({ x: first, y: second });
      else if (op === OP.moveToPoint) output.move(this.pointFor(plan, tick));
      else if (op === OP.scroll) output.scroll(first, second);
      else if (op === OP.type) output.type(String.fromCodePoint(first));
      else if (op === OP.wait && !this.wait(first / this.waiter.currentPlan().speed)) return false;
      else if (op === OP.pixel && !this.awaitPixel(pixels[first] as PixelStep)) return false;
      else if (op === OP.dwell && !this.dwell()) return false;
    }
    return true;
  }

  private pointFor({ at, scatter }: Plan, tick: number): Point {
    const point = at[tick % at.length] as Point;
    if (scatter === 0) return point;
    this.output.requireOnScreen(point);
    // The root makes the spread even over the disc.
    const [radius, angle] = [(scatter + 0.5) * Math.sqrt(Math.random()), 2 * Math.PI * Math.random()];
    const [dx, dy] = [Math.round(radius * Math.cos(angle)), Math.round(radius * Math.sin(angle))];
    const isInside = Math.hypot(dx, dy) <= scatter && this.output.screen.contains(point.x + dx, point.y + dy);
    return isInside ? { x: point.x + dx, y: point.y + dy } : point;
  }

  private waitUntil(time: number, spanMs: number): boolean {
    this.output.flush();
    return this.waiter.until(time, spanMs, this.isSameTick);
  }

  private catchUp(): boolean {
    return this.waitUntil(this.waiter.elapsed(), 0);
  }

  private poll(): boolean {
    const isWanted = this.waitUntil(this.waiter.elapsed() + POLL_MS, 0);
    this.time = this.waiter.elapsed();
    return isWanted;
  }

  private wait(ms: number): boolean {
    this.time += ms;
    if (!this.waitUntil(this.time, ms)) return false;
    // After a stall the rest of the pass keeps its pace, instead of rushing to make up the time.
    const elapsed = this.waiter.elapsed();
    if (elapsed - this.time > STALL_MS) this.time = elapsed;
    return true;
  }

  private awaitPixel(step: PixelStep): boolean {
    const { x, y, colour, tolerance, timeoutMs } = step;
    const giveUpAt = this.waiter.elapsed() + timeoutMs;
    this.output.flush();
    for (;;) {
      this.output.requireOnScreen(step);
      const seen = this.output.screen.pixel(x, y);
      if (isNear(seen, Number.parseInt(colour.slice(1), 16), tolerance)) return true;
      if (this.waiter.elapsed() >= giveUpAt) {
        const actual = `#${seen.toString(16).padStart(6, '0')}`;
        throw new RunEnded(
          'timeout',
          `The pixel at ${x},${y} was ${actual}, not ${colour}, after ${timeoutMs} ms.`,
        );
      }
      if (!this.poll()) return false;
    }
  }

  private dwell(): boolean {
    if (!this.awaitRest(false)) return false;
    const kind = this.state.nextDwellClick;
    const button = kind === 'right' ? BUTTON_INPUTS.right : BUTTON_INPUTS.left;
    this.output.press(button, true);
    if (kind === 'drag' && !this.awaitRest(true)) return false;
    this.output.release(button);
    if (kind === 'double') this.output.press(button, true);
    this.state.nextDwellClick = 'left';
    return true;
  }

  private awaitRest(isDragging: boolean): boolean {
    const { screen } = this.output;
    const detector = new DwellDetector(screen.pointer());
    try {
      while (this.poll()) {
        if (this.state.paused && !isDragging) detector.restart(this.time);
        const progress = detector.progress(screen.pointer(), this.time, this.waiter.currentPlan());
        this.state.set('dwellProgress', progress);
        if (progress === 1) return true;
      }
      return false;
    } finally {
      this.state.set('dwellProgress', 0);
    }
  }
}
