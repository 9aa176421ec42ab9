import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { View } from '../../ipc/contract';
import type { Row } from '../../profile/gestures/outline';
import { t } from '../../text/current';
import type { Worded } from '../../text/translator';
import { send } from '../bridge';
import { Thumbnail } from '../sight';

const MOST_SHOWN = 24;

const onlyActions = (rows: Worded<Row>[]): Worded<Row>[] =>
  rows.length > 1 ? rows.filter(({ number }) => number !== null) : rows;

/** The first rows, as many as there is room for. */
export function StepPreview({ steps: { revision } }: Pick<View, 'steps'>): JSX.Element {
  const [rows, setRows] = useState<Worded<Row>[]>([]);
  useEffect(() => {
    void send({ type: 'rows', from: 0, count: MOST_SHOWN, open: [], find: [] }).then(
      (it) => it.ok && setRows(onlyActions(it.result.rows)),
    );
  }, [revision]);
  return (
    <ol class="preview" aria-label={t('steps.first')}>
      {rows.map(({ from, name, text, depth, image }) => (
        <li key={from} style={{ textIndent: `${depth}em` }}>
          <b>{name}</b> {image && <Thumbnail image={image} />} {text}
        </li>
      ))}
    </ol>
  );
}
