import type { Words } from '../text/words';
import { say } from '../text/words';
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
export function hotkeyWarning(usual: string, { hotkey }: Profile, cause: Words): Words | undefined {
  return hotkey === usual ? undefined : say('profile.notStopProfile', { usual, hotkey, cause });
}

function checkHotkeys(profile: Profile, identify: (input: string) => unknown): void {
  const outputs = outputsOf(profile).map(identify);
  const taken = new Map<string, KeyField>();
  for (const { field, chord } of keysOf(profile)) {
    const main = mainInputOf(chord);
    if (outputs.includes(identify(main)) && !(field === 'hotkey' && repeatsHotkey(profile))) {
      throw new FieldError(field, say('profile.runItselfPresses', { main }));
    }
    const identity = JSON.stringify([
      inputsOf(chord).slice(0, -1).map(modifierOf),
      isSymbol(main) ? main : identify(main),
    ]);
    const other = taken.get(identity);
    if (other) throw new FieldError(field, say(`profile.taken.${other}`, { chord }));
    taken.set(identity, field);
  }
}

function checkAim(profile: Profile): void {
  const { image, colour, area, at, once, tolerance, scatter } = profile;
  const target = targetOf(profile);
  if (image && colour) throw new FieldError('colour', say('profile.giveImageColour'));
  if (at.length > 0 && (target || area))
    throw new FieldError(
      'at',
      image
        ? say('profile.givePointsImage')
        : colour
          ? say('profile.givePointsColour')
          : say('profile.givePointsArea'),
    );
  if (!target && (once || tolerance !== null))
    throw new FieldError(once ? 'once' : 'tolerance', say('profile.needsImageColour'));
  if (profile.loose && !image) throw new FieldError('loose', LOOSE_NEEDS_IMAGE);
  if (actionOf(profile) === 'click' && scatter > 0 && at.length === 0 && !target)
    throw new FieldError('scatter', say('profile.spreadsClicksAround'));
}

function checkWindow(profile: Profile): void {
  const { window, background, mode } = profile;
  if (window && mode === 'dwell') throw new FieldError('window', say('profile.dwellClicksFollow'));
  if (mode === 'dwell' && profile.onlyIn.length + profile.notIn.length > 0)
    throw new FieldError(profile.onlyIn.length > 0 ? 'onlyIn' : 'notIn', say('profile.dwellClickingNothing'));
  if (!background) return;
  if (!window) throw new FieldError('background', say('profile.needsWindowSend'));
  if (pressesKeys(profile) || effectsOf(profile).movesBy || effectsOf(profile).scrolls)
    throw new FieldError('background', say('profile.onlyClicksCan'));
}

function checkStart({ startAt, mode, delay, alongside }: Profile): void {
  if (startAt && mode === 'hold') throw new FieldError('startAt', say('profile.runLastsWhile'));
  if (startAt && delay > 0) throw new FieldError('startAt', say('profile.giveTimeDelay'));
  if (alongside === true && mode === 'dwell')
    throw new FieldError('alongside', say('profile.dwellClickingAlways'));
}

function checkSchedule(profile: Profile): void {
  const { schedule, startAt, mode } = profile;
  if (!schedule) return;
  if (startAt) throw new FieldError('schedule', say('profile.giveScheduleTime'));
  if (mode !== 'toggle')
    throw new FieldError('schedule', say('profile.modeNeedsYou', { isHold: mode === 'hold' }));
  if (!endsByItself(profile)) throw new FieldError('schedule', say('profile.nobodyMayStop'));
}

function checkList(profile: Profile): void {
  if (profile.list && profile.mode === 'dwell')
    throw new FieldError('list', say('profile.dwellClickingTypes'));
  if (!profile.list && profile.fromRow > 1) throw new FieldError('fromRow', say('profile.needsList'));
}

/** Refuses combinations that can work on no desktop. `identify` tells when two names are one key. */
export function checkCoherent(profile: Profile, identify: (input: string) => unknown = String): void {
  if (effectsOf(profile).textLength > LIMITS.totalTextLength) {
    throw new FieldError('steps', say('profile.theirTextsAdd', { totalTextLength: LIMITS.totalTextLength }));
  }
  checkBlocks(profile.steps);
  checkAim(profile);
  checkWindow(profile);
  checkStart(profile);
  checkSchedule(profile);
  checkList(profile);
  if (profile.scroll && profile.press === 'hold')
    throw new FieldError('press', say('profile.wheelCannotKept'));
  checkHotkeys(profile, identify);
  if (profile.switchKey && !repeatsHotkey(profile))
    throw new FieldError('switchKey', say('profile.switchNeedsRepeat'));
  if (profile.together.length > 0 && (profile.mode === 'dwell' || profile.alongside === true))
    throw new FieldError('together', say('profile.cannotLead'));
  if (profile.hideHotkey && isButton(mainInputOf(profile.hotkey)))
    throw new FieldError('hideHotkey', say('profile.mouseButtonCannot'));
  if (profile.hideHotkey && profile.mode === 'hold' && pressesKeys(profile)) {
    throw new FieldError('hideHotkey', say('profile.whileHiddenHotkey'));
  }
  if (profile.hideHotkey && repeatsHotkey(profile))
    throw new FieldError('hideHotkey', say('profile.keyRepeatsItself'));
  if (profile.pauseOnMove && profile.stopOnMove)
    throw new FieldError('pauseOnMove', say('profile.moveCannotBoth'));
  if (profile.mode === 'dwell' && profile.pauseOnMove)
    throw new FieldError('pauseOnMove', say('profile.dwellClickingWaits'));
  if (profile.mode === 'dwell' && profile.stopOnMove) {
    throw new FieldError('stopOnMove', say('profile.dwellClickingNeeds'));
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
    throw new FieldError('press', say('profile.cannotBeKeptDown', { isDwell: action === 'dwell' }));
  if (idle) throw new FieldError(idle, say('profile.noEffectDwell', { isDwell: action === 'dwell' }));
}
