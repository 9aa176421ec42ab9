import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { t } from '../../text/current';
import { act, type TabProps } from '../bridge';
import { SwitchField } from '../fields';
import { Row, useEdit } from '../form';
import { keyName } from '../run-control';

const COMMANDS = ['duplicate', 'delete', 'export', 'open'] as const;

/** A file is not renamed at every pause in typing, so this waits until the field is left. */
function Name({ name }: { name: string }): JSX.Element {
  const { error, request } = useEdit();
  const [draft, setDraft] = useState(name);
  useLayoutEffect(() => setDraft(name), [name]);
  return (
    <Row label={t('profiles.name')} error={error}>
      {(control) => (
        <input
          {...control}
          type="text"
          value={draft}
          onInput={({ currentTarget }) => setDraft(currentTarget.value)}
          onChange={({ currentTarget }) => void request({ type: 'rename', name: currentTarget.value })}
        />
      )}
    </Row>
  );
}

export function ProfilesTab({ view, status, onJob }: TabProps): JSX.Element {
  return (
    <>
      <fieldset class="card profiles" aria-label={t('options.tab.profiles')}>
        {view.profiles.map(({ name, hotkey }) => (
          <label key={name}>
            <input
              type="radio"
              name="profile"
              checked={name === status.profile}
              onChange={() => void act({ type: 'select', name })}
            />
            <span>{name}</span>
            {hotkey ? <kbd>{keyName(hotkey)}</kbd> : <em class="error">{t('profiles.unreadable')}</em>}
          </label>
        ))}
      </fieldset>
      <section class="card" aria-label={t('profiles.selected')}>
        <Name name={status.profile} />
        <SwitchField
          key={status.profile}
          view={view}
          name="alongside"
          label={t('profiles.beside')}
          hint={t('profiles.besideHint')}
        />
        <div class="buttons">
          <button type="button" onClick={() => onJob('new')}>
            {t('profiles.new')}
          </button>
          {COMMANDS.map((type) => (
            <button type="button" key={type} onClick={() => void act({ type })}>
              {t(`profiles.${type}`)}
            </button>
          ))}
        </div>
        <p class="hint">{t('profiles.dropHint')}</p>
      </section>
    </>
  );
}
