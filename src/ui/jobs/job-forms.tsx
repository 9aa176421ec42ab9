/* The few starting points that must ask for something in the window. */

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { describeChord } from '../../profile/words';
import { t } from '../../text/current';
import { fromLocal } from '../../text/numbers';
import type { EditPatch } from '../bridge';
import { Row, Toggle, useFocusOnShow } from '../form';
import { KeyButton } from '../options/key-capture';

/** Alone it types nothing and works nothing, and yet counts as activity. */
const HARMLESS_KEY = 'Shift';
/** Many programs take five minutes without input for being away. */
const USUAL_MINUTES = '4';

export function KeyForm({ onCreate }: { onCreate(patch: EditPatch): Promise<string> }): JSX.Element {
  const [key, setKey] = useState(HARMLESS_KEY);
  const [minutes, setMinutes] = useState(USUAL_MINUTES);
  const [error, setError] = useState('');
  const done = useFocusOnShow<HTMLButtonElement>();
  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    const time = fromLocal(minutes).trim();
    setError(await onCreate({ key, interval: /\p{L}/u.test(time) ? time : `${time}m` }));
  };
  return (
    <form class="card" onSubmit={(event) => void submit(event)}>
      <KeyButton
        label={t('action.key')}
        value={key}
        takesButtons={false}
        takesEscape
        onChoose={(next) => next && setKey(next)}
      />
      <Row label={t('pace.every')} error={error}>
        {(control) => (
          <>
            <input
              {...control}
              type="text"
              value={minutes}
              onInput={({ currentTarget }) => setMinutes(currentTarget.value)}
            />
            <span>{t('pace.unit.m')}</span>
          </>
        )}
      </Row>
      <div class="buttons">
        <button type="submit" class="primary" ref={done}>
          {t('job.create')}
        </button>
      </div>
    </form>
  );
}

interface RecordProps {
  hotkey: string;
  isGame: boolean;
  onRecord(withKeys: boolean): Promise<void>;
}

export function RecordForm({ hotkey, isGame, onRecord }: RecordProps): JSX.Element {
  const [withKeys, setWithKeys] = useState(isGame);
  const start = useFocusOnShow<HTMLButtonElement>();
  return (
    <section class="card">
      <p>{t(isGame ? 'job.game.how' : 'job.chore.how', { hotkey: describeChord(hotkey) })}</p>
      <Row label={t('recorder.keys')} hint={t('job.passwords')}>
        {(control) => <Toggle {...control} isOn={withKeys} onFlip={setWithKeys} />}
      </Row>
      <div class="buttons">
        <button type="button" class="primary" ref={start} onClick={() => void onRecord(withKeys)}>
          {t('recorder.record')}
        </button>
      </div>
    </section>
  );
}
