import { fileNameOf } from '../profile/names';
import { formatArea, formatPoint } from '../profile/points';
import { usesRate } from '../profile/presets';
import {
  actionOf,
  DEFAULT_PROFILE,
  describePace,
  intervalOf,
  type Profile,
  targetOf,
} from '../profile/profile';
import { nounOf } from '../profile/targets';
import { formatDuration } from '../profile/units';
import { CLICK_NAMES, capitalised } from '../profile/words';
import { formatCount } from './status';

export function describePlace(profile: Profile): string {
  const { key, at, area, once } = profile;
  const [first, target] = [at[0], targetOf(profile)];
  if (target && once)
    return ` ${key ? '' : `on ${nounOf(target)} `}each time ${key ? nounOf(target) : 'it'} appears`;
  if (target) return key ? ` while ${nounOf(target)} is there` : ` on ${nounOf(target)}`;
  if (area) return ` anywhere in ${formatArea(area)}`;
  if (first) return ` at ${at.length === 1 ? formatPoint(first) : `${at.length} points`}`;
  return key || profile.background ? '' : ' at the pointer';
}

function describeClick(profile: Profile): string {
  const { key, button, clicks, press } = profile;
  const where = describePlace(profile);
  if (profile.scroll) return `Scrolls ${profile.scroll}${clicks > 1 ? ` ×${clicks}` : ''}${where}`;
  if (press === 'hold') return `Holds ${key ?? `the ${button} button`} down${where}`;
  if (key) return `Presses ${key}${clicks > 1 ? ` ×${clicks}` : ''}${where}`;
  return `${capitalised(button)} ${CLICK_NAMES[clicks - 1] ?? `click ×${clicks}`}${where}`;
}

/** What the hotkey will do, in a line. */
export function describeProfile(profile: Profile): string {
  const { count, duration, steps, window, onlyIn, startAt, schedule, list, fromRow, links } = profile;
  const action = actionOf(profile);
  const what = {
    dwell: `Clicks where the pointer rests for ${formatDuration(profile.dwellTime)}`,
    sequence: `Plays ${formatCount(links?.stepStarts?.length ?? steps.length, 'step')}`,
    click: describeClick(profile),
  }[action];
  // A pass is usually longer than the default interval, and then the rate would mislead.
  const isBackToBack = action === 'sequence' && intervalOf(profile) <= intervalOf(DEFAULT_PROFILE);
  const isHeld = action === 'click' && profile.press === 'hold';
  const parts = [
    what,
    usesRate(profile) && !isBackToBack && !(action === 'click' && profile.once) && describePace(profile),
    list !== null && `for each row of “${fileNameOf(list)}”${fromRow > 1 ? ` from row ${fromRow}` : ''}`,
    count === null && list === null && isBackToBack && 'over and over',
    count !== null && !isHeld && (count === 1 ? 'once' : formatCount(count, 'time')),
    profile.mode === 'hold' && `while ${profile.hotkey} is held`,
    duration !== null && `for ${formatDuration(duration)}`,
    window !== null && `${profile.background ? 'sent to' : 'in'} “${window}”`,
    onlyIn.length > 0 && `only in “${onlyIn[0]}”${onlyIn.length > 1 ? ` and ${onlyIn.length - 1} more` : ''}`,
    startAt !== null && `from ${startAt}`,
    schedule,
  ];
  return parts.filter(Boolean).join(', ');
}
