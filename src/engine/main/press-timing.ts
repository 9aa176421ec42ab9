import { effectsOf } from '../../profile/effects';
import { isButton } from '../../profile/inputs';
import { autoPressMs, LONGEST_AUTO_PRESS_MS, SHORTEST_AUTO_PRESS_MS } from '../../profile/press-length';
import { actionOf, DEFAULT_PROFILE, intervalOf, type Profile } from '../../profile/profile';
import type { CompiledTick } from '../shared/operations';
import type { PressTiming } from '../shared/plan';

const FULL_ROOM_MS = 2 * LONGEST_AUTO_PRESS_MS;
/** A program that has not taken a click by then is busy with something else. */
const LONGEST_SETTLE_MS = 150;

/** Shares out the time that the rate leaves between the presses of one tick. */
export function pressTimingOf(profile: Profile, compiled: CompiledTick, canSeePointer: boolean): PressTiming {
  const { press, speed, count } = profile;
  const action = actionOf(profile);
  const intervalMs = intervalOf(profile);
  const waitsMs = compiled.waitsMs / speed;
  // With only one pass, or waits that outlast the interval, there is no rate to keep.
  const keepsRate = action !== 'dwell' && count !== 1 && (waitsMs === 0 || waitsMs < intervalMs);
  const roomMs = keepsRate ? (intervalMs - waitsMs) / Math.max(1, compiled.crowdedPresses) : FULL_ROOM_MS;
  // The default rate is too slow to be worth losing a click for. A higher one has been chosen, and wins.
  const isHurried = keepsRate && intervalMs < intervalOf(DEFAULT_PROFILE);
  const settleMs = !isHurried ? LONGEST_SETTLE_MS : roomMs / 2 < SHORTEST_AUTO_PRESS_MS ? 0 : roomMs / 4;
  const isAuto = typeof press === 'string';
  const clicksAtPointer = !profile.background && effectsOf(profile).pressed.some(isButton);
  const mayLast = action !== 'click' || autoPressMs(intervalMs / profile.clicks) > 0;
  return {
    fixedMs: isAuto ? undefined : press / (action === 'sequence' ? speed : 1),
    crowdedRoomMs: Math.min(FULL_ROOM_MS, roomMs),
    spareRoomMs: keepsRate || count === 1 ? roomMs : 0,
    settleMs: press === 0 || !clicksAtPointer ? 0 : settleMs,
    watchesMotion: isAuto && mayLast && clicksAtPointer && canSeePointer,
  };
}
