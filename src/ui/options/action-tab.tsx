import type { JSX } from 'preact';
import { SCROLL_DIRECTIONS } from '../../profile/profile';
import type { EditPatch, Live } from '../bridge';
import { type Choice, SelectField, Switch, TextField } from '../fields';
import { KeyCapture } from './key-capture';
import { Where } from './where';
import { WindowTie } from './window-tie';

const WHEEL = 'wheel ';

export function ActionTab({ view, status }: Live): JSX.Element {
  const { profile, limitations } = view;
  const targets: Choice[] = [
    ['left', 'Left button'],
    ['right', 'Right button'],
    ['middle', 'Middle button'],
    ['back', 'Back button', limitations.sideButtons],
    ['forward', 'Forward button', limitations.sideButtons],
    ['key', 'A key', limitations.keys],
    ...SCROLL_DIRECTIONS.map((direction): Choice => [`${WHEEL}${direction}`, `Wheel ${direction}`]),
  ];
  const counts = [...new Set([1, 2, 3, profile.clicks])].map(
    (count): Choice => [String(count), ['Single', 'Double', 'Triple'][count - 1] ?? `${count} times`],
  );
  const patchOf = (target: string): EditPatch => {
    if (target.startsWith(WHEEL)) return { scroll: target.slice(WHEEL.length), press: null };
    return target === 'key' ? { key: profile.hotkey === 'Space' ? 'Enter' : 'Space' } : { button: target };
  };
  const replacement =
    profile.mode === 'dwell' ? 'Dwell clicking is on' : view.steps.count > 0 && 'This profile has steps';
  return (
    <>
      {replacement && <p class="notice info">{replacement}, so only the press length is used.</p>}
      <section class="card" aria-label="What">
        <SelectField
          label="Press"
          value={profile.scroll ? `${WHEEL}${profile.scroll}` : profile.key ? 'key' : profile.button}
          choices={targets}
          patchOf={patchOf}
        />
        {profile.key && <KeyCapture name="key" label="Key" value={profile.key} takesButtons={false} />}
        <SelectField
          label="Each time"
          value={String(profile.clicks)}
          choices={counts}
          patchOf={(clicks) => ({ clicks })}
        />
        {profile.press !== 'hold' && !profile.scroll && (
          <TextField
            view={view}
            name="press"
            label="Press length"
            hint={view.paceAdvice ?? 'With auto, a game has time to see it. 0 is instant.'}
          />
        )}
        {!profile.scroll && (
          <Switch
            label="Keep held down"
            isOn={profile.press === 'hold'}
            requestOf={(isOn) => ({ type: 'edit', patch: { press: isOn ? 'hold' : null } })}
          />
        )}
      </section>
      <Where view={view} />
      <WindowTie view={view} status={status} />
    </>
  );
}
