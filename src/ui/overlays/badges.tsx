import type { JSX } from 'preact';
import { useLive } from '../bridge';
import { headlineOf, StateDot } from '../run-control';

export function RecordingBadge(): JSX.Element {
  const hotkey = useLive()?.status.hotkey;
  return <main class="badge">● Recording{hotkey && `. ${hotkey} stops it.`}</main>;
}

export function RunBadge(): JSX.Element | null {
  const live = useLive();
  if (!live) return null;
  const { why, hotkey, startsIn } = live.status;
  const detail = why && startsIn === 0 ? `: ${why}` : hotkey && `. ${hotkey} stops it.`;
  return (
    <main class="badge quiet">
      <span>
        <StateDot status={live.status} />
        {headlineOf(live)}
        {detail}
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
