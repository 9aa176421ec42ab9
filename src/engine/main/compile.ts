import { losesPlace } from '../../profile/blocks';
import {
  gapBetween,
  leastGap,
  repeatedClicks,
  type TimedPress,
  type WaitsAfter,
  waitsAfter,
} from '../../profile/click-timing';
import { effectsOf } from '../../profile/effects';
import { piecesOf } from '../../profile/fill';
import { BUTTON_INPUTS, inputsOf, modifierOf } from '../../profile/inputs';
import type { Point } from '../../profile/points';
import { autoPressMs } from '../../profile/press-length';
import { actionOf, intervalOf, NOTCHES, type Profile, targetOf } from '../../profile/profile';
import {
  chordOfCharacter,
  DEFAULT_TIMEOUT_MS,
  isOnFound,
  isRelativeMove,
  placeOfStep,
  type Step,
} from '../../profile/steps';
import type { Condition } from '../../profile/targets';
import { type CompiledTick, type Loop, OP, OP_SIZE, type ScreenQuery } from '../shared/operations';

/** Short enough to count as a double click, long enough for a game that polls to see the release. */
const LONGEST_GAP_BETWEEN_CLICKS_MS = 30;
/** Chromium takes two presses with one timestamp for one, and the timestamps are in milliseconds. */
const SHORTEST_GAP_BETWEEN_CLICKS_MS = 2;
const HOVER_LOOK_AHEAD = 100;
let compilations = 0;

export interface Compilation {
  compiled: CompiledTick;
  /** As `data:` URLs. They are kept out of the tick, which is copied to every worker. */
  pictures: string[];
}

type PressStep = Extract<Step, { type: 'click' | 'key' | 'press' | 'release' }>;

/** Numbers the keys in the order in which they first come. */
function indexIn(table: Map<string, number>, key: string): number {
  const index = table.get(key) ?? table.size;
  table.set(key, index);
  return index;
}

/** Whether a move on a match is followed only by more of them, until the next `find` of a recording that follows. */
function isOnlyHover(steps: readonly Step[], index: number): boolean {
  let at = index;
  while (at < index + HOVER_LOOK_AHEAD && (steps[at]?.type === 'move' || steps[at]?.type === 'wait')) at++;
  const next = steps[at];
  return at > index && next?.type === 'find' && next.near !== undefined;
}

/** Collects the operations of one tick. */
class Assembler {
  private ops = new Float64Array(64 * OP_SIZE);
  private length = 0;
  private readonly inputs = new Map<string, number>();
  private readonly queries: ScreenQuery[] = [];
  private readonly pictures = new Map<string, number>();
  private readonly loops: Loop[] = [];
  private readonly fills = new Map<string, number>();
  /** For each `if` or `repeat` that is open, the offset of the operation that jumps past its end. */
  private readonly openBlocks: number[] = [];
  private takesTime = false;
  private timingOps = 0;
  private crowdedPresses = 0;
  /** Where the steps so far leave the pointer, and how long their waits are in all. */
  private place: Point | undefined;
  private ms = 0;
  private lastPress: (TimedPress & { offset: number }) | undefined;

  /** `isTimed` says whether the profile's `press` gives a length to a press of this chord. */
  constructor(
    private readonly isTimed: (chord: string) => boolean,
    private readonly lightsUp: ScreenQuery['lightsUp'],
  ) {}

  add(op: number, first = 0, second = 0): void {
    if (op === OP.wait && first === 0) return;
    this.takesTime ||= op >= OP.wait;
    if (op === OP.planPress || op === OP.holdPress) this.timingOps++;
    if (this.length === this.ops.length) {
      const full = this.ops;
      this.ops = new Float64Array(2 * full.length);
      this.ops.set(full);
    }
    this.ops[this.length++] = op;
    this.ops[this.length++] = first;
    this.ops[this.length++] = second;
  }

  down(chord: string): void {
    const inputs = inputsOf(chord);
    for (const input of inputs)
      this.add(OP.down, indexIn(this.inputs, input), Number(inputs.length === 1 || !modifierOf(input)));
  }

  up(chord: string): void {
    for (const input of inputsOf(chord).reverse()) this.add(OP.up, indexIn(this.inputs, input));
  }

  /** Returns the offset at which each step's operations begin. */
  steps(steps: readonly Step[]): Uint32Array {
    const starts = new Uint32Array(new SharedArrayBuffer(4 * steps.length));
    const repeated = repeatedClicks(steps);
    for (let index = 0; index < steps.length; index++) {
      starts[index] = this.length;
      const step = steps[index] as Step;
      if (isOnFound(step) && isOnlyHover(steps, index)) this.add(OP.hoverAtFound, step.x, step.y);
      else this.step(step, repeated.has(index), () => waitsAfter(steps, index));
    }
    return starts;
  }

