import type { JSX } from 'preact';
import { useLive } from '../bridge';
import { StateDot, stateLineOf } from '../run-control';

export function RecordingBadge(): JSX.Element {
  const hotkey = useLive()?.status.hotkey;
  return <main class="badge">● Recording{hotkey && `. ${hotkey} stops it.`}</main>;
}

export function RunBadge(): JSX.Element | null {
  const live = useLive();
  if (!live) return null;
  const { why, hotkey, state, others } = live.status;
  const busy = others.filter((other) => other.state !== 'idle');
  if (state === 'idle' && busy[0])
    return (
      <main class="badge quiet">
        <span>
          <StateDot status={busy[0]} />
          Running: {busy.map(({ profile }) => profile).join(', ')}
        </span>
      </main>
    );
  return (
    <main class="badge quiet">
      <span>
        <StateDot status={live.status} />
        {stateLineOf(live)}
        {!why && hotkey && `. ${hotkey} stops it.`}
      </span>
    </main>
  );
}

export function Toast(): JSX.Element {
  return (
    <main class="badge quiet">
      <p role="status">{new URLSearchParams(location.search).get('text')}</p>
    </main>
  );
}
