import type { Live } from '../bridge';
import { act } from '../bridge';
import type { Selection } from './selection';

export interface Command {
  label: string;
  /** As `aria-keyshortcuts` spells it. */
  shortcut?: string;
  /** Which line of buttons it is on; none if it has only its key. */
  line?: 'edit' | 'more';
  isPossible: boolean;
  run(): unknown;
}

export interface Dialogs {
  add(index: number): void;
  edit(index: number): Promise<void>;
  tidy(): void;
}

export function commandsOf(
  { view: { steps }, status }: Live,
  selection: Selection,
  dialogs: Dialogs,
): Command[] {
  const hasSteps = steps.count > 0;
  const canPlay = hasSteps && status.state === 'idle';

  const edit = async (): Promise<void> => {
    const row = await selection.rowOf();
    if (row?.kind === 'open' || row?.kind === 'closed') selection.toggle(row);
    else if (row) await dialogs.edit(row.from);
  };
  /** Past the whole row beside it, or past one step within a row that is open. */
  const move = async (isUp: boolean): Promise<void> => {
    const { from, to } = await selection.span();
    const step = isUp ? from - 1 : to;
    const beside = step >= 0 && (await selection.rowOf({ step, isInner: selection.cursor.isInner }));
    if (!beside || beside.to <= step) return;
    const span = isUp ? { from: beside.from, to } : { from, to: beside.to };
    await act({ type: 'swapSteps', span, middle: isUp ? from : to });
    const start = isUp ? span.from : span.to - (to - from);
    selection.set({ from: start, to: start + to - from });
  };
  const copy = async (): Promise<unknown> => await act({ type: 'copySteps', span: await selection.span() });
  const remove = async (): Promise<void> => {
    const span = await selection.span();
    await act({ type: 'removeSteps', span });
    selection.set(span.from);
  };
  const paste = async (): Promise<void> => {
    const { to: from } = await selection.span();
    const count = await act({ type: 'pasteSteps', index: from });
    if (count) selection.set({ from, to: from + count });
  };
  const undo = async (): Promise<void> => {
    await act({ type: 'undo' });
    selection.set(selection.cursor.step);
  };
  const play = async (toTheEnd: boolean): Promise<unknown> => {
    const { from, to } = await selection.span();
    return await act({ type: 'playSteps', span: { from, to: toTheEnd ? steps.count : to } });
  };

  return [
    {
      label: 'Add',
      shortcut: 'Insert',
      line: 'edit',
      isPossible: true,
      run: async () => dialogs.add((await selection.span()).to),
    },
    { label: 'Edit', shortcut: 'Enter', line: 'edit', isPossible: hasSteps, run: edit },
    {
      label: 'Up',
      shortcut: 'Alt+ArrowUp',
      line: 'edit',
      isPossible: steps.count > 1,
      run: () => move(true),
    },
    {
      label: 'Down',
      shortcut: 'Alt+ArrowDown',
      line: 'edit',
      isPossible: steps.count > 1,
      run: () => move(false),
    },
    { label: 'Copy', shortcut: 'Control+C', line: 'edit', isPossible: hasSteps, run: copy },
    { label: 'Paste', shortcut: 'Control+V', line: 'edit', isPossible: steps.canPaste, run: paste },
    { label: 'Delete', shortcut: 'Delete', line: 'edit', isPossible: hasSteps, run: remove },
    { label: 'Cut', shortcut: 'Control+X', isPossible: hasSteps, run: () => copy().then(remove) },
    {
      label: 'Select all',
      shortcut: 'Control+A',
      isPossible: hasSteps,
      run: () => selection.set({ from: 0, to: steps.count }),
    },
    { label: 'Undo', shortcut: 'Control+Z', line: 'more', isPossible: steps.canUndo, run: undo },
    { label: 'Tidy…', line: 'more', isPossible: hasSteps, run: dialogs.tidy },
    { label: 'Play from here', line: 'more', isPossible: canPlay, run: () => play(true) },
    { label: 'Play selection', line: 'more', isPossible: canPlay, run: () => play(false) },
  ];
}
