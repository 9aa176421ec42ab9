import type { JSX } from 'preact';
import type { ImportProgress as Progress } from '../app/import/file-import';
import { t } from '../text/current';
import { send } from './bridge';

export function ImportProgress({ name, fraction }: Progress): JSX.Element {
  return (
    <div class="notice importing">
      <label for="import-progress">
        <span>{t('home.importing', { name })}</span>
        {/* A bar that has had a value cannot be made indeterminate again. */}
        <progress id="import-progress" key={fraction === null} value={fraction ?? undefined} />
      </label>
      <button type="button" onClick={() => void send({ type: 'cancelImport' })}>
        {t('control.cancel')}
      </button>
    </div>
  );
}
