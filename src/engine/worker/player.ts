import { COUNTER } from '../../profile/fill';
import { isButton } from '../../profile/inputs';
import { valueIn } from '../../profile/list';
import type { Point } from '../../profile/points';
import { charactersFrom, OP, OP_SIZE } from '../shared/operations';
import type { Plan } from '../shared/plan';
import type { SharedState } from '../shared/shared-state';
import type { ClickSettler } from './click-settler';
import type { ConfinementCheck } from './confinement-check';
import { ControlFlow } from './control-flow';
import { DwellPlayer } from './dwell-player';
import type { Pacer } from './pacer';
import type { Pointing } from './pointing';
import type { PressTimer } from './press-timer';
import { QueryWaiter } from './query-waiter';
import type { TickClock } from './tick-clock';
import type { TrackedOutput } from './tracked-output';
import type { Waiter } from './waiter';

const ROUNDING_MS = 0.01;
/** A button that shows as down for longer than this has another cause than a busy window manager. */
const LONGEST_HOLD_UP_MS = 1000;
/** One click at a time cannot keep a faster rate, so such a run does that only until the pointer has rested this long. */
const ONE_BY_ONE = { leastIntervalMs: 1, restMs: 1000 } as const;

export interface PlayerParts {
  state: SharedState;
  output: TrackedOutput;
  waiter: Waiter;
  clock: TickClock;
  pointing: Pointing;
  confinement: ConfinementCheck;
  presses: PressTimer;
  settler: ClickSettler;
  pacer: Pacer;
}

/** When a tick was due, and when the next is. `nextDueAt` is minus infinity if that is in the same batch. */
export interface TickTimes {
  dueAt: number;
  nextDueAt: number;
}

/** Plays one tick: a plain click, a pass of a sequence, or one dwell. Its methods return false if the tick is cut short. */
export class Player {
  readonly clock: TickClock;
  private pressedAt = 0;
  private readonly dwellPlayer: DwellPlayer;
  private readonly flow: ControlFlow;

  constructor(private readonly parts: PlayerParts) {
    const { state, output, clock, waiter, presses } = parts;
    this.clock = clock;
    this.dwellPlayer = new DwellPlayer(state, output, clock, presses, waiter.currentPlan);
    this.flow = new ControlFlow(new QueryWaiter(state, clock, waiter.announce), clock, output);
  }

