/* What a `play` step stands for: one pass of another profile, as steps of the profile that plays it. */

import { say } from '../text/words';
import { effectsOf } from './effects';
import { InputError, quote } from './errors';
import { LIMITS } from './limits';
import type { Point } from './points';
import { actionOf, intervalOf, NOTCHES, type Profile, targetOf } from './profile';
import type { Step } from './steps';
import { toThousandths } from './units';

/** A plain click as steps. One with several points visits them all. */
function stepsOfClick(profile: Profile): Step[] {
  const { key, button, scroll, clicks, at, area, scatter, press } = profile;
  const target = targetOf(profile);
  if (press === 'hold') throw new InputError(say('profile.keepsButtonDown'));
  if (scatter > 0 || (area && !target)) throw new InputError(say('profile.clicksAtRandom'));
  const action: Step = scroll
    ? { type: 'scroll', ...NOTCHES[scroll] }
    : key
      ? { type: 'key', key }
      : { type: 'click', button };
  const tick = Array<Step>(clicks).fill(action);
  if (target) {
    const find: Step = JSON.parse(JSON.stringify({ type: 'find', ...target }));
    return key ? [find, ...tick] : [find, { type: 'move', on: 'found', x: 0, y: 0 }, ...tick];
  }
  const wait: Step = { type: 'wait', ms: intervalOf(profile) };
  const visit = (point: Point, index: number): Step[] => [
    ...(index > 0 ? [wait] : []),
    { type: 'move', ...point },
    ...tick,
  ];
  return at.length > 0 ? at.flatMap(visit) : tick;
}

const TIMES = ['ms', 'upToMs', 'pressMs', 'everyMs'];

/** The step with its profile's speed and press length written into it. */
function timed(step: Step, { speed, press }: Profile): Step {
  const isWhole = step.type === 'click' || step.type === 'key';
  const own = isWhole && typeof press === 'number' ? { pressMs: press, ...step } : step;
  if (speed === 1) return own;
  const scaled = Object.entries(own).map(([key, value]) => [
    key,
    TIMES.includes(key) ? Math.min(LIMITS.durationMs, toThousandths(Number(value) / speed)) : value,
  ]);
  return Object.fromEntries(scaled);
}

/** A pass ends with everything released, also in the middle of another profile's pass. */
function releasesAfter(steps: readonly Step[]): Step[] {
  const releases = new Map<string, Step>();
  for (const step of steps) {
    if (step.type !== 'press' && step.type !== 'release') continue;
    const pressed = 'key' in step ? { key: step.key } : { button: step.button };
    if (step.type === 'press') releases.set(JSON.stringify(pressed), { type: 'release', ...pressed });
    else releases.delete(JSON.stringify(pressed));
  }
  return [...releases.values()].reverse();
}

/** `played` must have no `play` steps left. `window` is the one that the playing profile is tied to. */
export function stepsOfPass(played: Profile, window: string | null): Step[] {
  const action = actionOf(played);
  if (action === 'dwell') throw new InputError(say('profile.dwellClickingNo'));
  const { points, targets } = effectsOf({ ...played, window: null });
  const hasPlaces = points.length > 0 || targets.some((target) => target.area || 'near' in target);
  if (played.window !== window && (played.window !== null || hasPlaces))
    throw new InputError(
      say('profile.placesCountFrom', { hasWindow: Boolean(played.window), window: quote(played.window) }),
    );
  const steps = action === 'click' ? stepsOfClick(played) : played.steps;
  const pace = action === 'click' ? { ...played, speed: 1 } : played;
  return steps.map((step) => timed(step, pace)).concat(releasesAfter(steps));
}
