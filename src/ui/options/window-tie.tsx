import type { JSX } from 'preact';
import { t } from '../../text/current';
import { act, type Live, sentence } from '../bridge';
import { SwitchField, TextField } from '../fields';
import { More, RemoveButton, Row, useEdit } from '../form';
import { WindowChoice } from './window-choice';

export function WindowTie({ view, status }: Live): JSX.Element {
  const { profile, limitations } = view;
  const { error, request } = useEdit();
  const hint = limitations.apps ? sentence(limitations.apps) : t('tie.hint');
  return (
    <More title={t('tie.card')} isUsed={profile.window !== null || profile.returnPointer}>
      {profile.window === null ? (
        <Row label={t('tie.label')} hint={hint} error={error}>
          {(control) => (
            <WindowChoice
              {...control}
              prompt={t('capture.none')}
              disabled={limitations.apps !== undefined}
              textOf={({ program, title }) => title || program}
              onChoose={(window) => void request({ type: 'tieTo', window })}
            />
          )}
        </Row>
      ) : (
        <>
          <TextField view={view} name="window" label={t('tie.tiedTo')} hint={t('tie.tiedHint')}>
            <RemoveButton label={t('tie.untie')} onClick={() => void act({ type: 'tieTo', window: null })} />
          </TextField>
          <SwitchField
            view={view}
            name="background"
            label={t('tie.background')}
            unavailable={limitations.background}
            hint={t('tie.backgroundHint')}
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
            {view.action === 'sequence' ? t('tie.tryOnce') : t('tie.tryClick')}
          </button>
          <p class="hint" aria-live="polite">
            {status.last?.reason === 'count' && t('tie.sent')}
          </p>
        </div>
      ) : (
        <SwitchField
          view={view}
          name="returnPointer"
          label={t('tie.returnPointer')}
          unavailable={limitations.pointer}
        />
      )}
    </More>
  );
}
