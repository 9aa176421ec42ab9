import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Step } from '../../profile/steps';
import { act, type Live } from '../bridge';
import { TextField } from '../fields';
import { Recorder } from './recorder';
import { StepForm } from './step-form';
import { StepList } from './step-list';

interface Command {
  label: string;
  /** As `aria-keyshortcuts` spells it. */
  shortcut: string;
  isPossible: boolean;
  run(): unknown;
}

export function StepsTab(live: Live): JSX.Element {
  const { steps } = live.view;
  const [wanted, select] = useState(0);
  const [form, setForm] = useState<{ step: Step | undefined; index: number }>();
  const isBusy = useRef(false);
  const selected = Math.min(wanted, steps.count - 1);
  const read = async (from: number, count: number): Promise<Step[]> =>
    (await act({ type: 'steps', from, count })) ?? [];

  const edit = async (): Promise<void> => setForm({ step: (await read(selected, 1))[0], index: selected });
  const swap = async (index: number, next: number): Promise<void> => {
    const insert = (await read(index, 2)).reverse().map((step) => ({ ...step }));
    await act({ type: 'splice', index, remove: 2, insert });
    select(next);
  };
  const commands: Command[] = [
    {
      label: 'Add',
      shortcut: 'Insert',
      isPossible: true,
      run: () => setForm({ step: undefined, index: selected + 1 }),
    },
    { label: 'Edit', shortcut: 'Enter', isPossible: selected >= 0, run: edit },
    {
      label: 'Up',
      shortcut: 'Alt+ArrowUp',
      isPossible: selected > 0,
      run: () => swap(selected - 1, selected - 1),
    },
    {
      label: 'Down',
      shortcut: 'Alt+ArrowDown',
      isPossible: selected < steps.count - 1,
      run: () => swap(selected, selected + 1),
    },
    {
      label: 'Delete',
      shortcut: 'Delete',
      isPossible: selected >= 0,
      run: () => act({ type: 'splice', index: selected, remove: 1, insert: [] }),
    },
    { label: 'Undo', shortcut: 'Control+Z', isPossible: steps.canUndo, run: () => act({ type: 'undo' }) },
  ];
  /** One at a time: a second move that read its steps before the first was stored would double one. */
  const perform = async (command: Command): Promise<void> => {
    if (isBusy.current || !command.isPossible) return;
    isBusy.current = true;
    await command.run();
    isBusy.current = false;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const pressed = `${event.ctrlKey || event.metaKey ? 'Control+' : ''}${event.altKey ? 'Alt+' : ''}${event.key}`;
    const command = commands.find(({ shortcut }) => shortcut.toLowerCase() === pressed.toLowerCase());
    if (!command) return;
    event.preventDefault();
    void perform(command);
  };
  const closeForm = (isSaved: boolean): void => {
    if (isSaved && form) select(form.index);
    setForm(undefined);
    requestAnimationFrame(() => document.querySelector<HTMLElement>('.step-list, .steps button')?.focus());
  };

  if (form) return <StepForm {...form} onClose={closeForm} />;
  return (
    <>
      <section class="card steps" aria-label="Sequence">
        {steps.count > 0 ? (
          <StepList
            steps={steps}
            selected={selected}
            onSelect={select}
            onOpen={() => void edit()}
            onKeyDown={onKeyDown}
          />
        ) : (
          <p class="hint empty">
            No steps yet. Add or record some, and they are played in place of the plain click.
          </p>
        )}
        <div class="buttons">
          {commands.map((command) => (
            <button
              type="button"
              key={command.label}
              title={command.shortcut}
              aria-keyshortcuts={command.shortcut}
              aria-disabled={!command.isPossible}
              onClick={() => void perform(command)}
            >
              {command.label}
            </button>
          ))}
        </div>
        {steps.count > 0 && <TextField view={live.view} name="speed" label="Playback speed" />}
      </section>
      <Recorder {...live} />
    </>
  );
}
