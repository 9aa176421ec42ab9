import { isButton } from '../profile/inputs';
import type { Point } from '../profile/points';
import type { ConfinementCheck } from './confinement';
import { Dweller } from './dweller';
import { Flow } from './flow';
import { charactersFrom, OP, OP_SIZE } from './operations';
import type { Plan } from './plan';
import type { Pointing } from './pointing';
import { Seeker } from './seeker';
import type { SharedState } from './shared-state';
import { TickClock } from './tick-clock';
import type { TrackedOutput } from './tracked-output';
import type { Waiter } from './waiter';

const ROUNDING_MS = 0.01;

/** Plays one tick: a plain click, a pass of a sequence, or one dwell. A step returns false if the tick is cut short. */
export class Player {
  readonly clock: TickClock;
  private pressedAt = 0;
  private readonly dweller: Dweller;
  private readonly flow: Flow;

  constructor(
    private readonly state: SharedState,
    private readonly output: TrackedOutput,
    private readonly waiter: Waiter,
    private readonly pointing: Pointing,
    private readonly confinement: ConfinementCheck,
  ) {
    const clock = new TickClock(output, waiter, pointing);
    this.clock = clock;
    this.dweller = new Dweller(state, output, clock, waiter.currentPlan);
    this.flow = new Flow(new Seeker(state, clock, waiter.announce), clock, output);
  }

  /** Returns false if an edit of the steps or a pause cut the tick short. The caller releases and flushes. */
  play(plan: Plan, tick: number, dueAt: number): boolean {
    const { ops, inputs, looks, loops } = plan.compiled;
    const { output, clock, pointing } = this;
    const hasSteps = plan.compiled.stepStarts.length > 0;
    clock.begin(plan, dueAt);
    pointing.beginTick(plan);
    output.beginTick();
    this.confinement.aim = undefined;
    for (let at = 0; at < ops.length; at += OP_SIZE) {
      const op = ops[at] ?? 0;
      const first = ops[at + 1] ?? 0;
      const second = ops[at + 2] ?? 0;
      if (hasSteps) this.state.set('playingOp', at + 1);
      // A long stretch without waits must not keep a stop waiting.
      if (output.pending >= plan.batchEvents && !clock.catchUp()) return false;
      let goesOn = true;
      if (op === OP.down) goesOn = this.press(plan, inputs[first] ?? '', second === 1);
      else if (op === OP.up) output.release(inputs[first] ?? '');
      else if (op === OP.move) goesOn = this.moveTo({ x: first, y: second });
      else if (op === OP.moveToPoint) goesOn = this.moveToClick(plan, pointing.aim(tick));
      else if (op === OP.moveToFound) goesOn = this.moveTo(pointing.fromFound(first, second));
      else if (op === OP.scroll) goesOn = this.scroll(plan, first, second);
      else if (op === OP.type) goesOn = this.type(ops, at);
      else if (op === OP.wait) goesOn = this.wait(first, second === 1);
      else if (op === OP.apart) goesOn = this.keepApart(first);
      else if (op === OP.gap) goesOn = clock.gap(first);
      else if (op === OP.dwell) goesOn = this.dweller.play();
      else {
        // The screen can answer only what it has been sent.
        output.flush();
        const next = this.flow.perform(plan.compiled, at);
        goesOn = next !== undefined;
        at = (next ?? 0) - OP_SIZE;
      }
      if (!goesOn) return false;
    }
    if (pointing.isAway && !clock.takeFloor()) return false;
    const isIdle = looks.length + loops.length > 0 && !clock.hasSent;
    return !isIdle || this.flow.padPass({ time: dueAt, sent: output.sent });
  }

  private moveTo(place: Point): boolean {
    if (!this.clock.takeFloor()) return false;
    this.pointing.moveTo(place);
    return true;
  }

  private moveToClick(plan: Plan, place: Point): boolean {
    return this.isClear(plan, place) && this.moveTo(place);
  }

  /** Holds back while a click there would land in the wrong window. A pause that cuts the tick short goes on watching that place. */
  private isClear({ confinement }: Plan, place?: Point): boolean {
    if (!confinement || confinement.background) return true;
    this.confinement.aim = () => this.pointing.onScreen(place);
    if (!this.clock.catchUp()) return false;
    this.confinement.aim = undefined;
    return true;
  }

  /** Before a step's press or turn of the wheel. */
  private readyPointer(plan: Plan): boolean {
    const { pointing } = this;
    if (plan.background && !pointing.isPlaced) pointing.moveTo(pointing.windowCentre);
    return (plan.compiled.stepStarts.length === 0 || this.isClear(plan)) && this.clock.takeFloor();
  }

  /** A step's click is not to be lost while the user holds that button, since the steps after it depend on it. */
  private awaitFree({ compiled }: Plan, button: string): boolean {
    if (compiled.stepStarts.length === 0 || !this.output.isBlocked(button)) return true;
    this.output.blocked = button;
    return this.clock.catchUp();
  }

  private press(plan: Plan, input: string, isClick: boolean): boolean {
    if (isButton(input)) {
      if (!this.awaitFree(plan, input) || !this.readyPointer(plan)) return false;
      this.pressedAt = this.clock.time;
    }
    this.output.press(input, isClick);
    return true;
  }

  private scroll(plan: Plan, dx: number, dy: number): boolean {
    if (!this.readyPointer(plan)) return false;
    this.output.scroll(dx, dy);
    return true;
  }

  /** A low speed must not pull a double click apart. */
  private wait(ms: number, isInsideDoubleClick: boolean): boolean {
    const scaledMs = ms / Math.max(Number(isInsideDoubleClick), this.waiter.currentPlan().speed);
    return this.clock.wait(scaledMs, scaledMs, isInsideDoubleClick);
  }

  private keepApart(ms: number): boolean {
    const leftMs = this.pressedAt + ms - this.clock.time;
    return leftMs < ROUNDING_MS || this.clock.wait(leftMs);
  }

  private type(ops: Float64Array, at: number): boolean {
    const { output, clock } = this;
    const character = String.fromCodePoint(ops[at + 1] ?? 0);
    const prepare = (): number => output.prepareToType(character, () => charactersFrom(ops, at));
    for (let ms = prepare(); ms > 0; ms = prepare()) {
      if (!clock.gap(ms)) return false;
      clock.time = Math.max(clock.time, this.waiter.elapsed());
    }
    output.type(character);
    return true;
  }
}
