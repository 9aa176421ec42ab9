import { isButton } from '../profile/inputs';
import type { Point } from '../profile/points';
import { aim } from './aim';
import { Dweller } from './dweller';
import { Flow } from './flow';
import { charactersFrom, OP, OP_SIZE } from './operations';
import type { Plan } from './plan';
import { STALL_MS } from './schedule';
import { Seeker } from './seeker';
import type { SharedState } from './shared-state';
import type { TrackedOutput } from './tracked-output';
import { POLL_MS, type Waiter } from './waiter';

const ROUNDING_MS = 0.01;

/** Plays one tick: a plain click, a pass of a sequence, or one dwell. */
export class Player {
  /** The run time that the tick has reached by its own waits, whatever the machine's delays. */
  private time = 0;
  /** The part of that which went on looks that were answered straight away. It is a delay, and no part of the tick. */
  private lookingMs = 0;
  /** When the tick really began, if it had to wait for something to appear first. */
  private beganLateAt = Number.NEGATIVE_INFINITY;
  private sentBefore = 0;
  private compiledId = 0;
  private pressedAt = 0;
  /** Time spent paused inside ticks, which counts towards no time-out and no rest. */
  private pausedMs = 0;
  /** Where this tick put the pointer, and where it must be again after a pause. */
  private lastPlace: Point | undefined;
  private readonly dweller: Dweller;
  private readonly flow: Flow;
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
    const seeker = new Seeker(state, {
      time: () => this.unpausedTime(),
      pausedMs: () => this.pausedMs,
      waitWhile: (ms, isStill) => this.waitWhile(ms, isStill),
      looked: (hasWaited) => this.looked(hasWaited),
      announce: waiter.announce,
    });
    this.flow = new Flow(seeker, {
      mark: () => ({ time: this.time, sent: output.sent }),
      time: () => this.unpausedTime(),
      rest: (ms) => this.wait(ms, 0),
    });
  }

  /** The earliest time for the tick after the one just played. */
  nextNotBefore({ intervalMs }: Plan): number {
    return Math.max(this.time - this.lookingMs, this.beganLateAt + intervalMs);
  }

  /** Returns false if an edit of the steps or a pause cut the tick short. The caller releases and flushes. */
  play(plan: Plan, tick: number, dueAt: number): boolean {
    const { ops, inputs, looks, id } = plan.compiled;
    const { output } = this;
    const hasSteps = plan.compiled.stepStarts.length > 0;
    this.compiledId = id;
    this.time = dueAt;
    this.lastPlace = undefined;
    this.lookingMs = 0;
    this.beganLateAt = Number.NEGATIVE_INFINITY;
    this.sentBefore = output.sent;
    output.beginTick();
    for (let at = 0; at < ops.length; at += OP_SIZE) {
      const op = ops[at] ?? 0;
      const first = ops[at + 1] ?? 0;
      const second = ops[at + 2] ?? 0;
      if (hasSteps) this.state.set('playingOp', at + 1);
      // A long stretch without waits must not keep a stop waiting.
      if (output.pending >= plan.batchEvents && !this.catchUp()) return false;
      if (op === OP.down) this.press(inputs[first] ?? '', second === 1);
      else if (op === OP.up) output.release(inputs[first] ?? '');
      else if (op === OP.move) this.moveTo({ x: first, y: second });
      else if (op === OP.moveToPoint)
        this.moveTo(aim(plan, tick, looks.length > 0 ? this.state.found : undefined, output));
      else if (op === OP.moveToFound) this.moveToFound(first, second);
      else if (op === OP.scroll) output.scroll(first, second);
      else if (op === OP.type && !this.type(ops, at)) return false;
      else if (op === OP.wait && !this.wait(first / Math.max(second, this.waiter.currentPlan().speed)))
        return false;
      else if (op === OP.apart && !this.keepApart(first)) return false;
      else if (op === OP.gap && !this.gap(first)) return false;
      else if (op === OP.dwell && !this.dweller.play()) return false;
      else if (op >= OP.find) {
        // The screen can answer only what it has been sent.
        output.flush();
        const next = this.flow.perform(plan.compiled, at);
        if (next === undefined) return false;
        at = next - OP_SIZE;
      }
    }
    const isIdle = looks.length + plan.compiled.loops.length > 0 && output.sent === this.sentBefore;
    return !isIdle || this.flow.padPass({ time: dueAt, sent: output.sent });
  }

  /** A plain click is cut short by a pause. Anything longer goes on afterwards from where it was. */
  private waitUntil(time: number, spanMs: number, isWanted = this.isSameTick): boolean {
    const { output, waiter } = this;
    output.flush();
    for (let pausedMs = 0; ; ) {
      const waited = waiter.until(time + pausedMs, spanMs, isWanted);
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

  private wait(ms: number, spanMs = ms): boolean {
    this.time += ms;
    if (!this.waitUntil(this.time, spanMs)) return false;
    // After a stall the rest of the pass keeps its pace, instead of rushing to make up the time.
    const elapsed = this.waiter.elapsed();
    if (elapsed - this.time > STALL_MS) this.time = elapsed;
    return true;
  }

  private unpausedTime(): number {
    return this.waiter.elapsed() - this.pausedMs;
  }

  private waitWhile(ms: number, isStill: () => boolean): boolean {
    const isWanted = (plan: Plan): boolean => this.isSameTick(plan) && isStill();
    return (
      this.waitUntil(this.waiter.elapsed() + ms, 0, isWanted) ||
      (this.isSameTick(this.waiter.currentPlan()) && !isStill())
    );
  }

  /** What follows a look is timed from its answer. */
  private looked(hasWaited: boolean): void {
    const now = Math.max(this.time, this.waiter.elapsed());
    this.lookingMs = hasWaited ? 0 : this.lookingMs + now - this.time;
    this.time = now;
    if (hasWaited && this.output.sent === this.sentBefore) this.beganLateAt = now;
  }

  private moveToFound(dx: number, dy: number): void {
    const { found } = this.state;
    if (!found) throw new Error('A step acts on what was found, but nothing has been found yet.');
    this.moveTo({ x: found.x + dx, y: found.y + dy });
  }
}
