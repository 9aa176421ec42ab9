import { isButton } from '../profile/inputs';
import type { Point } from '../profile/points';
import { formatColour } from '../profile/steps';
import { charactersFrom, OP, OP_SIZE, type PixelStep } from './compile';
import { Dweller } from './dweller';
import type { Plan } from './plan';
import { STALL_MS } from './schedule';
import type { SharedState } from './shared-state';
import { RunEnded } from './stop-reasons';
import type { TrackedOutput } from './tracked-output';
import { POLL_MS, type Waiter } from './waiter';

const ROUNDING_MS = 0.01;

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
  private pressedAt = 0;
  /** Time spent paused inside ticks, which counts towards no time-out and no rest. */
  private pausedMs = 0;
  /** Where this tick put the pointer, and where it must be again after a pause. */
  private lastPlace: Point | undefined;
  private readonly dweller: Dweller;
  private readonly isSameTick = (plan: Plan): boolean => plan.compiled.id === this.compiledId;

  constructor(
    private readonly state: SharedState,
    private readonly output: TrackedOutput,
    private readonly waiter: Waiter,
  ) {
    this.dweller = new Dweller(state, output, {
      poll: () => this.poll(),
      time: () => this.unpausedTime(),
      settings: waiter.currentPlan,
    });
  }

  /** Returns false if an edit of the steps or a pause cut the tick short. The caller releases and flushes. */
  play(plan: Plan, tick: number, dueAt: number): boolean {
    const { ops, inputs, pixels, id } = plan.compiled;
    const { output } = this;
    const hasSteps = plan.compiled.stepStarts.length > 0;
    this.compiledId = id;
    this.time = dueAt;
    this.lastPlace = undefined;
    output.beginTick();
    for (let at = 0; at < ops.length; at += OP_SIZE) {
      const op = ops[at];
      const first = ops[at + 1] ?? 0;
      const second = ops[at + 2] ?? 0;
      if (hasSteps) this.state.set('playingOp', at + 1);
      // A long stretch without waits must not keep a stop waiting.
      if (output.pending >= plan.batchEvents && !this.catchUp()) return false;
      if (op === OP.down) this.press(inputs[first] ?? '', second === 1);
      else if (op === OP.up) output.release(inputs[first] ?? '');
      else if (op === OP.move) this.moveTo({ x: first, y: second });
      else if (op === OP.moveToPoint) this.moveTo(this.pointFor(plan, tick));
      else if (op === OP.scroll) output.scroll(first, second);
      else if (op === OP.type && !this.type(ops, at)) return false;
      else if (op === OP.wait && !this.wait(first / Math.max(second, this.waiter.currentPlan().speed)))
        return false;
      else if (op === OP.apart && !this.keepApart(first)) return false;
      else if (op === OP.gap && !this.gap(first)) return false;
      else if (op === OP.pixel && !this.awaitPixel(pixels[first] as PixelStep)) return false;
      else if (op === OP.dwell && !this.dweller.play()) return false;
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

  /** A plain click is cut short by a pause. Anything longer goes on afterwards from where it was. */
  private waitUntil(time: number, spanMs: number): boolean {
    const { output, waiter } = this;
    output.flush();
    for (let pausedMs = 0; ; ) {
      const waited = waiter.until(time + pausedMs, spanMs, this.isSameTick);
      if (waited !== 'paused') return waited === 'due';
      const { plainClicks, compiled } = waiter.currentPlan();
      if (plainClicks > 0 || (compiled.isDwell && output.isHolding)) return false;
      const from = waiter.elapsed();
      const takeUp = output.letGo();
      waiter.sitOutPause(true);
      if (!this.isSameTick(waiter.currentPlan())) return false;
      if (this.lastPlace) output.move(this.lastPlace);
      takeUp();
      const lengthMs = waiter.elapsed() - from;
      pausedMs += lengthMs;
      this.time += lengthMs;
      this.pausedMs += lengthMs;
    }
  }

  private moveTo(place: Point): void {
    this.lastPlace = place;
    this.output.move(place);
  }

  private catchUp(): boolean {
    return this.waitUntil(this.waiter.elapsed(), 0);
  }

  private press(input: string, isClick: boolean): void {
    this.output.press(input, isClick);
    if (isButton(input)) this.pressedAt = this.time;
  }

  private keepApart(ms: number): boolean {
    const leftMs = this.pressedAt + ms - this.time;
    return leftMs < ROUNDING_MS || this.wait(leftMs);
  }

  private type(ops: Float64Array, at: number): boolean {
    const { output } = this;
    const character = String.fromCodePoint(ops[at + 1] ?? 0);
    const prepare = (): number => output.prepareToType(character, () => charactersFrom(ops, at));
    for (let ms = prepare(); ms > 0; ms = prepare()) {
      if (!this.gap(ms)) return false;
      this.time = Math.max(this.time, this.waiter.elapsed());
    }
    output.type(character);
    return true;
  }

  private gap(ms: number): boolean {
    this.output.flush();
    return this.waitUntil(this.waiter.elapsed() + ms, ms);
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

  private unpausedTime(): number {
    return this.waiter.elapsed() - this.pausedMs;
  }

  private awaitPixel(step: PixelStep): boolean {
    const { x, y, colour, tolerance, timeoutMs } = step;
    const wanted = Number.parseInt(colour.slice(1), 16);
    const giveUpAt = this.unpausedTime() + timeoutMs;
    this.output.flush();
    try {
      for (;;) {
        this.output.requireOnScreen(step);
        const seen = this.output.screen.pixel(x, y);
        if (isNear(seen, wanted, tolerance)) return true;
        if (this.unpausedTime() >= giveUpAt) {
          const message = `The pixel at ${x},${y} was ${formatColour(seen)}, not ${colour}, after ${timeoutMs} ms.`;
          throw new RunEnded('timeout', message);
        }
        this.tellAwaited(wanted + 1);
        if (!this.poll()) return false;
      }
    } finally {
      this.tellAwaited(0);
    }
  }

  private tellAwaited(figure: number): void {
    if (this.state.get('awaitedColour') === figure) return;
    this.state.set('awaitedColour', figure);
    this.waiter.announce();
  }
}
