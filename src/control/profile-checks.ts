import { offScreenMessage } from '../engine/tracked-output';
import type { Capabilities, Output } from '../platform/parts/output';
import type { Triggers } from '../platform/parts/triggers';
import { checkCoherent, footprintOf, outputsOf, pressesKeys } from '../profile/effects';
import { FieldError } from '../profile/errors';
import { BUTTON_INPUTS, isButton, mainInputOf } from '../profile/inputs';
import { actionOf, type Profile } from '../profile/profile';

export type Feature =
  'points' | 'pointer' | 'keys' | 'sideButtons' | 'hold' | 'mouseHotkey' | 'hideHotkey' | 'record';

/** For each thing that this desktop cannot do, the reason. */
export type Limitations = Partial<Record<Feature, string>>;

export function limitationsOf(capabilities: Capabilities, source: Triggers['name']): Limitations {
  const limitations: Limitations = {};
  if (!capabilities.screen) {
    limitations.points = 'Wayland does not let programs place the pointer or read the screen';
    limitations.pointer = 'Wayland does not tell programs where the pointer is';
  }
  if (!capabilities.keys) limitations.keys = "This desktop's virtual pointer has no keys";
  if (!capabilities.sideButtons)
    limitations.sideButtons = 'The nut.js back end has no back and forward buttons';
  if (source === 'none') limitations.hold = 'Clicking while held needs a hotkey, and none works here';
  if (source === 'none' || source === 'portal') {
    limitations.mouseHotkey = 'This desktop does not let Staccato hear mouse buttons';
    limitations.hideHotkey = 'This desktop decides for itself who sees the hotkey';
    limitations.record = "This desktop does not let Staccato watch other programs' input";
  }
  return limitations;
}

/** Throws a FieldError if the profile asks for something that cannot be done here. */
export function checkSupported(profile: Profile, limitations: Limitations): void {
  const { pressed, points } = footprintOf(profile);
  const field = (plain: string): string => (actionOf(profile) === 'sequence' ? 'steps' : plain);
  const needs: [isNeeded: boolean, feature: Feature, field: string][] = [
    [points.length > 0, 'points', field('at')],
    [profile.mode === 'dwell', 'pointer', 'mode'],
    [profile.stopOnMove, 'pointer', 'stopOnMove'],
    [profile.stopAtCorner, 'pointer', 'stopAtCorner'],
    [pressesKeys(profile), 'keys', field('key')],
    [
      pressed.includes(BUTTON_INPUTS.back) || pressed.includes(BUTTON_INPUTS.forward),
      'sideButtons',
      field('button'),
    ],
    [profile.mode === 'hold', 'hold', 'mode'],
    [isButton(mainInputOf(profile.hotkey)), 'mouseHotkey', 'hotkey'],
  ];
  for (const [isNeeded, feature, name] of needs) {
    const reason = isNeeded && limitations[feature];
    if (reason) throw new FieldError(name, reason);
  }
}

/** Throws a FieldError if the profile does not fit the keyboard layout and the monitors as they are now. */
export function checkFits(profile: Profile, output: Output | undefined): void {
  const { pressed, points } = footprintOf(profile);
  const isSequence = actionOf(profile) === 'sequence';
  checkCoherent(profile, (input) => output?.codeOf?.(input) ?? input);
  const missing = output?.codeOf && pressed.find((input) => output.codeOf?.(input) === undefined);
  if (missing)
    throw new FieldError(isSequence ? 'steps' : 'key', `The keyboard layout has no ${missing} key`);
  const beyond = outputsOf(profile).find((input) => output?.cannotPress?.(input));
  if (beyond) throw new FieldError(isSequence ? 'steps' : 'key', `This back end cannot press ${beyond}`);
  const lost = points.find(({ x, y }) => output?.screen?.contains(x, y) === false);
  if (lost) throw new FieldError(isSequence ? 'steps' : 'at', offScreenMessage(lost));
}
