import type { JSX } from 'preact';
import { formatRate, isAnyBusy, type RunStatus } from '../control/status';
import { act, type Live } from './bridge';
import { StateDot } from './run-control';

function stateOf({ state, why, paused, measuredRate, clicks }: RunStatus): string {
  if (state === 'idle') return 'Ready';
  if (why) return `${paused ? 'Paused' : 'Waiting'}: ${why}`;
  return `${measuredRate > 0 ? `${formatRate(measuredRate)}/s, ` : ''}${clicks.toLocaleString('en')} so far`;
}

/** Only for someone who has profiles that run alongside. */
export function OtherRuns({ status, view }: Live): JSX.Element | null {
  if (status.others.length === 0) return null;
  return (
    <section class="card others" aria-label="Alongside">
      <ul>
        {status.others.map((other) => (
          <li key={other.profile}>
            <StateDot status={other} />
            <b>{other.profile}</b>
            <span>{stateOf(other)}</span>
            <button type="button" onClick={() => void act({ type: 'toggleOne', name: other.profile })}>
              {other.state === 'idle' ? 'Start' : 'Stop'} <span class="unseen">{other.profile}</span>{' '}
              {other.hotkey && <kbd>{other.hotkey}</kbd>}
            </button>
          </li>
        ))}
      </ul>
      <button type="button" disabled={!isAnyBusy(status)} onClick={() => void act({ type: 'stopAll' })}>
        Stop everything {view.settings.stopKey && <kbd>{view.settings.stopKey}</kbd>}
      </button>
    </section>
  );
}
