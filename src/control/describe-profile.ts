import { keepsDown } from '../profile/effects';
import { outlineOf } from '../profile/gestures/outline';
import { fileNameOf } from '../profile/names';
import { formatArea, formatPoint } from '../profile/points';
import { usesRate } from '../profile/presets';
import {
  actionOf,
  DEFAULT_PROFILE,
  describePace,
  intervalOf,
  type Profile,
  repeatsHotkey,
  targetOf,
} from '../profile/profile';
import { nounOf } from '../profile/targets';
import { describeChord, describeTime } from '../profile/words';
import type { Words } from '../text/words';
import { listed, say } from '../text/words';

/** `what` is the action without its place, as in "Left click". */
export function describePlace(what: Words, profile: Profile): Words {
  const { key, at, area, once } = profile;
  const [first, sought] = [at[0], targetOf(profile)];
  const target = sought && nounOf(sought);
  if (target && once) return say(key ? 'summary.eachTimeThatAppears' : 'summary.onItOnce', { what, target });
  if (target) return say(key ? 'summary.whileThere' : 'summary.onIt', { what, target });
  if (area) return say('summary.inArea', { what, area: formatArea(area) });
  if (at.length > 1) return say('summary.atPoints', { what, count: at.length });
  if (first) return say('summary.atPoint', { what, point: formatPoint(first) });
  return key || profile.background ? what : say('summary.atPointer', { what });
}

function describeClick({ key, button, clicks, press, scroll }: Profile): Words {
  const repeated = (what: Words): Words =>
    clicks > 1 ? say('summary.repeated', { what, count: clicks }) : what;
  if (scroll) return repeated(say(`summary.scrolls.${scroll}`));
  if (press === 'hold') return key ? say('summary.holdsKey', { key }) : say(`summary.holds.${button}`);
  if (key) return repeated(say('summary.presses', { key }));
  return say(`summary.click.${button}`, { count: clicks });
}

function describeAction(profile: Profile): Words {
  const { dwellTime, links, steps } = profile;
  const action = actionOf(profile);
  if (action === 'dwell') return say('summary.dwell', { time: describeTime(dwellTime) });
  if (action === 'click') return describePlace(describeClick(profile), profile);
  return say('summary.plays', { count: links?.stepStarts?.length ?? outlineOf(steps).actionCount });
}

/** What the hotkey will do, as a list of facts in one line. */
export function describeProfile(profile: Profile): Words {
  const { count, duration, window, onlyIn, startAt, schedule, list, fromRow } = profile;
  const action = actionOf(profile);
  // A pass is usually longer than the default interval, and then the rate would mislead.
  const isBackToBack = action === 'sequence' && intervalOf(profile) <= intervalOf(DEFAULT_PROFILE);
  const hotkey = describeChord(profile.hotkey);
  return listed(
    describeAction(profile),
    usesRate(profile) && !isBackToBack && !(action === 'click' && profile.once) && describePace(profile),
    list !== null &&
      say(fromRow > 1 ? 'summary.rowsFrom' : 'summary.rows', { file: fileNameOf(list), row: fromRow }),
    count === null && list === null && isBackToBack && say('summary.overAndOver'),
    count !== null && !keepsDown(profile) && say('summary.times', { count }),
    profile.mode === 'hold' &&
      (repeatsHotkey(profile) ? say('summary.whileItIsHeld') : say('summary.whileHeld', { hotkey })),
    duration !== null && say('summary.for', { time: describeTime(duration) }),
    window !== null && say(profile.background ? 'summary.sentTo' : 'summary.inWindow', { window }),
    onlyIn.length > 0 &&
      say('summary.onlyIn', { program: onlyIn[0], hasMore: onlyIn.length > 1, more: onlyIn.length - 1 }),
    startAt !== null && say('summary.from', { time: startAt }),
    schedule,
  );
}
