import type { OutputBounds } from '../platform/parts/output';
import { pressesKeys } from '../profile/effects';
import { actionOf, intervalOf, type Profile } from '../profile/profile';
import { compile } from './compile';
import { type Confinement, confinementOf } from './confinement';
import { type Guard, type GuardWish, guardFor } from './guard';
import { type CompiledTick, isSameTick, OP_SIZE } from './operations';
import type { Pace } from './schedule';

/** A profile as the workers need it. It reaches them as one message, never field by field. */
export interface Plan
  extends Pace,
    Pick<
      Profile,
      | 'at'
      | 'area'
      | 'background'
      | 'returnPointer'
      | 'scatter'
      | 'speed'
      | 'pauseOnMove'
      | 'stopOnMove'
      | 'stopAtCorner'
      | 'dwellTime'
      | 'dwellRadius'
    > {
  compiled: CompiledTick;
  guard: Guard | undefined;
  confinement: Confinement | undefined;
  pressesKeys: boolean;
  /** Other runs may be going on. */
  sharesPointer: boolean;
  /** The clicks of a plain tick; 0 where a tick is anything else. */
  plainClicks: number;
  count: number;
  durationMs: number;
  batchEvents: number;
  batchTicks: number;
}

/** Nothing says when a window has dealt with what was posted to it, so a flood would outlive the stop. */
const TOP_BACKGROUND_RATE = 1000;

export function maxRateOf({ background }: Profile, { maxRate }: OutputBounds): number | null {
  return background ? Math.min(TOP_BACKGROUND_RATE, maxRate ?? TOP_BACKGROUND_RATE) : maxRate;
}

/** Makes plans, keeping the compiled tick while it is unchanged so that an edit of the rate does not restart a pass. */
export class Planner {
  private last: { profile: Profile; compiled: CompiledTick } | undefined;

  constructor(private readonly bounds: OutputBounds) {}

  plan(profile: Profile, wish: GuardWish | undefined, sharesPointer: boolean): Plan {
    const { at, scatter, pauseOnMove, stopOnMove, stopAtCorner, dwellTime, dwellRadius } = profile;
    const { batchEvents } = this.bounds;
    const maxRate = maxRateOf(profile, this.bounds);
    const action = actionOf(profile);
    const compiled = this.compiledFor(profile);
    const events = Math.max(1, compiled.ops.length / OP_SIZE);
    // The cap is on what arrives, so a tick of several clicks counts as several.
    const shortestMs = maxRate
      ? (1000 / maxRate) * (compiled.isInstant ? Math.max(1, Math.floor(events / 2)) : 1)
      : 0;
    return {
      compiled,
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
      sharesPointer: sharesPointer && !profile.background,
      pressesKeys: pressesKeys(profile),
      confinement: confinementOf(profile),
      guard: guardFor(profile, wish),
      plainClicks: action === 'click' && profile.press !== 'hold' ? profile.clicks : 0,
      intervalMs: action === 'dwell' ? 0 : Math.max(intervalOf(profile), shortestMs),
      jitter: profile.jitter / 100,
      speed: action === 'sequence' ? profile.speed : 1,
      count: profile.count ?? Number.POSITIVE_INFINITY,
      durationMs: profile.duration ?? Number.POSITIVE_INFINITY,
      batchTicks: compiled.isInstant ? Math.max(1, Math.floor(batchEvents / events)) : 1,
    };
  }

  private compiledFor(profile: Profile): CompiledTick {
    const { last } = this;
    const isSequence = (each: Profile): boolean => actionOf(each) === 'sequence';
    if (last && isSequence(last.profile) && isSequence(profile) && last.profile.steps === profile.steps) {
      return last.compiled;
    }
    const fresh = compile(profile);
    this.last = { profile, compiled: last && isSameTick(last.compiled, fresh) ? last.compiled : fresh };
    return this.last.compiled;
  }
}
