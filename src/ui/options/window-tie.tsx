import type { JSX } from 'preact';
import { act, type Live, sentence } from '../bridge';
import { SwitchField, TextField } from '../fields';
import { More, Row, useEdit } from '../form';
import { WindowChoice } from './window-choice';

export function WindowTie({ view, status }: Live): JSX.Element {
  const { profile, limitations } = view;
  const { error, request } = useEdit();
  const hint = limitations.apps
    ? sentence(limitations.apps)
    : 'Points and steps then follow that window, wherever it is moved.';
  return (
    <More title="Window and pointer" isUsed={profile.window !== null || profile.returnPointer}>
      {profile.window === null ? (
        <Row label="Tie to a window" hint={hint} error={error}>
          {(control) => (
            <WindowChoice
              {...control}
              prompt="None"
              disabled={limitations.apps !== undefined}
              textOf={({ program, title }) => title || program}
              onChoose={(window) => void request({ type: 'tieTo', window })}
            />
          )}
        </Row>
      ) : (
        <>
          <TextField
            view={view}
            name="window"
            label="Tied to"
            hint="Part of its title or its program’s name."
          >
            <button
              type="button"
              class="quiet"
              aria-label="Untie it"
              onClick={() => void act({ type: 'tieTo', window: null })}
            >
              ×
            </button>
          </TextField>
          <SwitchField
            view={view}
            name="background"
            label="Click in the background"
            unavailable={limitations.background}
            hint="You keep your pointer. Not every program takes such clicks."
          />
        </>
      )}
      {profile.background ? (
        <div class="buttons">
          <button
            type="button"
            disabled={status.state !== 'idle'}
            onClick={() => void act({ type: 'tryOnce' })}
          >
            {view.action === 'sequence' ? 'Try it once' : 'Try one click'}
          </button>
          <p class="hint" aria-live="polite">
            {status.last?.reason === 'count' && 'Sent. Did the program react?'}
          </p>
        </div>
      ) : (
        <SwitchField
          view={view}
          name="returnPointer"
          label="Put the pointer back"
          unavailable={limitations.pointer}
        />
      )}
    </More>
  );
}
