import type { JSX } from 'preact';
import { formatCount } from '../../control/status';
import { fileNameOf } from '../../profile/names';
import type { Live } from '../bridge';
import { TextField } from '../fields';
import { Row, useEdit, useFocusOnShow } from '../form';

const HOW =
  'A CSV or text file. In a Text step, turn on “Fill in” and write {1} or a heading such as {Name}.';

export function ListForm({ view, onClose }: Pick<Live, 'view'> & { onClose(): void }): JSX.Element {
  const { error, edit, request } = useEdit();
  const done = useFocusOnShow<HTMLButtonElement>();
  const { list } = view.profile;
  const hint =
    view.listRows === null ? HOW : `${formatCount(view.listRows, 'row')}. Each pass takes the next.`;
  return (
    <section class="card" aria-label="Work through a list">
      <Row label="List" hint={hint} error={error}>
        {({ 'aria-invalid': _unused, ...control }) => (
          <>
            <button
              {...control}
              type="button"
              class="file"
              title={list ?? undefined}
              onClick={() => void request({ type: 'chooseList' })}
            >
              {list ? fileNameOf(list) : 'Choose…'}
            </button>
            {list && (
              <button
                type="button"
                class="quiet"
                aria-label="Remove the list"
                onClick={() => void edit({ list: null, count: view.profile.count ?? 1 })}
              >
                ×
              </button>
            )}
          </>
        )}
      </Row>
      {list && <TextField view={view} name="fromRow" label="Begin at row" />}
      <div class="buttons">
        <button type="button" class="primary" ref={done} onClick={onClose}>
          Done
        </button>
      </div>
    </section>
  );
}
