import type { JSX } from 'preact';
import type { EditPatch } from '../bridge';
import { Row, TextInput, useEdit } from '../form';

interface Props {
  values: string[];
  labelOf(index: number): string;
  patchOf(values: string[]): EditPatch;
}

function ListRow({ values, labelOf, patchOf, index }: Props & { index: number }): JSX.Element {
  const { error, edit } = useEdit();
  const label = labelOf(index);
  return (
    <Row label={label} error={error}>
      {(control) => (
        <>
          <TextInput
            {...control}
            value={values[index] ?? ''}
            commit={(text, isQuiet) => edit(patchOf(values.with(index, text)), isQuiet)}
          />
          <button
            type="button"
            class="quiet"
            aria-label={`Remove ${label.toLowerCase()}`}
            onClick={() => void edit(patchOf(values.toSpliced(index, 1)))}
          >
            ×
          </button>
        </>
      )}
    </Row>
  );
}

/** A field that is a list, with a row to edit or remove each entry. */
export function ListRows(props: Props): JSX.Element {
  return (
    <>
      {props.values.map((_, index) => (
        <ListRow key={index} {...props} index={index} />
      ))}
    </>
  );
}
