import type { JSX } from 'preact';
import { t } from '../../text/current';
import { act, type EditPatch, type Live } from '../bridge';
import { RemoveButton } from '../form';
import { TextRow } from '../text-row';

interface Props extends Pick<Live, 'view'> {
  field: string;
  values: string[];
  labelOf(number: number): string;
  /** What else changes when the last entry goes. */
  whenEmptied?: EditPatch;
}

/** A field that is a list, with a row to edit or remove each entry. */
export function ListRows({ view, field, values, labelOf, whenEmptied }: Props): JSX.Element {
  const patchOf = (next: string[]): EditPatch => ({ [field]: next, ...(next.length === 0 && whenEmptied) });
  return (
    <>
      {values.map((value, index) => (
        <TextRow
          key={index}
          view={view}
          field={field}
          slot={index}
          label={labelOf(index + 1)}
          value={value}
          patchOf={(text) => patchOf(values.with(index, text))}
        >
          <RemoveButton
            label={t('control.remove', { label: labelOf(index + 1) })}
            onClick={() => void act({ type: 'edit', patch: patchOf(values.toSpliced(index, 1)) })}
          />
        </TextRow>
      ))}
    </>
  );
}
