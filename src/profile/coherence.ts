import { effectsOf, outputsOf, pressesKeys } from './effects';
import { FieldError } from './errors';
import { isButton, mainInputOf } from './inputs';
import { LIMITS } from './limits';
import { actionOf, type Profile } from './profile';

/** For a profile that a program made: moves the hotkey off a key that the steps press. */
export function withFreeHotkey(profile: Profile): Profile {
  const outputs = outputsOf(profile);
  const hotkeys = [profile.hotkey, 'F8', 'F9', 'F10', 'Pause', 'ScrollLock', 'MouseForward'];
  return {
    ...profile,
    hotkey: hotkeys.find((each) => !outputs.includes(mainInputOf(each))) ?? profile.hotkey,
  };
}

/** Refuses combinations that can work on no desktop. `identify` tells when two names are one key. */
export function checkCoherent(profile: Profile, identify: (input: string) => unknown = String): void {
  if (effectsOf(profile).textLength > LIMITS.totalTextLength) {
    throw new FieldError(
      'steps',
      `their texts add up to more than the limit of ${LIMITS.totalTextLength} characters`,
    );
  }
  const hotkey = mainInputOf(profile.hotkey);
  const identity = identify(hotkey);
  if (outputsOf(profile).some((output) => identify(output) === identity)) {
    const cause = `the run itself presses ${hotkey}, which could not be told from your own press`;
    throw new FieldError('hotkey', `${cause}; choose another hotkey`);
  }
  if (profile.hideHotkey && isButton(hotkey))
    throw new FieldError('hideHotkey', 'a mouse button cannot be hidden');
  if (profile.hideHotkey && profile.mode === 'hold' && pressesKeys(profile)) {
    throw new FieldError(
      'hideHotkey',
      "while a hidden hotkey is held, the run's own keys would be hidden too",
    );
  }
  if (profile.mode === 'dwell' && profile.stopOnMove) {
    throw new FieldError('stopOnMove', 'dwell clicking needs the pointer to move; turn one of them off');
  }
  if (actionOf(profile) === 'click' && profile.scatter > 0 && profile.at.length === 0) {
    throw new FieldError('scatter', 'it scatters around fixed points, and none is set; add a point');
  }
}
