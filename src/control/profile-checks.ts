import { offScreenMessage } from '../engine/tracked-output';
import { type Feature, isMissing, type Limitations } from '../platform/parts/missing';
import type { Output } from '../platform/parts/output';
import type { HotkeyCheck } from '../platform/parts/triggers';
import { checkCoherent } from '../profile/coherence';
import { effectsOf, outputsOf, pressesKeys } from '../profile/effects';
import { FieldError, InputError } from '../profile/errors';
import { BUTTON_INPUTS, isButton, mainInputOf } from '../profile/inputs';
import { actionOf, keysOf, type Profile } from '../profile/profile';
import type { Origin } from './run';

/** Throws a FieldError if the profile asks for something that cannot be done here. */
export function checkSupported(profile: Profile, limitations: Limitations): void {
  const { pressed, points } = effectsOf(profile);
  const field = (plain: string): string => (actionOf(profile) === 'sequence' ? 'steps' : plain);
  const needs: [isNeeded: boolean, feature: Feature, field: string][] = [
    [points.length > 0, 'points', field('at')],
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
  ];
  for (const { field, chord } of keysOf(profile))
    needs.push([isButton(mainInputOf(chord)), 'mouseHotkey', field]);
  for (const [isNeeded, feature, name] of needs) {
    const reason = isNeeded && limitations[feature];
    if (reason) throw new FieldError(name, reason);
  }
}

/** Throws a FieldError if the profile does not fit the keyboard layout and the monitors as they are now. */
export function checkFits(profile: Profile, output: Output | undefined): void {
  const { pressed, points } = effectsOf(profile);
  const isSequence = actionOf(profile) === 'sequence';
  checkCoherent(profile, (input) => output?.codeOf(input) ?? input);
  if (!output) return;
  const missing = pressed.find((input) => output.codeOf(input) === undefined);
  if (missing)
    throw new FieldError(isSequence ? 'steps' : 'key', `The keyboard layout has no ${missing} key`);
  const beyond = outputsOf(profile).find((input) => !output.canPress(input));
  if (beyond) throw new FieldError(isSequence ? 'steps' : 'key', `This back end cannot press ${beyond}`);
  const { screen } = output;
  const lost = !isMissing(screen) && points.find(({ x, y }) => !screen.contains(x, y));
  if (lost) throw new FieldError(isSequence ? 'steps' : 'at', offScreenMessage(lost));
}

/** Throws if nothing could stop a run of this profile. */
export function checkStoppable(profile: Profile, hotkey: HotkeyCheck, origin: Origin): void {
  const endsByItself = profile.duration !== null || (profile.count !== null && profile.press !== 'hold');
  // Whoever could send `staccato start` can send `staccato stop`.
  if (hotkey.works || origin === 'command' || endsByItself || profile.stopOnMove || profile.stopAtCorner)
    return;
  throw new InputError(`Nothing could stop this run. ${hotkey.problem} Or set a count or a duration.`);
}
