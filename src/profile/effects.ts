import { BUTTON_INPUTS, inputsOf, isButton, mainInputOf } from './inputs';
import { LIMITS } from './limits';
import type { Point } from './points';
import { actionOf, keysOf, type Profile } from './profile';
import { inputsOfStep, placeOfStep, type Step } from './steps';

/** Everything that a run of a profile can touch. */
export interface Effects {
  /** Keys and buttons that are pressed, and so could be left down. */
  pressed: readonly string[];
  /** Keys that typing a text may pass through. */
  typed: readonly string[];
  points: readonly Point[];
  moves: boolean;
  textLength: number;
}

const NOTHING: Effects = {
  pressed: [],
  typed: [],
  points: [],
  moves: false,
  textLength: 0,
};

// A long recording is walked once, not at every edit of another field.
const sequences = new WeakMap<readonly Step[], Effects>();

function effectsOfSteps(steps: readonly Step[]): Effects {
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

/** A released profile may have the middle button as a hotkey, and then dwell does without it. */
function dwellMiddle(profile: Profile): string[] {
  const isHotkey = keysOf(profile).some(({ chord }) => mainInputOf(chord) === BUTTON_INPUTS.middle);
  return isHotkey ? [] : [BUTTON_INPUTS.middle];
}

export function effectsOf(profile: Profile): Effects {
  switch (actionOf(profile)) {
    case 'dwell':
      return { ...NOTHING, pressed: [BUTTON_INPUTS.left, BUTTON_INPUTS.right, ...dwellMiddle(profile)] };
    case 'click': {
      const pressed = inputsOf(profile.key ?? BUTTON_INPUTS[profile.button]);
      return { ...NOTHING, pressed, points: profile.at, moves: profile.at.length > 0 };
    }
    case 'sequence': {
      const effects = sequences.get(profile.steps) ?? effectsOfSteps(profile.steps);
      sequences.set(profile.steps, effects);
      return effects;
    }
  }
}

export function outputsOf(profile: Profile): string[] {
  const { pressed, typed } = effectsOf(profile);
  return [...pressed, ...typed];
}

export function pressesKeys(profile: Profile): boolean {
  return !outputsOf(profile).every(isButton);
}
