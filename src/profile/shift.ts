import { movedBy, type Point } from './points';
import type { Profile } from './profile';
import { conditionOf, placeOfStep, type Step, withCondition } from './steps';

/** The profile with every place moved, as when it comes to count from a window's corner. Zones belong to the screen, and stay. */
export function shifted(profile: Profile, by: Point): Profile {
  if (by.x === 0 && by.y === 0) return profile;
  const move = <Place extends Point>(place: Place): Place => movedBy(place, by);
  const moveStep = (step: Step): Step => {
    const { area, near } = conditionOf(step) ?? {};
    if (!area && !near) return placeOfStep(step) ? move(step as Step & Point) : step;
    return withCondition(step, { ...(area && { area: move(area) }), ...(near && { near: move(near) }) });
  };
  return {
    ...profile,
    at: profile.at.map(move),
    area: profile.area && move(profile.area),
    steps: profile.steps.map(moveStep),
  };
}
