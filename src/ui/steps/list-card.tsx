import type { JSX } from 'preact';
import { formatCount } from '../../control/status';
import type { Live } from '../bridge';
import { TextField } from '../fields';
import { More, Row, useEdit } from '../form';

const HOW =
  'A CSV or text file. In a Text step, turn on “Fill in” and write {1} or a heading such as {Name}.';

export function ListCard({ view }: Pick<Live, 'view'>): JSX.Element {
  const { error, edit, request } = useEdit();
  const { list } = view.profile;
  const hint =
    view.listRows === null ? HOW : `${formatCount(view.listRows, 'row')}. Each pass takes the next.`;
  return (
    <More title="Work through a list" isUsed={list !== null}>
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
              {list?.replace(/.*[\\/]/, '') ?? 'Choose…'}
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
    </More>
  );
}
