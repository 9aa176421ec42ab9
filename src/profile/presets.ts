import { keepsDown } from './effects';
import { actionOf, intervalOf, type Profile } from './profile';

/** The window, the tray, and the faster and slower keys all have these. */
export const RATE_PRESETS = [1, 10, 25, 50, 100, 1000, 'max'] as const;
export type RatePreset = (typeof RATE_PRESETS)[number];

function intervalOfPreset(rate: RatePreset): number {
  return intervalOf({ rate, interval: null });
}

/** Undefined past the last one. */
export function nextPreset(profile: Profile, way: 'faster' | 'slower'): RatePreset | undefined {
  const interval = intervalOf(profile);
  return way === 'faster'
    ? RATE_PRESETS.find((rate) => intervalOfPreset(rate) < interval)
    : RATE_PRESETS.findLast((rate) => intervalOfPreset(rate) > interval);
}

/** False where there is no second tick for a rate to bring on. */
export function usesRate(profile: Profile): boolean {
  return actionOf(profile) !== 'dwell' && profile.count !== 1 && !keepsDown(profile);
}
