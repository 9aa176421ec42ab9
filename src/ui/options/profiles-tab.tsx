import type { JSX } from 'preact';
import { act, type Live } from '../bridge';
import { SwitchField } from '../fields';
import { Row, TextInput, useEdit } from '../form';

const ACTIONS = {
  create: 'New',
  duplicate: 'Duplicate',
  delete: 'Delete',
  export: 'Export…',
  open: 'Open or import…',
} as const;

function Name({ name }: { name: string }): JSX.Element {
  const { error, request } = useEdit();
  // A file is not renamed at every pause in typing.
  const commit = async (text: string, isQuiet: boolean): Promise<boolean> =>
    !isQuiet && (await request({ type: 'rename', name: text }));
  return (
    <Row label="Name" error={error}>
      {(control) => <TextInput {...control} value={name} commit={commit} />}
    </Row>
  );
}

export function ProfilesTab({ view, status }: Live): JSX.Element {
  return (
    <>
      <fieldset class="card profiles" aria-label="Profiles">
        {view.profiles.map(({ name, hotkey }) => (
          <label key={name}>
            <input
              type="radio"
              name="profile"
              checked={name === status.profile}
              onChange={() => void act({ type: 'select', name })}
            />
            <span>{name}</span>
            {hotkey ? <kbd>{hotkey}</kbd> : <em class="error">cannot be read</em>}
          </label>
        ))}
      </fieldset>
      <section class="card" aria-label="Selected profile">
        <Name name={status.profile} />
        <SwitchField
          key={status.profile}
          view={view}
          name="alongside"
          label="Runs alongside other profiles"
          hint="Its own hotkey starts and stops it, and the others go on."
        />
        <div class="buttons">
          {(Object.keys(ACTIONS) as (keyof typeof ACTIONS)[]).map((type) => (
            <button type="button" key={type} onClick={() => void act({ type })}>
              {ACTIONS[type]}
            </button>
          ))}
        </div>
        <p class="hint">
          You can also drop a file on this window: a profile, or a file from TinyTask, KeymouseGo,
          PyMacroRecord, XClicker, Blur or AutoClicker.
        </p>
      </section>
    </>
  );
}
