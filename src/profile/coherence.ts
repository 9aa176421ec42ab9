import { checkBlocks } from './blocks';
import { effectsOf, outputsOf, pressesKeys } from './effects';
import { endsByItself } from './ending';
import { FieldError } from './errors';
import type { Patch } from './fields';
import { inputsOf, isButton, isSymbol, mainInputOf, modifierOf } from './inputs';
import { LIMITS } from './limits';
import { actionOf, type KeyField, keysOf, type Profile, repeatsHotkey, targetOf } from './profile';
import { LOOSE_NEEDS_IMAGE } from './targets';

/** For a profile that a program made: moves the hotkey off a key that the steps press. */
export function withFreeHotkey(profile: Profile): Profile {
  if (repeatsHotkey(profile)) return profile;
  const outputs = outputsOf(profile);
  const hotkeys = [profile.hotkey, 'F8', 'F9', 'F10', 'Pause', 'ScrollLock', 'MouseForward'];
  return {
    ...profile,
    hotkey: hotkeys.find((each) => !outputs.includes(mainInputOf(each))) ?? profile.hotkey,
  };
}

/** For a profile that the user did not write, if its stop key is not the one that they know. */
export function hotkeyWarning(usual: string, { hotkey }: Profile, cause: string): string | undefined {
  return hotkey === usual
    ? undefined
    : `${usual} does not stop this profile. Its hotkey is ${hotkey}, ${cause}.`;
}

const KEY_PURPOSES: Readonly<Record<KeyField, string>> = {
  hotkey: 'starts and stops the run',
  pauseKey: 'pauses the run',
  fasterKey: 'raises the rate',
  slowerKey: 'lowers the rate',
};

function checkHotkeys(profile: Profile, identify: (input: string) => unknown): void {
  const outputs = outputsOf(profile).map(identify);
  const taken = new Map<string, KeyField>();
  for (const { field, chord } of keysOf(profile)) {
    const main = mainInputOf(chord);
    if (outputs.includes(identify(main)) && !(field === 'hotkey' && repeatsHotkey(profile))) {
      const cause = `the run itself presses ${main}, which could not be told from your own press`;
      throw new FieldError(field, `${cause}; choose another hotkey`);
    }
    const identity = JSON.stringify([
      inputsOf(chord).slice(0, -1).map(modifierOf),
      isSymbol(main) ? main : identify(main),
    ]);
    const other = taken.get(identity);
    if (other) throw new FieldError(field, `${chord} already ${KEY_PURPOSES[other]}; choose another key`);
    taken.set(identity, field);
  }
}

function checkAim(profile: Profile): void {
  const { image, colour, area, at, once, tolerance, scatter } = profile;
  const target = targetOf(profile);
  if (image && colour) throw new FieldError('colour', 'give an image or a colour, not both');
  if (at.length > 0 && (target || area))
    throw new FieldError(
      'at',
      `give points or ${image ? 'an image' : colour ? 'a colour' : 'an area'}, not both`,
    );
  if (!target && (once || tolerance !== null))
    throw new FieldError(once ? 'once' : 'tolerance', 'it needs an image or a colour to look for');
  if (profile.loose && !image) throw new FieldError('loose', LOOSE_NEEDS_IMAGE);
  if (actionOf(profile) === 'click' && scatter > 0 && at.length === 0 && !target)
    throw new FieldError('scatter', 'it scatters around fixed points, and none is set; add a point');
}

function checkWindow(profile: Profile): void {
  const { window, background, mode } = profile;
  if (window && mode === 'dwell')
    throw new FieldError('window', 'dwell clicks follow the pointer, and cannot be tied to a window');
  if (mode === 'dwell' && profile.onlyIn.length + profile.notIn.length > 0)
    throw new FieldError(
      profile.onlyIn.length > 0 ? 'onlyIn' : 'notIn',
      'with dwell clicking, nothing could click its way back to the program; use a pause zone',
    );
  if (!background) return;
  if (!window) throw new FieldError('background', 'it needs a window to send to');
  if (pressesKeys(profile) || effectsOf(profile).movesBy || effectsOf(profile).scrolls)
    throw new FieldError(
      'background',
      'only clicks can be sent in the background, and no keys, scrolling or moves by a distance',
    );
}

