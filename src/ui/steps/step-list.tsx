import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Rows } from '../../app/step-editor';
import type { View } from '../../ipc/contract';
import type { Row } from '../../profile/gestures/outline';
import { t } from '../../text/current';
import type { Worded } from '../../text/translator';
import { send } from '../bridge';
import { Swatch, Thumbnail } from '../sight';
import type { Selection } from './selection';

const ROW_PX = 28;
const INDENT_PX = 14;
/** Chromium lays out nothing taller than about 33 million pixels, so a longer list scrolls in larger strides. */
const TALLEST_PX = 8_000_000;
const FETCH = { stride: 50, margin: 150, most: 400 } as const;

interface Props {
  steps: View['steps'];
  selection: Selection;
  /** The index of the step being played. */
  playing: number | undefined;
  onOpen(): void;
  onKeyDown(event: KeyboardEvent): void;
}

/** Only the rows in sight exist, and only those near them are fetched. */
export function StepList({
  steps: { count, revision },
  selection,
  playing,
  onOpen,
  onKeyDown,
}: Props): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const [{ top, height }, setViewport] = useState({ top: 0, height: 0 });
  const [page, setPage] = useState<Worded<Rows> & { from: number }>({
    from: 0,
    length: 0,
    rows: [],
    found: [],
  });
  const {
    length,
    found: [cursorRow = 0, playingRow],
  } = page;
  const { open, cursor, range } = selection;
  const fullHeight = Math.min(length * ROW_PX, TALLEST_PX);
  const stretch = fullHeight < TALLEST_PX ? 1 : (length * ROW_PX - height) / (fullHeight - height);
  const [first, inSight] = [Math.floor((top * stretch) / ROW_PX), Math.ceil(height / ROW_PX) + 1];
  const from = Math.max(0, (Math.floor(first / FETCH.stride) - 1) * FETCH.stride);
  const measure = (): void =>
    setViewport({ top: box.current?.scrollTop ?? 0, height: box.current?.clientHeight ?? 0 });
  const reveal = (row: number | undefined): void => {
    const list = box.current;
    if (!list || row === undefined) return;
    const [highest, lowest] = [row * ROW_PX, (row + 1) * ROW_PX - list.clientHeight];
    list.scrollTop = Math.min(highest, Math.max(lowest, list.scrollTop * stretch)) / stretch;
  };

  useLayoutEffect(() => {
    const observer = new ResizeObserver(measure);
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    const find = [cursor, ...(playing === undefined ? [] : [{ step: playing, isInner: true }])];
    const wanted = Math.min(FETCH.most, inSight + FETCH.margin);
    void send({ type: 'rows', from, count: wanted, open, find }).then(
      (it) => it.ok && setPage({ ...it.result, from }),
    );
  }, [from, inSight, revision, count, open, cursor, playing]);
  useLayoutEffect(() => reveal(cursorRow), [cursorRow, stretch]);
  useLayoutEffect(() => reveal(playingRow), [playingRow]);

  const navigate = (event: KeyboardEvent): void => {
    const { key, shiftKey, altKey } = event;
    const stride = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: 2 - inSight,
      PageDown: inSight - 2,
      Home: -Infinity,
      End: Infinity,
    }[key];
    const turns = { ArrowRight: 'closed', ArrowLeft: 'open' }[key];
    if (altKey || (stride === undefined && !turns)) {
      onKeyDown(event);
      return;
    }
    event.preventDefault();
    selection.perform(async () => {
      if (stride !== undefined) return await selection.moveBy(stride, shiftKey);
      const row = await selection.rowOf({ ...selection.cursor, isInner: false });
      if (!row || row.kind !== turns) return undefined;
      selection.toggle(row);
      return await selection.choose(row, false);
    });
  };
  const isSelected = (row: Row, index: number): boolean =>
    range ? row.from < range.to && row.to > range.from : index === cursorRow;
  const click = (row: Row, { shiftKey, target }: MouseEvent): void =>
    selection.perform(() => {
      if (target instanceof HTMLElement && target.matches('.twisty')) selection.toggle(row);
      return selection.choose(row, shiftKey);
    });
  const indexes = Array.from(
    { length: Math.max(0, Math.min(length - first, inSight)) },
    (_, row) => first + row,
  );
  return (
    <div
      ref={box}
      class="step-list"
      role="listbox"
      aria-label={t('options.tab.steps')}
      aria-multiselectable
      aria-activedescendant={indexes.includes(cursorRow) ? `row-${cursorRow}` : undefined}
      tabIndex={0}
      onScroll={measure}
      onKeyDown={navigate}
    >
      <div style={{ height: `${fullHeight}px` }}>
        {indexes.map((index) => {
          const row = page.rows[index - page.from];
          const isGroup = row?.kind === 'open' || row?.kind === 'closed';
          return (
            row && (
              // biome-ignore lint/a11y: the list takes the focus and the keys for its rows
              <div
                key={index}
                id={`row-${index}`}
                role="option"
                class={row.kind}
                aria-selected={isSelected(row, index)}
                aria-current={index === playingRow ? 'step' : undefined}
                aria-description={
                  isGroup
                    ? t('steps.group', { count: row.to - row.from, isOpen: row.kind === 'open' })
                    : undefined
                }
                aria-posinset={index + 1}
                aria-setsize={length}
                style={{ top: `${top + index * ROW_PX - top * stretch}px` }}
                onClick={(event) => click(row, event)}
                onDblClick={({ target }) =>
                  (target instanceof HTMLElement && target.matches('.twisty')) || onOpen()
                }
              >
                <span class="number">{row.number}</span>{' '}
                <span class="twisty" style={{ marginLeft: `${row.depth * INDENT_PX}px` }} />
                <b>{row.name}</b>
                {row.image && <Thumbnail image={row.image} />}
                {row.colour && <Swatch colour={row.colour} />} <span>{row.text}</span>
              </div>
            )
          );
        })}
      </div>
    </div>
  );
}
