import { useRef, useState } from 'preact/hooks';
import type { Row } from '../../profile/gestures/outline';
import type { Span } from '../../profile/step-edits';
import { send } from '../bridge';

const MOST_OPEN = 1000;

/** Kept in steps, not rows, since an edit may regroup the rows. */
export class Selection {
  /** The first steps of the rows that show theirs. */
  open: number[] = [];
  /** The end that the arrow keys move. */
  cursor = { step: 0, isInner: false };
  /** Undefined while it is just the row at the cursor. */
  range: Span | undefined;
  private anchor: Span | undefined;
  private queue = Promise.resolve();

  constructor(private readonly onChange: () => void) {}

  /** One at a time: each action reads the rows that the last has left. */
  perform(action: () => unknown): void {
    this.queue = this.queue.then(action).then(this.onChange, this.onChange);
  }

  async rowAt(index: number): Promise<Row | undefined> {
    if (index < 0) return undefined;
    const response = await send({ type: 'rows', from: index, count: 1, open: this.open, find: [] });
    return response.ok ? response.result.rows[0] : undefined;
  }

  /** The row that holds a step, and how many rows there are. */
  async locate({ step, isInner } = this.cursor): Promise<{ index: number; length: number }> {
    const response = await send({
      type: 'rows',
      from: 0,
      count: 0,
      open: this.open,
      find: [{ step, isInner }],
    });
    return response.ok
      ? { index: response.result.found[0] ?? -1, length: response.result.length }
      : { index: -1, length: 0 };
  }

  async rowOf(place = this.cursor): Promise<Row | undefined> {
    return await this.rowAt((await this.locate(place)).index);
  }

  async span(): Promise<Span> {
    const { from, to } = this.range ?? (await this.rowOf()) ?? { from: 0, to: 0 };
    return { from, to };
  }

  async choose(row: Row | undefined, extending: boolean): Promise<void> {
    if (!row) return;
    this.anchor = extending ? (this.anchor ?? (await this.span())) : undefined;
    this.cursor = { step: row.from, isInner: row.kind === 'inner' };
    this.range = this.anchor && {
      from: Math.min(this.anchor.from, row.from),
      to: Math.max(this.anchor.to, row.to),
    };
  }

  async moveBy(rows: number, extending: boolean): Promise<void> {
    const { index, length } = await this.locate();
    await this.choose(await this.rowAt(Math.max(0, Math.min(length - 1, index + rows))), extending);
  }

  /** After an edit. A number is the row that holds that step. */
  set(where: Span | number): void {
    this.cursor = { ...this.cursor, step: typeof where === 'number' ? where : where.from };
    this.range = typeof where === 'number' ? undefined : where;
    this.anchor = undefined;
  }

  toggle({ kind, from }: Row): void {
    if (kind === 'closed') this.open = [...this.open, from].slice(-MOST_OPEN);
    if (kind === 'open') this.open = this.open.filter((each) => each !== from);
  }
}

export function useSelection(): Selection {
  const [, setChanges] = useState(0);
  const selection = useRef<Selection | undefined>(undefined);
  selection.current ??= new Selection(() => setChanges((count) => count + 1));
  return selection.current;
}
