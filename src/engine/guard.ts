import { effectsOf, pressesKeys } from '../profile/effects';
import { isButton } from '../profile/inputs';
import { actionOf, type Profile } from '../profile/profile';

/** What the desktop app asks to have kept from its runs. A terminal asks for nothing. */
export interface GuardWish {
  panels: boolean;
  /** The opposite, for the self-test: input goes to this process's window, or nowhere. */
  isConfined?: true;
}

/** What that comes to for one profile. */
export interface Guard {
  /** Whether clicks land where the user points, where the profile says, or there are none. */
  clicks: 'following' | 'placed' | 'none';
  /** A plain click at the pointer has no business on a panel. Points and steps may. */
  panels: boolean;
  /** Menus opened from a panel: wherever they are, or only once the user has moved the pointer onto one. */
  menus: 'open' | 'pointedAt' | 'never';
  /** Keys come before any click that could move the focus. */
  focus: boolean;
  isConfined: boolean;
}

function beginsWithKeys(profile: Profile): boolean {
  if (actionOf(profile) === 'click') return profile.key !== null;
  const first = profile.steps.find((step) => 'button' in step || 'key' in step || step.type === 'text');
  return first !== undefined && !('button' in first);
}

/** Someone who dwells needs those clicks to work every control, ours too. */
export function guardFor(profile: Profile, wish: GuardWish | undefined): Guard | undefined {
  const action = actionOf(profile);
  if (!wish || action === 'dwell' || profile.background) return undefined;
  const { pressed, moves } = effectsOf(profile);
  const usesPointer = pressed.some(isButton) || profile.steps.some(({ type }) => type === 'scroll');
  const clicks = moves ? 'placed' : usesPointer ? 'following' : 'none';
  const isPlain = action === 'click' && !moves;
  return {
    clicks,
    panels: wish.panels && isPlain && clicks === 'following',
    menus: !wish.panels ? 'never' : isPlain ? 'open' : 'pointedAt',
    focus: wish.isConfined ? pressesKeys(profile) : beginsWithKeys(profile),
    isConfined: wish.isConfined === true,
  };
}
