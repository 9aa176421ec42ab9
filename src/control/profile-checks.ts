import type { DeviceView } from '../platform/parts/device-view';
import { type Feature, isMissing, type Limitations } from '../platform/parts/missing';
import { offScreenMessage, placeToUse } from '../platform/parts/screen';
import { checkCoherent } from '../profile/coherence';
import { effectsOf, outputsOf, pressesKeys } from '../profile/effects';
import { FieldError, quote } from '../profile/errors';
import { BUTTON_INPUTS, isButton, mainInputOf } from '../profile/inputs';
import { rowWith } from '../profile/list';
import { actionOf, keysOf, type Profile, repeatsHotkey } from '../profile/profile';
import { say } from '../text/words';

/** The field that says where. */
function placeField(profile: Profile): string {
  if (actionOf(profile) === 'sequence') return 'steps';
  return (['image', 'colour', 'area'] as const).find((name) => profile[name]) ?? 'at';
}

/** Throws a FieldError if the profile asks for something that cannot be done here. */
export function checkSupported(profile: Profile, limitations: Limitations): void {
  const { pressed, moves, readsPixels } = effectsOf(profile);
  const field = (plain: string): string => (actionOf(profile) === 'sequence' ? 'steps' : plain);
  const needs: [isNeeded: boolean, feature: Feature, field: string][] = [
    [readsPixels, 'pixels', placeField(profile)],
    [moves, 'points', placeField(profile)],
    [profile.mode === 'dwell', 'pointer', 'mode'],
    [profile.pauseOnMove, 'pointer', 'pauseOnMove'],
    [profile.stopOnMove, 'pointer', 'stopOnMove'],
    [profile.stopAtCorner, 'pointer', 'stopAtCorner'],
    [pressesKeys(profile), 'keys', field('key')],
    [
      pressed.includes(BUTTON_INPUTS.back) || pressed.includes(BUTTON_INPUTS.forward),
      'sideButtons',
      field('button'),
    ],
    [profile.mode === 'hold', 'hold', 'mode'],
    [repeatsHotkey(profile), 'repeatHotkey', 'hotkey'],
    [profile.window !== null, 'apps', 'window'],
    [profile.background, 'background', 'background'],
    [profile.onlyIn.length > 0, 'apps', 'onlyIn'],
    [profile.notIn.length > 0, 'apps', 'notIn'],
    [profile.pauseZone.length > 0, 'pointer', 'pauseZone'],
    [profile.stopZone.length > 0, 'pointer', 'stopZone'],
    [profile.returnPointer, 'pointer', 'returnPointer'],
  ];
  for (const { field, chord } of keysOf(profile))
    needs.push([isButton(mainInputOf(chord)), 'mouseHotkey', field]);
  for (const [isNeeded, feature, name] of needs) {
    const reason = isNeeded && limitations[feature];
    if (reason) throw new FieldError(name, reason);
  }
}

/** Throws a FieldError if the profile does not fit the keyboard layout and the monitors as they are now. */
export function checkFits(profile: Profile, output: DeviceView): void {
  const { pressed, points, characters } = effectsOf(profile);
  const isSequence = actionOf(profile) === 'sequence';
  // A run of buttons needs no keyboard layout, which some desktops are slow to give.
  checkCoherent(
    profile,
    (input) => (pressesKeys(profile) || isButton(input) ? output.codeOf(input) : undefined) ?? input,
  );
  const missing = pressed.find((input) => output.codeOf(input) === undefined);
  if (missing) throw new FieldError(isSequence ? 'steps' : 'key', say('run.layoutLacksKey', { missing }));
  const beyond = outputsOf(profile).find((input) => !output.canPress(input));
  if (beyond) throw new FieldError(isSequence ? 'steps' : 'key', say('run.cannotPress', { beyond }));
  const foreign = characters.find((character) => !output.canType(character));
  const row = foreign && profile.links?.list && rowWith(profile.links.list, foreign);
  if (foreign)
    throw new FieldError(
      row ? 'list' : 'steps',
      say('run.desktopTypesOnly', { foreign: quote(foreign), hasRow: Boolean(row), row }),
    );
  const { screen } = output;
  const lost =
    !isMissing(screen) &&
    points.find((point) => {
      const { x, y } = placeToUse(screen, point);
      return !screen.contains(x, y);
    });
  if (lost) throw new FieldError(placeField(profile), offScreenMessage(lost));
}
