import type { JSX } from 'preact';
import type { Live } from '../bridge';
import { type Choice, SelectField, Switch, SwitchField, TextField } from '../fields';
import { KeyCapture } from './key-capture';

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
          hint={isDwell ? 'Rest the pointer to click. The hotkey pauses it.' : undefined}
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
        <SwitchField
          view={view}
          name="hideHotkey"
          label="Hide the hotkey from other apps"
          unavailable={limitations.hideHotkey}
        />
      </section>
      <section class="card" aria-label="All profiles">
        <Switch
          label="Hotkeys on"
          hint="For every profile. When off, a hotkey can still stop a run."
          isOn={view.hotkeysOn}
          requestOf={(isOn) => ({ type: 'hotkeys', isOn })}
        />
      </section>
    </>
  );
}
