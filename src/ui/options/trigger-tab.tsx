import type { JSX } from 'preact';
import type { Live } from '../bridge';
import { type Choice, SelectField, SettingSwitch, Switch, SwitchField, TextField } from '../fields';
import { KeyCapture } from './key-capture';

const OTHER_KEYS = [
  ['pauseKey', 'Pause key'],
  ['fasterKey', 'Faster key'],
  ['slowerKey', 'Slower key'],
] as const;

export function TriggerTab({ view, status }: Live): JSX.Element {
  const { profile, limitations } = view;
  const modes: Choice[] = [
    ['toggle', 'Start and stop'],
    ['hold', 'Click while held', limitations.hold],
    ['dwell', 'Dwell clicking', limitations.pointer],
  ];
  const isShared = view.profiles.some(
    ({ name, hotkey }) => name !== status.profile && hotkey === profile.hotkey,
  );
  const sharing = isShared ? 'Other profiles have it too; it starts the selected one.' : view.hotkeyHint;
  const isDwell = profile.mode === 'dwell';
  const otherKeys = OTHER_KEYS.filter(([name]) => name === 'pauseKey' || view.usesRate || profile[name]);
  return (
    <>
      <section class="card" aria-label="This profile's trigger">
        <KeyCapture
          name="hotkey"
          label="Hotkey"
          value={profile.hotkey}
          takesButtons={!limitations.mouseHotkey}
          hint={sharing}
        />
        <SelectField
          label="Mode"
          value={profile.mode}
          choices={modes}
          patchOf={(mode) => ({ mode })}
          hint={isDwell ? 'Rest the pointer to click. Rest on the bar to pause.' : undefined}
        />
        {isDwell && <TextField view={view} name="dwellTime" label="Rest for" />}
        {isDwell && (
          <TextField
            view={view}
            name="dwellRadius"
            label="Within"
            hint="Pixels that the pointer may drift."
          />
        )}
        {isDwell && (
          <Switch
            label="Dwell from login"
            hint="Staccato starts at login, already dwelling."
            isOn={view.settings.dwellAtLogin && view.startsAtLogin}
            requestOf={(isOn) => ({ type: 'setting', name: 'dwellAtLogin', isOn })}
          />
        )}
        <SwitchField
          view={view}
          name="hideHotkey"
          label="Hide the hotkey from other apps"
          unavailable={limitations.hideHotkey}
        />
      </section>
      <section class="card" aria-label="During a run">
        {otherKeys.map(([name, label]) => (
          <KeyCapture
            key={name}
            name={name}
            label={label}
            value={profile[name]}
            takesButtons={!limitations.mouseHotkey}
          />
        ))}
        {(!isDwell || profile.pauseOnMove) && (
          <SwitchField
            view={view}
            name="pauseOnMove"
            label="Pause while the pointer moves"
            unavailable={limitations.pointer}
          />
        )}
      </section>
      <section class="card" aria-label="All profiles">
        <SettingSwitch
          view={view}
          name="hotkeysOn"
          label="Hotkeys on"
          hint="For every profile. When off, a hotkey can still stop a run."
        />
      </section>
    </>
  );
}
