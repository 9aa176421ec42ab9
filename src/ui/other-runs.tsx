import type { JSX } from 'preact';
import { controlOf, describeIdle, isAnyBusy, type RunStatus } from '../control/status';
import { t, worded } from '../text/current';
import { showRate } from '../text/numbers';
import type { Words } from '../text/words';
import { listed, placed, say } from '../text/words';
import { act, type Live } from './bridge';
import { keyName, StateDot } from './run-control';

function stateOf({ state, why, paused, measuredRate, clicks, holdToRepeat }: RunStatus): Words {
  if (state === 'idle') return describeIdle({ holdToRepeat });
  if (why) return placed(say(paused ? 'state.paused' : 'state.waiting'), why);
  return listed(
    measuredRate > 0 && say('unit.perSecond', { rate: showRate(measuredRate) }),
    say('home.soFar', { count: clicks }),
  );
}

/** Only for someone who has profiles with hotkeys of their own beside this one. */
export function OtherRuns({ status, view }: Live): JSX.Element | null {
  const others = status.others.filter(
    ({ profile, togetherWith }) => !togetherWith && !view.companions.some(({ name }) => name === profile),
  );
  if (others.length === 0) return null;
  const canStop = isAnyBusy(status) || [status, ...others].some(({ holdToRepeat }) => holdToRepeat === 'on');
  return (
    <section class="card others" aria-label={t('home.otherProfiles')}>
      <ul>
        {others.map((other) => (
          <li key={other.profile}>
            <StateDot status={other} />
            <b>{other.profile}</b>
            <span>{worded(stateOf(other))}</span>
            <button type="button" onClick={() => void act({ type: 'toggleOne', name: other.profile })}>
              {worded(controlOf(other).label)} <span class="unseen">{other.profile}</span>{' '}
              {other.hotkey && !other.holdToRepeat && <kbd>{keyName(other.hotkey)}</kbd>}
            </button>
          </li>
        ))}
      </ul>
      <button type="button" disabled={!canStop} onClick={() => void act({ type: 'stopAll' })}>
        {t('control.stopAll')} {view.settings.stopKey && <kbd>{keyName(view.settings.stopKey)}</kbd>}
      </button>
    </section>
  );
}