  private step(step: Step, isRepeatedClick: boolean, following: () => WaitsAfter): void {
    if (losesPlace(step)) this.place = this.lastPress = undefined;
    if (step.type === 'pixel') {
      const { x, y, colour, tolerance, timeoutMs } = step;
      this.find({ pixel: { x, y }, colour, tolerance, timeoutMs });
    } else if (step.type === 'find') this.find({ timeoutMs: DEFAULT_TIMEOUT_MS, ...step });
    else if (step.type === 'stop') this.add(OP.stop);
    else if (step.type === 'if') this.begin(OP.branch, this.addQuery(step));
    else if (step.type === 'repeat') this.repeat(step);
    else if (step.type === 'else' || step.type === 'end') this.close(step.type);
    else if (step.type === 'wait') this.wait(step.ms, step.upToMs);
    else if (step.type === 'scroll') this.add(OP.scroll, step.dx, step.dy);
    else if (step.type === 'text') this.text(step);
    else if (isRelativeMove(step)) this.add(OP.moveBy, step.dx, step.dy);
    else if (step.type === 'move') this.moveFor(step);
    else if ('button' in step || 'key' in step) this.pressStep(step, isRepeatedClick, following);
  }

  private wait(ms: number, upToMs = ms): void {
    this.add(OP.wait, ms);
    if (upToMs > ms) this.add(OP.waitUpTo, upToMs - ms);
    this.ms += ms;
  }

  private moveFor(step: Step): void {
    const place = placeOfStep(step);
    if (isOnFound(step)) this.add(OP.moveToFound, step.x, step.y);
    if (place) this.add(OP.move, place.x, place.y);
    this.place = place ?? this.place;
  }

  private pressStep(step: PressStep, isRepeatedClick: boolean, following: () => WaitsAfter): void {
    const chord = 'key' in step ? step.key : BUTTON_INPUTS[step.button];
    const isWhole = step.type === 'click' || step.type === 'key';
    const isTimed = isWhole && step.pressMs === undefined && this.isTimed(chord);
    if (isTimed) {
      const { ms, reachesNextPass } = following();
      if (ms === 0 || reachesNextPass) this.crowdedPresses++;
      this.add(OP.planPress, ms, Number(reachesNextPass));
    }
    this.moveFor(step);
    if (isRepeatedClick) this.lastPress = undefined;
    else if ('button' in step && step.type !== 'release') this.keepKindOfClick(step.button);
    if (step.type !== 'release') this.down(chord);
    if (isTimed) this.add(OP.holdPress);
    else if (isWhole) this.wait(step.pressMs ?? 0);
    if (step.type !== 'press') this.up(chord);
  }

  private text(step: Extract<Step, { type: 'text' }>): void {
    const { everyMs = 0, pressMs = 0 } = step;
    const units = piecesOf(step).flatMap<string | { name: string }>((piece) =>
      'text' in piece ? [...piece.text] : piece,
    );
    for (const [index, unit] of units.entries()) {
      const chord = typeof unit === 'string' && pressMs > 0 ? chordOfCharacter(unit) : undefined;
      if (index > 0) this.wait(everyMs - pressMs);
      if (chord) this.down(chord);
      else if (typeof unit === 'string') this.add(OP.type, unit.codePointAt(0));
      else this.add(OP.fill, indexIn(this.fills, unit.name), everyMs);
      this.wait(pressMs);
      if (chord) this.up(chord);
    }
  }

  click(profile: Profile): void {
    const { key, button, scroll, clicks, press } = profile;
    // At a rate that leaves no room for a gap between the clicks, the rate wins.
    const hasRoom = intervalOf(profile) >= 2 * clicks * SHORTEST_GAP_BETWEEN_CLICKS_MS;
    const needsGap = hasRoom && key === null;
    const chord = key ?? BUTTON_INPUTS[button];
    const target = targetOf(profile);
    if (target) this.find({ ...target, once: profile.once });
    if (scroll) {
      if (effectsOf(profile).moves) this.add(OP.moveToPoint);
      for (let notch = 0; notch < clicks; notch++)
        this.add(OP.scroll, NOTCHES[scroll].dx, NOTCHES[scroll].dy);
      return;
    }
    const isAuto = press === 'auto' && this.isTimed(chord) && autoPressMs(intervalOf(profile) / clicks) > 0;
    for (let click = 1; click <= clicks; click++) {
      const isLast = click === clicks;
      const length =
        typeof press === 'number' ? press : press === 'hold' && isLast ? Number.POSITIVE_INFINITY : 0;
      if (isAuto) this.add(OP.planPress, clicks - click + 1);
      if (click === 1 && (effectsOf(profile).moves || profile.background)) this.add(OP.moveToPoint);
      this.down(chord);
      if (isAuto) this.add(OP.holdPress);
      this.add(OP.wait, length);
      this.up(chord);
      if (!isLast) this.add(OP.wait, Math.min(length, LONGEST_GAP_BETWEEN_CLICKS_MS));
      if (!isLast && needsGap && length < SHORTEST_GAP_BETWEEN_CLICKS_MS)
        this.add(OP.gap, SHORTEST_GAP_BETWEEN_CLICKS_MS);
    }
  }

