import { FieldError } from './errors';
import { BUTTON_INPUTS, inputsOf, isButton, mainInputOf } from './inputs';
import { LIMITS } from './limits';
import type { Point } from './points';
import { actionOf, type Profile } from './profile';
import { inputsOfStep, placeOfStep, type Step } from './steps';

/** Everything that a run of a profile can touch. */
export interface Footprint {
  /** Keys and buttons that are pressed, and so could be left down. */
  pressed: readonly string[];
  /** Keys that typing a text may pass through. */
  typed: readonly string[];
  points: readonly Point[];
  moves: boolean;
  textLength: number;
}

const NOTHING: Footprint = {
  pressed: [],
  typed: [],
  points: [],
  moves: false,
  textLength: 0,
};

// A long recording is walked once, not at every edit of another field.
const sequences = new WeakMap<readonly Step[], Footprint>();

function footprintOfSteps(steps: readonly Step[]): Footprint {
  const [pressed, typed] = [new Set<string>(), new Set<string>()];
  const points: Point[] = [];
  let textLength = 0;
  let moves = false;
  for (const step of steps) {
    if (step.type === 'text') textLength += step.text.length;
    // Past the limit the profile is refused, so there is no need to go on.
    if (textLength > LIMITS.totalTextLength) break;
    for (const input of inputsOfStep(step)) (step.type === 'text' ? typed : pressed).add(input);
    if (!placeOfStep(step)) continue;
    points.push(step as Point);
    moves ||= step.type !== 'pixel';
  }
  if (textLength > 0) typed.add('Shift').add('AltRight');
  return { pressed: [...pressed], typed: [...typed], points, moves, textLength };
}

export function footprintOf(profile: Profile): Footprint {
  switch (actionOf(profile)) {
    case 'dwell':
      return { ...NOTHING, pressed: [BUTTON_INPUTS.left, BUTTON_INPUTS.right] };
    case 'click': {
      const pressed = inputsOf(profile.key ?? BUTTON_INPUTS[profile.button]);
      return { ...NOTHING, pressed, points: profile.at, moves: profile.at.length > 0 };
    }
    case 'sequence': {
      const footprint = sequences.get(profile.steps) ?? footprintOfSteps(profile.steps);
      sequences.set(profile.steps, footprint);
      return footprint;
    }
  }
}

export function outputsOf(profile: Profile): string[] {
  const { pressed, typed } = footprintOf(profile);
  return [...pressed, ...typed];
}

export function pressesKeys(profile: Profile): boolean {
  return !outputsOf(profile).every(isButton);
}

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
  if (footprintOf(profile).textLength > LIMITS.totalTextLength) {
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
