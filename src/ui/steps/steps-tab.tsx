import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../../text/current';
import { act, type Live } from '../bridge';
import { type Command, commandsOf } from './commands';
import { ListForm } from './list-form';
import { Recorder } from './recorder';
import { useSelection } from './selection';
import { type Edited, StepForm } from './step-form';
import { StepList } from './step-list';
import { TidyForm } from './tidy-form';
import { TimesToPlay } from './times-to-play';

export function StepsTab(live: Live): JSX.Element {
  const { steps } = live.view;
  const selection = useSelection();
  const [form, setForm] = useState<Edited | 'tidy' | 'list'>();
  const commands = commandsOf(live, selection, {
    add: (index) => setForm({ step: undefined, index, isInner: false, number: null }),
    async edit({ from: index, kind, number }) {
      const isInner = kind === 'inner';
      const step = await act({ type: 'action', index, isInner });
      if (step && step.type !== 'else' && step.type !== 'end') setForm({ step, index, isInner, number });
      return Boolean(step);
    },
    tidy: () => setForm('tidy'),
  });
  // Not disabled here: a paste may be asked for before the page has heard of the copy.
  const perform = (command: Command | undefined): void => selection.perform(() => command?.run());
  const onKeyDown = (event: KeyboardEvent): void => {
    const pressed = `${event.ctrlKey || event.metaKey ? 'Control+' : ''}${event.altKey ? 'Alt+' : ''}${event.key}`;
    const command = commands.find(({ shortcut }) => shortcut?.toLowerCase() === pressed.toLowerCase());
    if (!command) return;
    event.preventDefault();
    perform(command);
  };
  const closeForm = (chosen?: number): void => {
    if (chosen !== undefined) selection.set(chosen);
    setForm(undefined);
    requestAnimationFrame(() => document.querySelector<HTMLElement>('.step-list, .steps button')?.focus());
  };

  if (form === 'tidy') return <TidyForm onClose={() => closeForm(0)} />;
  if (form === 'list') return <ListForm view={live.view} onClose={() => closeForm()} />;
  if (form)
    return (
      <StepForm
        {...form}
        limitations={live.view.limitations}
        otherProfiles={live.view.profiles
          .map(({ name }) => name)
          .filter((name) => name !== live.status.profile)}
        onClose={(isSaved) => closeForm(isSaved ? form.index : undefined)}
      />
    );
  return (
    <>
      <section class="card steps" aria-label={t('steps.card')}>
        {steps.count > 0 ? (
          <StepList
            steps={steps}
            selection={selection}
            playing={live.status.step === null ? undefined : live.status.step - 1}
            onOpen={() => perform(commands.find(({ name }) => name === 'edit'))}
            onKeyDown={onKeyDown}
          />
        ) : (
          <p class="hint empty">{t('steps.empty')}</p>
        )}
        {['edit', 'more'].map((line) => (
          <div class="buttons" key={line}>
            {commands
              .filter((command) => command.line === line && (steps.count > 0 || command.isPossible))
              .map((command) => (
                <button
                  type="button"
                  key={command.name}
                  title={command.shortcut}
                  aria-keyshortcuts={command.shortcut}
                  aria-disabled={!command.isPossible}
                  onClick={() => command.isPossible && perform(command)}
                >
                  {t(`steps.command.${command.name}`)}
                </button>
              ))}
          </div>
        ))}
        {steps.count > 0 && (
          <TimesToPlay view={live.view}>
            <button type="button" title={t('steps.listHint')} onClick={() => setForm('list')}>
              {t('steps.list')}
            </button>
          </TimesToPlay>
        )}
      </section>
      <Recorder {...live} />
    </>
  );
}
