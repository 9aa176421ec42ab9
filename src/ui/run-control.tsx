import type { JSX } from 'preact';
import { describeEnding } from '../control/status';
import { actionOf } from '../profile/profile';
import { act, type Live } from './bridge';

export function headlineOf({ status, view }: Live): string {
  if (status.state === 'waiting')
    return status.startsIn > 0 ? `Starting in ${Math.ceil(status.startsIn)}` : 'Waiting';
  if (status.state === 'recording') return 'Recording';
  if (status.state === 'idle') return 'Ready';
  if (status.dwell) return 'Dwelling';
  return status.paused ? 'Paused' : view.steps.count > 0 ? 'Playing' : 'Clicking';
}

export function hintOf({ status, view }: Live): string {
  const { state, hotkey, last } = status;
  const toStop = hotkey ? `${hotkey} stops it.` : '';
  const pressesKey = view.profile.key !== null && actionOf({ ...view.profile, steps: [] }) === 'click';
  if (state === 'waiting' && status.startsIn === 0) return 'The desktop is asking for your consent.';
  if (state === 'waiting')
    return pressesKey ? 'Switch to the window that should get the keys.' : 'Point at what should be clicked.';
  if (status.paused && !status.dwell)
    return `It goes on when you ${pressesKey ? 'switch' : 'move'} away from this window.`;
  if (state !== 'idle') return toStop;
  if (last) return describeEnding(last);
  if (!view.hotkeysOn) return 'Hotkeys are turned off.';
  const verb = view.profile.mode === 'hold' ? 'Hold' : 'Press';
  return hotkey ? `${verb} ${hotkey} in any application. ${view.hotkeyHint}` : 'No hotkey works here.';
}

export function RunButton({ status, view }: Live): JSX.Element {
  const isIdle = status.state === 'idle';
  return (
    <button type="button" class={`run ${isIdle ? '' : 'busy'}`} onClick={() => void act({ type: 'toggle' })}>
      {isIdle ? 'Start' : 'Stop'} {status.hotkey && (view.hotkeysOn || !isIdle) && <kbd>{status.hotkey}</kbd>}
    </button>
  );
}

export function StateDot({ status }: Pick<Live, 'status'>): JSX.Element {
  return <span class={`dot ${status.paused && !status.dwell ? 'waiting' : status.state}`} />;
}
