import { effectsOf, pressesKeys } from '../../profile/effects';
import { isButton } from '../../profile/inputs';
import { actionOf, type Profile } from '../../profile/profile';
import type { Guard } from '../shared/plan';

/** The desktop app keeps runs off its own windows, and with `panels` off the desktop's too. A terminal has no guard. */
export interface GuardOptions {
  panels: boolean;
  /** For the self-test: see `Guard`. */
  onlyOwnWindow?: true;
}

function beginsWithKeys(profile: Profile): boolean {
  if (actionOf(profile) === 'click') return profile.key !== null;
  const first = profile.steps.find((step) => 'button' in step || 'key' in step || step.type === 'text');
  return first !== undefined && !('button' in first);
}

/** Dwell has no guard, since its user needs it to work every control. Background clicks cannot hit a control. */
export function guardFor(profile: Profile, options: GuardOptions | undefined): Guard | undefined {
  const action = actionOf(profile);
  if (!options || action === 'dwell' || profile.background) return undefined;
  const { pressed, moves, scrolls } = effectsOf(profile);
  const usesPointer = pressed.some(isButton) || scrolls;
  const clicks = moves ? 'placed' : usesPointer ? 'following' : 'none';
  const isPlain = action === 'click' && !moves;
  return {
    clicks,
    panels: options.panels && isPlain && clicks === 'following',
    menus: !options.panels ? 'never' : isPlain ? 'open' : 'pointedAt',
    focus: options.onlyOwnWindow ? pressesKeys(profile) : beginsWithKeys(profile),
    onlyOwnWindow: options.onlyOwnWindow === true,
  };
}