function checkStart({ startAt, mode, delay, alongside }: Profile): void {
  if (startAt && mode === 'hold')
    throw new FieldError('startAt', 'a run that lasts while a key is held cannot wait for a time');
  if (startAt && delay > 0) throw new FieldError('startAt', 'give a time or a delay, not both');
  if (alongside === true && mode === 'dwell')
    throw new FieldError(
      'alongside',
      'dwell clicking is always the main profile; let the others run beside it',
    );
}

function checkSchedule(profile: Profile): void {
  const { schedule, startAt, mode } = profile;
  if (!schedule) return;
  if (startAt) throw new FieldError('schedule', 'give a schedule or a time to start at, not both');
  if (mode !== 'toggle')
    throw new FieldError('schedule', `${mode} mode needs you at the computer, so it cannot start by itself`);
  if (!endsByItself(profile))
    throw new FieldError(
      'schedule',
      'nobody may be there to stop a scheduled run, so it must end by itself; give it a count, a duration or a list',
    );
}

function checkList(profile: Profile): void {
  if (profile.list && profile.mode === 'dwell') throw new FieldError('list', 'dwell clicking types nothing');
  if (!profile.list && profile.fromRow > 1) throw new FieldError('fromRow', 'it needs a list');
}

/** Refuses combinations that can work on no desktop. `identify` tells when two names are one key. */
export function checkCoherent(profile: Profile, identify: (input: string) => unknown = String): void {
  if (effectsOf(profile).textLength > LIMITS.totalTextLength) {
    throw new FieldError(
      'steps',
      `their texts add up to more than the limit of ${LIMITS.totalTextLength} characters`,
    );
  }
  checkBlocks(profile.steps);
  checkAim(profile);
  checkWindow(profile);
  checkStart(profile);
  checkSchedule(profile);
  checkList(profile);
  if (profile.scroll && profile.press === 'hold')
    throw new FieldError('press', 'the wheel cannot be kept down');
  checkHotkeys(profile, identify);
  if (profile.hideHotkey && isButton(mainInputOf(profile.hotkey)))
    throw new FieldError('hideHotkey', 'a mouse button cannot be hidden');
  if (profile.hideHotkey && profile.mode === 'hold' && pressesKeys(profile)) {
    throw new FieldError(
      'hideHotkey',
      "while a hidden hotkey is held, the run's own keys would be hidden too",
    );
  }
  if (profile.hideHotkey && repeatsHotkey(profile))
    throw new FieldError('hideHotkey', 'a key that repeats itself cannot be hidden');
  if (profile.pauseOnMove && profile.stopOnMove)
    throw new FieldError('pauseOnMove', 'a move cannot both pause the run and stop it; turn one of them off');
  if (profile.mode === 'dwell' && profile.pauseOnMove)
    throw new FieldError(
      'pauseOnMove',
      'dwell clicking waits for the pointer to rest already; turn this off',
    );
  if (profile.mode === 'dwell' && profile.stopOnMove) {
    throw new FieldError('stopOnMove', 'dwell clicking needs the pointer to move; turn one of them off');
  }
}

const PLAIN_CLICK_FIELDS = [
  'button',
  'key',
  'scroll',
  'clicks',
  'at',
  'scatter',
  'image',
  'colour',
  'area',
  'once',
  'tolerance',
  'loose',
];

/** Refuses flags that the profile, as they have left it, would ignore. */
export function checkEffective(flags: Patch, profile: Profile): void {
  const action = actionOf(profile);
  const idle = action !== 'click' && PLAIN_CLICK_FIELDS.find((name) => (flags[name] ?? null) !== null);
  if (action !== 'click' && flags.press && profile.press === 'hold')
    throw new FieldError('press', `a ${action} cannot be kept down; give a time, or auto`);
  if (idle) throw new FieldError(idle, `it has no effect on a ${action}; leave it out`);
}
