import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { View } from '../../ipc/contract';
import type { Row } from '../../profile/gestures/outline';
import { send } from '../bridge';
import { Thumbnail } from '../sight';

const MOST_SHOWN = 12;

/** The first rows, as many as there is room for. */
export function StepPreview({ steps: { revision } }: Pick<View, 'steps'>): JSX.Element {
  const [rows, setRows] = useState<Row[]>([]);
  useEffect(() => {
    void send({ type: 'rows', from: 0, count: MOST_SHOWN, open: [], find: [] }).then(
      (it) => it.ok && setRows(it.result.rows),
    );
  }, [revision]);
  return (
    <ol class="preview" aria-label="The first steps">
      {rows.map(({ from, name, text, depth, image }) => (
        <li key={from} style={{ textIndent: `${depth}em` }}>
          <b>{name}</b> {image && <Thumbnail image={image} />} {text}
        </li>
      ))}
    </ol>
  );
}
