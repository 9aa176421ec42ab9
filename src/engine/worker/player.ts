import { isButton } from '../../profile/inputs';
import type { Point } from '../../profile/points';
import { charactersFrom, OP, OP_SIZE } from '../shared/operations';
import type { Plan } from '../shared/plan';
import type { SharedInput } from '../shared/shared-input';
import type { SharedState } from '../shared/shared-state';
import type { ConfinementCheck } from './confinement-check';
import { ControlFlow } from './control-flow';
import { DwellPlayer } from './dwell-player';
import type { Pointing } from './pointing';
import { QueryWaiter } from './query-waiter';
import { TickClock } from './tick-clock';
import type { TrackedOutput } from './tracked-output';
import type { Waiter } from './waiter';

const ROUNDING_MS = 0.01;

/** Plays one tick: a plain click, a pass of a sequence, or one dwell. Its methods return false if the tick is cut short. */
export class Player {
  readonly clock: TickClock;
  private pressedAt = 0;
  private readonly dwellPlayer: DwellPlayer;
  private readonly flow: ControlFlow;

  constructor(
    private readonly state: SharedState,
    private readonly output: TrackedOutput,
    private readonly waiter: Waiter,
    private readonly pointing: Pointing,
    private readonly confinement: ConfinementCheck,
    sharedInput: SharedInput,
  ) {
    const clock = new TickClock(output, waiter, pointing, sharedInput);
    this.clock = clock;
    this.dwellPlayer = new DwellPlayer(state, output, clock, waiter.currentPlan);
    this.flow = new ControlFlow(new QueryWaiter(state, clock, waiter.announce), clock, output);
  }

  /** Returns false if an edit of the steps or a pause cut the tick short. The caller releases and flushes. */
  play(plan: Plan, tick: number, dueAt: number): boolean {
    const { ops, inputs, queries, loops } = plan.compiled;
    const { output, clock, pointing } = this;
    const hasSteps = plan.compiled.stepStarts.length > 0;
    clock.begin(plan, dueAt);
    pointing.beginTick(plan);
    output.beginTick();
    this.confinement.nextClickAt = undefined;
    for (let at = 0; at < ops.length; at += OP_SIZE) {
      const op = ops[at] ?? 0;
      const first = ops[at + 1] ?? 0;
      const second = ops[at + 2] ?? 0;
      if (hasSteps) this.state.progress.set('playingOp', at + 1);
      // A long stretch without waits must not keep a stop waiting.
      if (output.pending >= plan.batchEvents && !clock.checkpoint()) return false;
      let goesOn = true;
      if (op === OP.down) goesOn = this.press(plan, inputs[first] ?? '', second === 1);
      else if (op === OP.up) output.release(inputs[first] ?? '');
      else if (op === OP.move) goesOn = this.moveTo(pointing.pulledOnScreen({ x: first, y: second }));
      else if (op === OP.moveToPoint) goesOn = this.moveToClick(plan, pointing.aim(tick));
      else if (op === OP.moveToFound) goesOn = this.moveTo(pointing.fromFound(first, second));
      else if (op === OP.scroll) goesOn = this.scroll(plan, first, second);
      else if (op === OP.type) goesOn = this.type(ops, at);
      else if (op === OP.wait) goesOn = this.wait(first, second === 1);
      else if (op === OP.apart) goesOn = this.keepApart(first);
      else if (op === OP.gap) goesOn = clock.gap(first);
      else if (op === OP.dwell) goesOn = this.dwellPlayer.play();
      else {
        // A screen query must see the effect of the steps before it.
        output.flush();
        const next = this.flow.perform(plan.compiled, at);
        goesOn = next !== undefined;
        at = (next ?? 0) - OP_SIZE;
      }
      if (!goesOn) return false;
    }
    if (pointing.mustReturn && !clock.lockPointer()) return false;
    // A pass that only looked at the screen is slowed like a loop's, or the top rate would keep a core busy.
    const isIdle = queries.length + loops.length > 0 && !clock.hasSent;
    return !isIdle || this.flow.padPass({ time: dueAt, sent: output.sent });
  }

  private moveTo(place: Point): boolean {
    if (!this.clock.lockPointer()) return false;
    this.pointing.moveTo(place);
    return true;
  }

  private moveToClick(plan: Plan, place: Point): boolean {
    return this.isClear(plan, place) && this.moveTo(place);
  }

  /** Pauses while a click there would land in the wrong window. If that cuts the tick short, the pause goes on checking that place. */
  private isClear({ confinement }: Plan, place?: Point): boolean {
    if (!confinement || confinement.background) return true;
    this.confinement.nextClickAt = () => this.pointing.onScreen(place);
    if (!this.clock.checkpoint()) return false;
    this.confinement.nextClickAt = undefined;
    return true;
  }

  /** Call it before a press of a button or a turn of the wheel. */
  private readyPointer(plan: Plan): boolean {
    const { pointing } = this;
    if (plan.background && !pointing.isPlaced) pointing.moveTo(pointing.windowCentre);
    return (plan.compiled.stepStarts.length === 0 || this.isClear(plan)) && this.clock.lockPointer();
  }

  /** A click is lost while the user holds that button. A step waits for the user, since later steps depend on its click. */
  private awaitFree({ compiled }: Plan, button: string): boolean {
    if (compiled.stepStarts.length === 0 || !this.output.isBlocked(button)) return true;
    this.output.awaitedButton = button;
    return this.clock.checkpoint();
  }

  private press(plan: Plan, input: string, isClick: boolean): boolean {
    if (isButton(input)) {
      if (!this.awaitFree(plan, input) || !this.readyPointer(plan)) return false;
      this.pressedAt = this.clock.time;
    } else if (!this.clock.lockForKeys([input])) return false;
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
    if (!clock.lockKeyboard(true)) return false;
    output.type(character);
    return true;
  }
}