  /** Returns false if an edit of the steps cut the tick short, or a pause did so to a plain click or a dwell. The caller releases and flushes. */
  play(plan: Plan, tick: number, { dueAt, nextDueAt }: TickTimes): boolean {
    const { ops, inputs, queries, loops } = plan.compiled;
    const { state, output, clock, pointing, presses, settler, confinement } = this.parts;
    const hasSteps = plan.compiled.stepStarts.length > 0;
    clock.begin(plan, dueAt);
    pointing.beginTick(plan);
    output.beginTick();
    presses.beginTick();
    if (!hasSteps) settler.forgetClick();
    confinement.nextClickAt = undefined;
    for (let at = 0; at < ops.length; at += OP_SIZE) {
      const op = ops[at] ?? 0;
      const first = ops[at + 1] ?? 0;
      const second = ops[at + 2] ?? 0;
      if (hasSteps) state.progress.set('playingOp', at + 1);
      if (plan.list && at === plan.compiled.lastWaitsAt) {
        output.flush();
        state.progress.set('rowsDone', tick + 1);
      }
      // A long stretch without waits must not keep a stop waiting.
      if (output.pending >= plan.batchEvents && !clock.checkpoint()) return false;
      let goesOn = true;
      if (op === OP.down) goesOn = this.press(plan, inputs[first] ?? '', second === 1);
      else if (op === OP.up) output.release(inputs[first] ?? '');
      else if (op === OP.planPress)
        goesOn = hasSteps ? this.planStepPress(plan, at) : this.planClick(plan, nextDueAt, first);
      else if (op === OP.holdPress) goesOn = presses.hold();
      else if (op === OP.moveBy) goesOn = this.moveBy(first, second);
      else if (op === OP.move) goesOn = this.moveTo(pointing.pulledOnScreen({ x: first, y: second }));
      else if (op === OP.moveToPoint) goesOn = this.moveToClick(plan, pointing.aim(tick));
      else if (op === OP.moveToFound) goesOn = this.moveTo(pointing.fromFound(first, second));
      else if (op === OP.hoverAtFound) goesOn = this.hover(pointing.fromFound(first, second));
      else if (op === OP.scroll) goesOn = this.scroll(plan, first, second);
      else if (op === OP.type) goesOn = this.type(String.fromCodePoint(first), () => charactersFrom(ops, at));
      else if (op === OP.fill) goesOn = this.fill(plan, tick, at);
      else if (op === OP.waitUpTo) goesOn = this.wait(first * Math.random(), false);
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
    if (pointing.mustReturn && !(settler.settle() && clock.lockPointer())) return false;
    presses.repayFrom(0);
    // A pass that only looked at the screen is slowed like a loop's, or the top rate would keep a core busy.
    const isIdle = queries.length + loops.length > 0 && !clock.hasSent;
    return !isIdle || this.flow.padPass({ time: dueAt, sent: output.sent });
  }

  /** The pointer's lock comes first, since waiting for it takes from the room. */
  private planClick({ pressesKeys, compiled }: Plan, nextDueAt: number, clicksLeft: number): boolean {
    const { presses, clock } = this.parts;
    if (!presses.awaitQuiet() || (!pressesKeys && !clock.lockPointer())) return false;
    presses.plan(clock.roomUntil(nextDueAt) / clicksLeft);
    presses.shortenIfMoving(compiled.ops[OP_SIZE] === OP.down);
    return true;
  }

  private planStepPress({ compiled: { ops, inputs } }: Plan, at: number): boolean {
    const { presses, waiter } = this.parts;
    if (!presses.awaitQuiet()) return false;
    const { press, speed } = waiter.currentPlan();
    const [waitsMs = 0, reachesNextPass] = ops.subarray(at + 1, at + OP_SIZE);
    const roomMs = waitsMs / speed + (reachesNextPass ? press.spareRoomMs : 0);
    presses.plan(waitsMs === 0 ? press.crowdedRoomMs : roomMs, waitsMs === 0);
    let down = at;
    while (ops[down] !== OP.down) down += OP_SIZE;
    if (isButton(inputs[ops[down + 1] ?? 0] ?? '')) presses.shortenIfMoving(down === at + OP_SIZE);
    return true;
  }

  /** Call it before a move, a key or a text, none of which may overtake the press before it. */
  private awaitLastPress(): boolean {
    return this.parts.settler.settle() && this.parts.presses.awaitQuiet();
  }

  private moveBy(dx: number, dy: number): boolean {
    if (!this.clock.lockPointer()) return false;
    this.parts.pointing.moveBy(dx, dy);
    return true;
  }

  private moveTo(place: Point): boolean {
    if (!(this.parts.pointing.isAt(place) || this.awaitLastPress()) || !this.clock.lockPointer())
      return false;
    this.parts.pointing.moveTo(place);
    return true;
  }

  private hover(place: Point): boolean {
    return !this.parts.pointing.canReach(place) || this.moveTo(place);
  }

  private moveToClick(plan: Plan, place: Point): boolean {
    return this.isClear(plan, place) && this.moveTo(place);
  }

  /** Pauses while a click there would land in the wrong window. If that cuts the tick short, the pause goes on checking that place. */
  private isClear({ confinement }: Plan, place?: Point): boolean {
    if (!confinement || confinement.background) return true;
    this.parts.confinement.nextClickAt = () => this.parts.pointing.onScreen(place);
    if (!this.clock.checkpoint()) return false;
    this.parts.confinement.nextClickAt = undefined;
    return true;
  }

  /** Call it before a press of a button or a turn of the wheel. */
  private readyPointer(plan: Plan): boolean {
    const { pointing } = this.parts;
    if (plan.background && !pointing.isPlaced) pointing.moveTo(pointing.windowCentre);
    return (
      (plan.compiled.stepStarts.length === 0 || this.isClear(plan)) &&
      this.clock.lockPointer() &&
      this.awaitClickThrough(plan)
    );
  }

  /**
   * A guarded run waits until the window manager has let its last click through, or this one could land on a title bar.
   * A button that the user holds looks the same, but the tick loop deals with that.
   */
  private awaitClickThrough({ compiled, intervalMs }: Plan): boolean {
    const { output, clock } = this.parts;
    const restMs = intervalMs < ONE_BY_ONE.leastIntervalMs ? ONE_BY_ONE.restMs : Number.POSITIVE_INFINITY;
    if (!output.isClickInTheWay(restMs)) return true;
    const isThrough = (): boolean =>
      !output.isClickInTheWay(restMs) || compiled.inputs.some((input) => output.isBlocked(input));
    return clock.checkpoint() && clock.pollUntil(isThrough, LONGEST_HOLD_UP_MS, true);
  }

  /** A click is lost while the user holds that button. A step waits for the user, since later steps depend on its click. */
  private awaitFree({ compiled }: Plan, button: string): boolean {
    if (compiled.stepStarts.length === 0 || !this.parts.output.isBlocked(button)) return true;
    this.parts.output.awaitedButton = button;
    return this.clock.checkpoint();
  }

  /** Steps can loop within one tick, so they wait for the receiving program here. Whole ticks wait in the tick loop. */
  private awaitRoom({ flood, compiled }: Plan): boolean {
    const { pacer, output, clock, waiter } = this.parts;
    if (flood || compiled.stepStarts.length === 0 || output.isHolding) return true;
    if (output.pending === 0) pacer.follow();
    if (pacer.room() > 0) return true;
    output.flush();
    const hasRoom = (): boolean => {
      pacer.follow();
      pacer.noteHeldBack(waiter.elapsed() - clock.time);
      return pacer.room() > 0;
    };
    return clock.pollUntil(hasRoom, Number.POSITIVE_INFINITY, false);
  }

  private press(plan: Plan, input: string, isClick: boolean): boolean {
    if (isClick && !this.awaitRoom(plan)) return false;
    if (isButton(input)) {
      if (!this.parts.presses.awaitQuiet()) return false;
      if (!this.awaitFree(plan, input) || !this.readyPointer(plan)) return false;
      this.pressedAt = this.clock.time;
      if (plan.press.settleMs > 0) this.parts.settler.noteClick();
    } else if (!this.awaitLastPress() || !this.clock.lockForKeys([input])) return false;
    this.parts.output.press(input, isClick);
    return true;
  }

  private scroll(plan: Plan, dx: number, dy: number): boolean {
    if (!this.readyPointer(plan)) return false;
    this.parts.output.scroll(dx, dy, plan.plainClicks > 0);
    return true;
  }

  /** A low speed must not pull a double click apart. */
  private wait(ms: number, isInsideDoubleClick: boolean): boolean {
    const scaledMs = ms / Math.max(Number(isInsideDoubleClick), this.parts.waiter.currentPlan().speed);
    this.parts.presses.repayFrom(scaledMs);
    return this.clock.wait(scaledMs, scaledMs, isInsideDoubleClick);
  }

  private keepApart(ms: number): boolean {
    const leftMs = this.pressedAt + ms - this.clock.time;
    return leftMs < ROUNDING_MS || this.clock.wait(leftMs);
  }

  /** The counter goes on with the list, so a row has the same number whichever row the run began at. */
  private fill(
    { compiled: { ops, fills }, list, firstRowIndex, batchEvents }: Plan,
    tick: number,
    at: number,
  ): boolean {
    const [index = 0, everyMs = 0] = ops.subarray(at + 1, at + OP_SIZE);
    const [name = COUNTER, row] = [fills[index], firstRowIndex + tick];
    const characters = [...(list && name !== COUNTER ? valueIn(list, row, name) : String(row + 1))];
    return characters.every((character, typed) => {
      if (typed > 0 && everyMs > 0 && !this.wait(everyMs, false)) return false;
      if (this.parts.output.pending >= batchEvents && !this.clock.checkpoint()) return false;
      return this.type(character, () => [...characters.slice(typed), ...charactersFrom(ops, at)]);
    });
  }

  private type(character: string, upcoming: () => Iterable<string>): boolean {
    const { output, clock } = this.parts;
    const prepare = (): number => output.prepareToType(character, upcoming);
    for (let ms = prepare(); ms > 0; ms = prepare()) {
      if (!clock.gap(ms)) return false;
      clock.time = Math.max(clock.time, this.parts.waiter.elapsed());
    }
    if (!this.awaitLastPress() || !clock.lockKeyboard(true)) return false;
    output.type(character);
    return true;
  }
}
