import type { JSX } from 'preact';
import { t, worded } from '../../text/current';
import { asSentence, listed, say, sentences } from '../../text/words';
import { useLive } from '../bridge';
import { keyName, StateDot, stateLineOf } from '../run-control';

function withStopKey(state: string, hotkey: string | null | undefined): string {
  return hotkey ? worded(sentences(asSentence(state), say('hint.stopsIt', { key: keyName(hotkey) }))) : state;
}

export function RecordingBadge(): JSX.Element {
  const hotkey = useLive()?.status.hotkey;
  return <main class="badge">● {withStopKey(t('state.recording'), hotkey)}</main>;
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
          {t('join.place', {
            place: t('state.running'),
            what: listed(...busy.map(({ profile }) => profile)),
          })}
        </span>
      </main>
    );
  return (
    <main class="badge quiet">
      <span>
        <StateDot status={live.status} />
        {withStopKey(stateLineOf(live), why ? null : hotkey)}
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
