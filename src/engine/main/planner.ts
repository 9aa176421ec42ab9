import type { OutputBounds } from '../../platform/parts/output';
import { effectsOf, holdsOnlyModifiers, pressesKeys } from '../../profile/effects';
import { isButton } from '../../profile/inputs';
import { indexOfRow } from '../../profile/list';
import { autoPressMs } from '../../profile/press-length';
import { actionOf, intervalOf, type Profile } from '../../profile/profile';
import { type CompiledTick, isSameTick, OP_SIZE } from '../shared/operations';
import type { Confinement, Plan } from '../shared/plan';
import { type Compilation, compile } from './compile';
import { type GuardOptions, guardFor } from './guard';
import { pressTimingOf } from './press-timing';

/** What a plan depends on besides its profile. */
export interface Surroundings {
  guard?: GuardOptions;
  /** The keys and buttons of the other armed profiles. */
  othersPress?: readonly string[];
}

/** Not every window says when it has handled a background click, and at a higher rate clicks could queue up past a stop. */
const TOP_BACKGROUND_RATE = 1000;

export function maxRateOf({ background }: Profile, { maxRate }: OutputBounds): number | null {
  return background ? Math.min(TOP_BACKGROUND_RATE, maxRate ?? TOP_BACKGROUND_RATE) : maxRate;
}

function confinementOf(profile: Profile): Confinement | undefined {
  const { window, background, onlyIn, notIn, pauseZone, stopZone } = profile;
  if (!window && [onlyIn, notIn, pauseZone, stopZone].every(({ length }) => length === 0)) return undefined;
  const { moves, pressed, scrolls } = effectsOf(profile);
  const followsPointer = !moves && !background && (scrolls || pressed.some(isButton));
  return {
    window,
    background,
    onlyIn,
    notIn,
    pauseZone,
    stopZone,
    followsPointer,
    entersDialogs: actionOf(profile) === 'sequence',
  };
}

/** Turns a profile into a plan. An unchanged tick keeps its id, so that editing the rate does not restart the steps. */
export class Planner {
  private last: (Compilation & { profile: Profile }) | undefined;

  constructor(private readonly bounds: OutputBounds) {}

  plan(profile: Profile, { guard, othersPress = [] }: Surroundings): Plan {
    const { at, scatter, pauseOnMove, stopOnMove, stopAtCorner, dwellTime, dwellRadius } = profile;
    const { batchEvents, canSeePointer = true } = this.bounds;
    const maxRate = maxRateOf(profile, this.bounds);
    const action = actionOf(profile);
    const compiled = this.compiledFor(profile);
    const events = Math.max(1, compiled.events);
    const press = pressTimingOf(profile, compiled, canSeePointer);
    const hasTimedPresses = compiled.events < compiled.ops.length / OP_SIZE;
    const isHeld =
      hasTimedPresses && (action === 'click' || (press.fixedMs ?? autoPressMs(press.crowdedRoomMs)) > 0);
    const mayWaitForClick = press.settleMs > 0 && (action === 'sequence' || profile.returnPointer);
    const isInstant = !compiled.takesTime && !isHeld && !mayWaitForClick;
    // Plain clicks that are overdue go out together, and only the last of them is held.
    const isBatched = action === 'click' ? !compiled.takesTime : isInstant;
    // The back end's top rate counts clicks, so a tick of several clicks must come that much less often.
    const shortestMs = maxRate ? (1000 / maxRate) * (isBatched ? Math.max(1, Math.floor(events / 2)) : 1) : 0;
    const list = profile.links?.list;
    return {
      compiled,
      list,
      firstRowIndex: list ? indexOfRow(list, profile.fromRow) : 0,
      isInstant,
      press,
      flood: profile.flood,
      canSeePointer,
      at,
      area: profile.area,
      scatter,
      stopOnMove,
      stopAtCorner,
      dwellTime,
      dwellRadius,
      batchEvents,
      pauseOnMove,
      background: profile.background,
      returnPointer: profile.returnPointer && !profile.background,
      contestedKeys: effectsOf(profile).pressed.filter(
        (input) => !isButton(input) && othersPress.includes(input),
      ),
      lendsModifiers: holdsOnlyModifiers(profile),
      pressesKeys: pressesKeys(profile),
      confinement: confinementOf(profile),
      guard: guardFor(profile, guard),
      plainClicks: action === 'click' && profile.press !== 'hold' ? profile.clicks : 0,
      intervalMs: action === 'dwell' ? 0 : Math.max(intervalOf(profile), shortestMs),
      jitter: profile.jitter / 100,
      speed: action === 'sequence' ? profile.speed : 1,
      count: profile.count ?? Number.POSITIVE_INFINITY,
      durationMs: profile.duration ?? Number.POSITIVE_INFINITY,
      batchTicks: isBatched ? Math.max(1, Math.floor(batchEvents / events)) : 1,
    };
  }

  /** Those of the last plan. */
  get pictures(): string[] {
    return this.last?.pictures ?? [];
  }

  private compiledFor(profile: Profile): CompiledTick {
    const { last } = this;
    const isSequence = (each: Profile): boolean => actionOf(each) === 'sequence';
    const hasSameSteps = (['steps', 'press', 'background'] as const).every(
      (field) => last?.profile[field] === profile[field],
    );
    if (last && isSequence(last.profile) && isSequence(profile) && hasSameSteps) {
      return last.compiled;
    }
    const { compiled, pictures } = compile(profile, { holdsChords: this.bounds.mayHoldChords !== false });
    const isSame =
      last &&
      isSameTick(last.compiled, compiled) &&
      pictures.every((each, index) => each === last.pictures[index]);
    this.last = { profile, pictures, compiled: isSame ? last.compiled : compiled };
    return this.last.compiled;
  }
}
