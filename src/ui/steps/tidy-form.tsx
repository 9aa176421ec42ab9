import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../../text/current';
import { fromLocal } from '../../text/numbers';
import { send, sentence } from '../bridge';
import { onEscape, Row, Toggle, useFocusOnShow } from '../form';

export function TidyForm({ onClose }: { onClose(): void }): JSX.Element {
  const [dropsTravel, setDropsTravel] = useState(true);
  const [longestWait, setLongestWait] = useState('');
  const [error, setError] = useState('');
  const first = useFocusOnShow<HTMLInputElement>();
  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    const response = await send({ type: 'tidy', dropsTravel, longestWait: fromLocal(longestWait).trim() });
    if (response.ok) onClose();
    else setError(sentence(response.error));
  };
  return (
    <form
      class="card"
      aria-label={t('tidy.do')}
      onSubmit={(event) => void submit(event)}
      onKeyDown={onEscape(onClose)}
    >
      <p>{t('tidy.how')}</p>
      <Row label={t('tidy.dropTravel')} hint={t('tidy.dropHint')}>
        {(control) => <Toggle {...control} isOn={dropsTravel} onFlip={setDropsTravel} />}
      </Row>
      <Row label={t('tidy.longestWait')} error={error}>
        {(control) => (
          <input
            {...control}
            ref={first}
            type="text"
            placeholder={t('tidy.asRecorded')}
            value={longestWait}
            onInput={({ currentTarget }) => setLongestWait(currentTarget.value)}
          />
        )}
      </Row>
      <div class="buttons">
        <button type="submit" class="primary">
          {t('tidy.do')}
        </button>
        <button type="button" onClick={onClose}>
          {t('control.cancel')}
        </button>
      </div>
    </form>
  );
}
