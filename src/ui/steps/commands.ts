import type { Row } from '../../profile/gestures/outline';
import type { Live } from '../bridge';
import { act } from '../bridge';
import type { Selection } from './selection';

export interface Command {
  name:
    | 'add'
    | 'edit'
    | 'up'
    | 'down'
    | 'copy'
    | 'paste'
    | 'delete'
    | 'cut'
    | 'selectAll'
    | 'undo'
    | 'tidy'
    | 'playOn'
    | 'playSelection';
  /** As `aria-keyshortcuts` spells it. */
  shortcut?: string;
  /** Which line of buttons it is on; none if it has only its key. */
  line?: 'edit' | 'more';
  isPossible: boolean;
  run(): unknown;
}

export interface Dialogs {
  add(index: number): void;
  /** False if the row cannot be edited as a whole. */
  edit(row: Row): Promise<boolean>;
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
    if (row && !(await dialogs.edit(row))) selection.toggle(row);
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
      name: 'add',
      shortcut: 'Insert',
      line: 'edit',
      isPossible: true,
      run: async () => dialogs.add((await selection.span()).to),
    },
    { name: 'edit', shortcut: 'Enter', line: 'edit', isPossible: hasSteps, run: edit },
    {
      name: 'up',
      shortcut: 'Alt+ArrowUp',
      line: 'edit',
      isPossible: steps.count > 1,
      run: () => move(true),
    },
    {
      name: 'down',
      shortcut: 'Alt+ArrowDown',
      line: 'edit',
      isPossible: steps.count > 1,
      run: () => move(false),
    },
    { name: 'copy', shortcut: 'Control+C', line: 'edit', isPossible: hasSteps, run: copy },
    { name: 'paste', shortcut: 'Control+V', line: 'edit', isPossible: steps.canPaste, run: paste },
    { name: 'delete', shortcut: 'Delete', line: 'edit', isPossible: hasSteps, run: remove },
    { name: 'cut', shortcut: 'Control+X', isPossible: hasSteps, run: () => copy().then(remove) },
    {
      name: 'selectAll',
      shortcut: 'Control+A',
      isPossible: hasSteps,
      run: () => selection.set({ from: 0, to: steps.count }),
    },
    { name: 'undo', shortcut: 'Control+Z', line: 'more', isPossible: steps.canUndo, run: undo },
    { name: 'tidy', line: 'more', isPossible: hasSteps, run: dialogs.tidy },
    { name: 'playOn', line: 'more', isPossible: canPlay, run: () => play(true) },
    { name: 'playSelection', line: 'more', isPossible: canPlay, run: () => play(false) },
  ];
}