  finish(stepStarts: Uint32Array = new Uint32Array()): Compilation {
    const ops = new Float64Array(new SharedArrayBuffer(this.length * 8));
    ops.set(this.ops.subarray(0, this.length));
    let lastWaitsAt = ops.length;
    while (ops[lastWaitsAt - OP_SIZE] === OP.wait || ops[lastWaitsAt - OP_SIZE] === OP.waitUpTo)
      lastWaitsAt -= OP_SIZE;
    const compiled = {
      lastWaitsAt,
      id: ++compilations,
      ops,
      stepStarts,
      inputs: [...this.inputs.keys()],
      queries: this.queries,
      loops: this.loops,
      fills: [...this.fills.keys()],
      takesTime: this.takesTime,
      events: this.length / OP_SIZE - this.timingOps,
      waitsMs: this.ms,
      crowdedPresses: this.crowdedPresses,
      isDwell: ops[0] === OP.dwell,
    };
    return { compiled, pictures: [...this.pictures.keys()] };
  }

  private find(query: Condition & ScreenQuery): void {
    this.add(OP.find, this.addQuery(query));
  }

  private addQuery({ image, otherLooks = [], ...query }: Condition & ScreenQuery): number {
    const looks = image && [image, ...otherLooks].map((each) => indexIn(this.pictures, each));
    // A colour has gone when it has changed its shade, also under the pointer.
    const lightsUp = query.gone && query.colour ? undefined : this.lightsUp;
    return this.queries.push({ ...query, looks: looks || undefined, lightsUp }) - 1;
  }

  private begin(op: number, first = 0): void {
    this.openBlocks.push(this.length);
    this.add(op, first);
  }

  private repeat(step: Extract<Step, { type: 'repeat' }>): void {
    const times = 'times' in step && step.times !== 'forever' ? step.times : Number.POSITIVE_INFINITY;
    const loop =
      this.loops.push({ times, until: 'until' in step ? this.addQuery(step.until) : undefined }) - 1;
    this.add(OP.enterLoop, loop);
    this.begin(OP.beginPass, loop);
  }

  private close(how: 'else' | 'end'): void {
    const start = this.openBlocks.pop() ?? 0;
    if (how === 'else') this.begin(OP.jump);
    else if (this.ops[start] === OP.beginPass) this.add(OP.endPass, this.ops[start + 1], start);
    this.setJumpTarget(start, this.length);
  }

  private setJumpTarget(offset: number, target: number): void {
    this.ops[offset + 2] = target;
  }

  private markInsideDoubleClick(waitOffset: number): void {
    this.ops[waitOffset + 2] = 1;
  }

  /** A change of speed must neither join two clicks into a double click, nor pull a double click apart. */
  private keepKindOfClick(button: string): void {
    const press = { button, place: this.place, ms: this.ms, offset: this.length };
    const gapMs = gapBetween(this.lastPress, press);
    if (leastGap(gapMs) > 0) this.add(OP.apart, leastGap(gapMs));
    else if (gapMs !== undefined)
      for (let at = this.lastPress?.offset ?? 0; at < this.length; at += OP_SIZE)
        if (this.ops[at] === OP.wait) this.markInsideDoubleClick(at);
    this.lastPress = press;
  }
}

/** Turns what a profile does in one tick into the operations that a worker plays. */
export function compile(profile: Profile, { holdsChords }: { holdsChords: boolean }): Compilation {
  const mayHoldModifiers = holdsChords || typeof profile.press === 'number';
  const assembler = new Assembler(
    (chord) => profile.press !== 0 && (mayHoldModifiers || !inputsOf(chord).some(modifierOf)),
    profile.background ? 'whereClicked' : effectsOf(profile).moves ? 'underPointer' : undefined,
  );
  const action = actionOf(profile);
  if (action === 'dwell') assembler.add(OP.dwell);
  else if (action === 'click') assembler.click(profile);
  else return assembler.finish(assembler.steps(profile.steps));
  return assembler.finish();
}
