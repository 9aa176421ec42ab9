import type { JSX } from 'preact';
import { BUTTONS } from '../../profile/inputs';
import { SCROLL_DIRECTIONS } from '../../profile/profile';
import { t } from '../../text/current';
import { act, type EditPatch, type TabProps } from '../bridge';
import { type Choice, SelectField, Switch, TextField } from '../fields';
import { RemoveButton } from '../form';
import { KeyCapture } from './key-capture';
import { Where } from './where';
import { WindowTie } from './window-tie';

const WHEEL = 'wheel ';

function Companions({ view, status, onJob }: TabProps): JSX.Element {
  const cannotLead =
    view.profile.mode === 'dwell' || (view.profile.alongside === true && !status.togetherWith);
  return (
    <section class="card" aria-label={t('job.also')} hidden={cannotLead}>
      {view.companions.map(({ name, summary }) => (
        <div class="buttons spread" key={name}>
          <span class="companion-summary">{summary}</span>
          <button
            type="button"
            aria-label={t('action.editOther', { name })}
            onClick={() => void act({ type: 'select', name })}
          >
            {t('steps.command.edit')}
          </button>
          {name !== status.togetherWith && (
            <RemoveButton
              label={t('control.remove', { label: name })}
              onClick={() => void act({ type: 'delete', name })}
            />
          )}
        </div>
      ))}
      <div class="buttons">
        <button type="button" onClick={() => onJob('companion')}>
          {t('action.alsoDo')}
        </button>
        <p class="hint">{t('action.alsoHint')}</p>
      </div>
    </section>
  );
}

export function ActionTab(props: TabProps): JSX.Element {
  const { view, status } = props;
  const { profile, limitations } = view;
  const targets: Choice[] = [
    ...BUTTONS.map(
      (button, index): Choice => [
        button,
        t(`button.name.${button}`),
        index < 3 ? undefined : limitations.sideButtons,
      ],
    ),
    ['key', t('action.aKey'), limitations.keys],
    ...SCROLL_DIRECTIONS.map((direction): Choice => [`${WHEEL}${direction}`, t(`action.wheel.${direction}`)]),
  ];
  const counts = [...new Set([1, 2, 3, profile.clicks])].map(
    (count): Choice => [String(count), t('action.clicks', { count })],
  );
  const patchOf = (target: string): EditPatch => {
    if (target.startsWith(WHEEL)) return { scroll: target.slice(WHEEL.length), press: null };
    return target === 'key' ? { key: profile.hotkey === 'Space' ? 'Enter' : 'Space' } : { button: target };
  };
  const replacement =
    profile.mode === 'dwell'
      ? t('action.replacedByDwell')
      : view.steps.count > 0 && t('action.replacedBySteps');
  return (
    <>
      {replacement && <p class="notice info">{replacement}</p>}
      <section class="card" aria-label={t('action.card')}>
        <SelectField
          label={t('action.press')}
          value={profile.scroll ? `${WHEEL}${profile.scroll}` : profile.key ? 'key' : profile.button}
          choices={targets}
          patchOf={patchOf}
        />
        {profile.key && (
          <KeyCapture name="key" label={t('action.key')} value={profile.key} takesButtons={false} />
        )}
        <SelectField
          label={t('action.eachTime')}
          value={String(profile.clicks)}
          choices={counts}
          patchOf={(clicks) => ({ clicks })}
        />
        {!profile.scroll && (
          <Switch
            label={t('action.keepDown')}
            isOn={profile.press === 'hold'}
            requestOf={(isOn) => ({ type: 'edit', patch: { press: isOn ? 'hold' : null } })}
          />
        )}
        {profile.press !== 'hold' && !profile.scroll && (
          <TextField
            view={view}
            name="press"
            placeholder={t('action.automatic')}
            label={t('action.pressLength')}
            hint={view.paceAdvice ?? t('action.pressHint')}
          />
        )}
      </section>
      <Where view={view} />
      <WindowTie view={view} status={status} />
      <Companions {...props} />
    </>
  );
}
