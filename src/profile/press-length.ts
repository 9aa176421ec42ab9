import type { Words } from '../text/words';
import { say } from '../text/words';
import { actionOf, intervalOf, type Profile } from './profile';
import { formatDuration } from './units';

/** A game at 30 frames a second looks at its buttons every 33 ms. */
export const LONGEST_AUTO_PRESS_MS = 50;
/** About a frame at 240 a second. No game would see a shorter press, so it is made instant, which costs less. */
export const SHORTEST_AUTO_PRESS_MS = 4;
/** A game at 60 frames a second needs one frame to see a press, and one to see its release. */
export const MOST_PRESSES_A_GAME_COUNTS = 30;

/** The length of an automatic press that has this long until the next. */
export function autoPressMs(roomMs: number): number {
  const ms = Math.min(LONGEST_AUTO_PRESS_MS, roomMs / 2);
  return ms < SHORTEST_AUTO_PRESS_MS ? 0 : ms;
}

/** Why a game may count fewer presses than this profile makes, if its pace says so. */
export function adviceOnPace(profile: Profile): Words | undefined {
  const { press, clicks, count, once } = profile;
  const action = actionOf(profile);
  if (action === 'dwell' || press === 'hold' || count === 1 || once || profile.scroll || profile.list)
    return undefined;
  const slotMs = intervalOf(profile) / (action === 'click' ? clicks : 1);
  // Waits set the pace of steps, whatever their rate.
  if (action === 'sequence' && profile.steps.some(({ type }) => type === 'wait')) return undefined;
  if (typeof press === 'number' && press > 0 && press >= slotMs)
    return say('profile.pressLeavesNo', { press: formatDuration(press) });
  if (slotMs * MOST_PRESSES_A_GAME_COUNTS < 1000 - 1e-6)
    return say('profile.gameChecksButtons', { mostPressesAGameCounts: MOST_PRESSES_A_GAME_COUNTS });
  return undefined;
}
