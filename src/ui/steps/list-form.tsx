import type { JSX } from 'preact';
import { fileNameOf } from '../../profile/names';
import { t } from '../../text/current';
import type { Live } from '../bridge';
import { TextField } from '../fields';
import { onEscape, RemoveButton, Row, useEdit, useFocusOnShow } from '../form';

export function ListForm({ view, onClose }: Pick<Live, 'view'> & { onClose(): void }): JSX.Element {
  const { error, edit, request } = useEdit();
  const done = useFocusOnShow<HTMLButtonElement>();
  const { list } = view.profile;
  const hint = view.listRows === null ? t('steps.listHow') : t('steps.listRows', { count: view.listRows });
  return (
    <section class="card" onKeyDown={onEscape(onClose)} aria-label={t('steps.listCard')}>
      <Row label={t('steps.listLabel')} hint={hint} error={error}>
        {({ 'aria-invalid': _unused, ...control }) => (
          <>
            <button
              {...control}
              type="button"
              class="file"
              title={list ?? undefined}
              onClick={() => void request({ type: 'chooseList' })}
            >
              {list ? fileNameOf(list) : t('control.choose')}
            </button>
            {list && (
              <RemoveButton
                label={t('steps.removeList')}
                onClick={() => void edit({ list: null, count: view.profile.count ?? 1 })}
              />
            )}
          </>
        )}
      </Row>
      {list && <TextField view={view} name="fromRow" label={t('steps.fromRow')} />}
      <div class="buttons">
        <button type="button" class="primary" ref={done} onClick={onClose}>
          {t('control.done')}
        </button>
      </div>
    </section>
  );
}
