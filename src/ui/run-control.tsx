import type { JSX } from 'preact';
import {
  controlOf,
  describeEnding,
  describeIdle,
  formatCountdown,
  isPaused,
  type RunStatus,
} from '../control/status';
import { describeChord } from '../profile/words';
import { t, worded } from '../text/current';
import type { Words } from '../text/words';
import { say, sentences } from '../text/words';
import { act, type Live, sentence } from './bridge';

export const keyName = (chord: string): string => worded(describeChord(chord));

export function headlineOf({ status, view }: Live): string {
  if (status.state === 'waiting')
    return status.startsIn > 0
      ? t('state.startingIn', { time: formatCountdown(status.startsIn) })
      : t('state.waiting');
  if (status.state === 'recording') return t('state.recording');
  if (status.state === 'idle') return worded(describeIdle(status));
  if (isPaused(status)) return t('state.paused');
  if (status.dwell) return t('state.dwelling');
  if (status.why) return t('state.waiting');
  if (status.background) return t('state.sending');
  if (view.action === 'sequence') return t('state.playing');
  if (view.profile.scroll) return t('state.scrolling');
  return t(
    view.profile.press === 'hold' ? 'state.holding' : view.profile.key ? 'state.pressing' : 'state.clicking',
  );
}

/** For where there is room for one line only. */
export function stateLineOf(live: Live): string {
  const { why, startsIn, paused } = live.status;
  const isNews = why !== null && startsIn === 0 && paused === isPaused(live.status);
  return isNews ? t('join.place', { place: headlineOf(live), what: why }) : headlineOf(live);
}

function hintDuringRun({ status, view }: Live): Words {
  const { hotkey, pausedBy, why, note } = status;
  const { key, pauseKey, mode } = view.profile;
  if (pausedBy && isPaused(status))
    return sentences(
      say(`wayOn.${pausedBy}`),
      pausedBy === 'user' && pauseKey && say('hint.resumesIt', { key: keyName(pauseKey) }),
    );
  if (status.startsIn > 0 && !view.profile.startAt) {
    const needsFocus = (key !== null && view.action === 'click') || view.limitations.pointer !== undefined;
    return say(needsFocus ? 'hint.switchWindow' : 'hint.pointAtIt');
  }
  if (why && !pausedBy) return sentence(why);
  const isHeld = mode === 'hold' && status.state === 'running';
  return sentences(
    hotkey && say(isHeld ? 'hint.letGoToStop' : 'hint.stopsIt', { key: keyName(hotkey) }),
    note && sentence(note),
  );
}

function hintAtRest({ status, view }: Live): Words {
  const { hotkey, last, holdToRepeat } = status;
  const { mode, onlyIn, notIn } = view.profile;
  const [refused] = view.refusedFields;
  if (refused) return say('hint.mendFirst', { label: refused.label });
  // The last run's ending would pass for the answer to a hotkey that was refused since.
  const isNews = last && !view.notices.some(({ isRefusal }) => isRefusal) && !(holdToRepeat && !last.message);
  if (isNews) return describeEnding(last);
  if (!view.settings.hotkeysOn) return say('hint.hotkeysOff');
  if (view.isHotkeyPending) return say('hint.hotkeyPending');
  if (!hotkey) return say('hint.noHotkey');
  const key = keyName(hotkey);
  if (holdToRepeat === 'off') return say('hint.worksAsUsual', { key });
  const where = onlyIn.length > 0 ? 'there' : notIn.length > 0 ? 'whereAllowed' : 'anywhere';
  return sentences(
    say(`hint.${holdToRepeat ? 'repeats' : mode === 'hold' ? 'hold' : 'press'}.${where}`, { key }),
    view.hotkeyHint,
  );
}

export function hintOf(live: Live): string {
  return worded(live.status.state === 'idle' ? hintAtRest(live) : hintDuringRun(live));
}

export function RunButton({ status, view }: Live): JSX.Element {
  const { label, isBusy } = controlOf(status);
  const key = status.holdToRepeat && status.state !== 'recording' ? view.profile.switchKey : status.hotkey;
  return (
    <button type="button" class={`run ${isBusy ? 'busy' : ''}`} onClick={() => void act({ type: 'toggle' })}>
      {worded(label)} {key && (view.settings.hotkeysOn || isBusy) && <kbd>{keyName(key)}</kbd>}
    </button>
  );
}

export function StateDot({ status }: { status: RunStatus }): JSX.Element {
  const isArmed = status.state === 'idle' && status.holdToRepeat === 'on';
  const isWaiting = isArmed || isPaused(status) || (status.why && !status.paused);
  return <span class={`dot ${isWaiting ? 'waiting' : status.state}`} />;
}
