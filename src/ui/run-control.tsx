import type { JSX } from 'preact';
import { describeEnding, formatCountdown, type RunStatus } from '../control/status';
import type { PauseReason } from '../engine/shared/pause-reasons';
import { act, type Live, sentence } from './bridge';

export function headlineOf({ status, view }: Live): string {
  if (status.state === 'waiting')
    return status.startsIn > 0 ? `Starting in ${formatCountdown(status.startsIn)}` : 'Waiting';
  if (status.state === 'recording') return 'Recording';
  if (status.state === 'idle') return 'Ready';
  if (isPaused(status)) return 'Paused';
  if (status.dwell) return 'Dwelling';
  if (status.why) return 'Waiting';
  if (status.background) return 'Sending';
  if (view.action === 'sequence') return 'Playing';
  if (view.profile.scroll) return 'Scrolling';
  return view.profile.press === 'hold' ? 'Holding' : view.profile.key ? 'Pressing' : 'Clicking';
}

/** For where there is room for one line only. */
export function stateLineOf(live: Live): string {
  const { why, startsIn, paused } = live.status;
  const isNews = why !== null && startsIn === 0 && paused === isPaused(live.status);
  return isNews ? `${headlineOf(live)}: ${why}` : headlineOf(live);
}

/** Resting on the dwell bar is part of dwelling. */
function isPaused({ paused, pausedBy, dwell }: RunStatus): boolean {
  return dwell ? pausedBy === 'user' : paused;
}

const WAYS_ON: Readonly<Record<PauseReason, string>> = {
  user: 'You paused it.',
  moving: 'It goes on when the pointer rests.',
  window: 'It goes on when you move away from this window.',
  focus: 'It goes on when you switch away from this window.',
  covered: 'This window covers a point. Move it, or minimise it.',
  panel: 'It goes on when the pointer leaves the panel.',
  menu: 'It goes on when the menu closes.',
  app: 'It goes on when the right program has the focus.',
  otherWindow: 'Another window is where the click would land.',
  hidden: 'It goes on when its window is back.',
  zone: 'It goes on when the pointer leaves the zone.',
  held: 'It goes on when you let the button go.',
  elsewhere: 'It goes on when the pointer is back.',
};

export function hintOf({ status, view }: Live): string {
  const { state, hotkey, last, pausedBy, why } = status;
  const { key, mode, pauseKey } = view.profile;
  if (pausedBy === 'user' && pauseKey) return `${WAYS_ON.user} ${pauseKey} resumes it.`;
  if (pausedBy && isPaused(status)) return WAYS_ON[pausedBy];
  if (status.startsIn > 0 && !view.profile.startAt) {
    const needsFocus = (key !== null && view.action === 'click') || view.limitations.pointer !== undefined;
    return needsFocus ? 'Switch to the window that it is meant for.' : 'Point at what should be clicked.';
  }
  if (why && !pausedBy) return sentence(why);
  if (state !== 'idle')
    return [hotkey && `${hotkey} stops it.`, status.note && sentence(status.note)].filter(Boolean).join(' ');
  if (last) return describeEnding(last);
  if (!view.settings.hotkeysOn) return 'Hotkeys are turned off.';
  const verb = mode === 'hold' ? 'Hold' : 'Press';
  const { onlyIn, notIn } = view.profile;
  const where = onlyIn.length > 0 ? 'there' : `in any ${notIn.length > 0 ? 'allowed ' : ''}application`;
  if (view.isHotkeyPending) return 'The desktop is assigning the hotkey. If it asks, allow that.';
  return hotkey ? `${verb} ${hotkey} ${where}. ${view.hotkeyHint}` : 'No hotkey works here.';
}

export function RunButton({ status, view }: Live): JSX.Element {
  const isIdle = status.state === 'idle';
  return (
    <button type="button" class={`run ${isIdle ? '' : 'busy'}`} onClick={() => void act({ type: 'toggle' })}>
      {isIdle ? 'Start' : 'Stop'}{' '}
      {status.hotkey && (view.settings.hotkeysOn || !isIdle) && <kbd>{status.hotkey}</kbd>}
    </button>
  );
}

export function StateDot({ status }: { status: RunStatus }): JSX.Element {
  return (
    <span class={`dot ${isPaused(status) || (status.why && !status.paused) ? 'waiting' : status.state}`} />
  );
}
