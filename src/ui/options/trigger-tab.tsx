import type { JSX } from 'preact';
import { BUTTON_INPUTS } from '../../profile/inputs';
import { repeatsHotkey } from '../../profile/profile';
import { t } from '../../text/current';
import type { EditPatch, Live } from '../bridge';
import { type Choice, SelectField, SettingSwitch, Switch, SwitchField, TextField } from '../fields';
import { KeyCapture } from './key-capture';
import { ProgramsAndZones } from './programs-and-zones';

/** Longer than a click, and short enough not to be waited for. */
const HOLD_MS = 250;
const OTHER_KEYS = ['pauseKey', 'fasterKey', 'slowerKey'] as const;

export function TriggerTab({ view, status }: Live): JSX.Element {
  const { profile, limitations } = view;
  const modes: Choice[] = [
    ['toggle', t('trigger.toggle')],
    ['hold', t('trigger.hold'), limitations.hold],
    ...(view.action === 'click' && !profile.scroll
      ? [
          [
            'repeat',
            profile.key ? t('trigger.repeatKey', { key: profile.key }) : t('trigger.repeatButton'),
            limitations.repeatHotkey,
          ] satisfies Choice,
        ]
      : []),
    ['dwell', t('trigger.dwell'), limitations.pointer],
  ];
  const isShared = view.profiles.some(
    ({ name, hotkey }) => name !== status.profile && hotkey === profile.hotkey,
  );
  const sharing = isShared ? t('trigger.shared') : view.hotkeyHint;
  const isDwell = profile.mode === 'dwell';
  const repeats = repeatsHotkey({ ...profile, steps: [] }) && view.action === 'click';
  const patchOfMode = (mode: string): EditPatch => {
    if (mode === 'repeat')
      return {
        mode: 'hold',
        hotkey: profile.key ?? BUTTON_INPUTS[profile.button],
        // The user's hotkey gets a new job, and comes back with the next mode.
        switchKey: profile.hotkey === (profile.key ?? BUTTON_INPUTS[profile.button]) ? null : profile.hotkey,
        delay: `${profile.delay || HOLD_MS}ms`,
      };
    return repeats ? { mode, hotkey: profile.switchKey, delay: null } : { mode };
  };
  const otherKeys = (status.togetherWith ? [] : OTHER_KEYS).filter(
    (name) => name === 'pauseKey' || view.usesRate || profile[name],
  );
  return (
    <>
      {status.togetherWith && (
        <p class="notice info">{t('trigger.togetherWith', { name: status.togetherWith })}</p>
      )}
      <section class="card" aria-label={t('trigger.card')} hidden={status.togetherWith !== null}>
        {repeats ? (
          <KeyCapture
            name="switchKey"
            label={t('trigger.switchKey')}
            value={profile.switchKey}
            takesButtons={!limitations.mouseHotkey}
          />
        ) : (
          <KeyCapture
            name="hotkey"
            label={t('trigger.hotkey')}
            value={profile.hotkey}
            takesButtons={!limitations.mouseHotkey}
            hint={sharing}
          />
        )}
        <SelectField
          label={t('trigger.mode')}
          value={repeats ? 'repeat' : profile.mode}
          choices={modes}
          patchOf={patchOfMode}
          hint={isDwell ? t('trigger.dwellHint') : undefined}
        />
        {repeats && (
          <TextField
            view={view}
            name="delay"
            label={t('trigger.holdFor')}
            placeholder={`${HOLD_MS}ms`}
            hint={t('trigger.holdHint')}
          />
        )}
        {isDwell && <TextField view={view} name="dwellTime" label={t('trigger.restFor')} />}
        {isDwell && (
          <TextField
            view={view}
            name="dwellRadius"
            label={t('trigger.within')}
            hint={t('trigger.withinHint')}
          />
        )}
        {isDwell && (
          <Switch
            label={t('trigger.dwellAtLogin')}
            hint={t('trigger.dwellAtLoginHint')}
            isOn={view.settings.dwellAtLogin && view.startsAtLogin}
            requestOf={(isOn) => ({ type: 'setting', name: 'dwellAtLogin', isOn })}
          />
        )}
        <SwitchField
          view={view}
          name="hideHotkey"
          label={t('trigger.hide')}
          unavailable={limitations.hideHotkey}
        />
      </section>
      <section class="card" aria-label={t('trigger.duringRun')}>
        {otherKeys.map((name) => (
          <KeyCapture
            key={name}
            name={name}
            label={t(`trigger.${name}`)}
            value={profile[name]}
            takesButtons={!limitations.mouseHotkey}
          />
        ))}
        {(!isDwell || profile.pauseOnMove) && (
          <SwitchField
            view={view}
            name="pauseOnMove"
            label={t('trigger.pauseOnMove')}
            unavailable={limitations.pointer}
          />
        )}
      </section>
      <ProgramsAndZones view={view} />
      <section class="card" aria-label={t('trigger.allProfiles')}>
        {(status.others.length > view.companions.length || view.settings.stopKey) && (
          <KeyCapture
            name="stopKey"
            label={t('trigger.stopKey')}
            value={view.settings.stopKey}
            takesButtons={!limitations.mouseHotkey}
          />
        )}
        {!limitations.record && (
          <KeyCapture
            name="recordKey"
            label={t('trigger.recordKey')}
            value={view.settings.recordKey}
            takesButtons={!limitations.mouseHotkey}
            hint={t('trigger.recordKeyHint')}
          />
        )}
        <SettingSwitch
          view={view}
          name="hotkeysOn"
          label={t('trigger.hotkeysOn')}
          hint={t('trigger.hotkeysHint')}
        />
      </section>
    </>
  );
}
