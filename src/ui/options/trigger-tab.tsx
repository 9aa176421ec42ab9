import type { JSX } from 'preact';
import { BUTTON_INPUTS } from '../../profile/inputs';
import { repeatsHotkey } from '../../profile/profile';
import type { EditPatch, Live } from '../bridge';
import { type Choice, SelectField, SettingSwitch, Switch, SwitchField, TextField } from '../fields';
import { KeyCapture } from './key-capture';
import { ProgramsAndZones } from './programs-and-zones';

/** Longer than a click, and short enough not to be waited for. */
const HOLD_MS = 250;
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
    ...(view.action === 'click' && !profile.scroll
      ? [
          [
            'repeat',
            `Hold ${profile.key ?? profile.button} to repeat`,
            limitations.repeatHotkey,
          ] satisfies Choice,
        ]
      : []),
    ['dwell', 'Dwell clicking', limitations.pointer],
  ];
  const isShared = view.profiles.some(
    ({ name, hotkey }) => name !== status.profile && hotkey === profile.hotkey,
  );
  const sharing = isShared ? 'Other profiles have it too; it starts the selected one.' : view.hotkeyHint;
  const isDwell = profile.mode === 'dwell';
  const repeats = repeatsHotkey({ ...profile, steps: [] }) && view.action === 'click';
  const patchOfMode = (mode: string): EditPatch => {
    if (mode === 'repeat')
      return {
        mode: 'hold',
        hotkey: profile.key ?? BUTTON_INPUTS[profile.button],
        delay: `${profile.delay || HOLD_MS}ms`,
      };
    return repeats ? { mode, hotkey: null, delay: null } : { mode };
  };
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
          value={repeats ? 'repeat' : profile.mode}
          choices={modes}
          patchOf={patchOfMode}
          hint={isDwell ? 'Rest the pointer to click. Rest on the bar to pause.' : undefined}
        />
        {repeats && (
          <TextField
            view={view}
            name="delay"
            label="After holding for"
            placeholder="no time"
            hint="A shorter press is an ordinary one."
          />
        )}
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
      <ProgramsAndZones view={view} />
      <section class="card" aria-label="All profiles">
        {(status.others.length > 0 || view.settings.stopKey) && (
          <KeyCapture
            name="stopKey"
            label="Key to stop everything"
            value={view.settings.stopKey}
            takesButtons={!limitations.mouseHotkey}
          />
        )}
        {!limitations.record && (
          <KeyCapture
            name="recordKey"
            label="Key to record"
            value={view.settings.recordKey}
            takesButtons={!limitations.mouseHotkey}
            hint="It starts and ends a recording, with the choices under Steps."
          />
        )}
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
