import { BUTTON_INPUTS, inputsOf, isButton, mainInputOf, modifierOf } from './inputs';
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
  /** Each different character of the texts. */
  characters: readonly string[];
  /** Whether a modifier stays down for longer than a keystroke. */
  holdsModifier: boolean;
  readsPixels: boolean;
  points: readonly Point[];
  moves: boolean;
  textLength: number;
}

const NOTHING: Effects = {
  pressed: [],
  typed: [],
  characters: [],
  holdsModifier: false,
  readsPixels: false,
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
  const characters = new Set<string>();
  for (const step of steps) {
    if (step.type === 'text') textLength += step.text.length;
    // Past the limit the profile is refused, so there is no need to go on.
    if (textLength > LIMITS.totalTextLength) break;
    // Releasing what the run has not pressed does nothing.
    for (const input of step.type === 'release' ? [] : inputsOfStep(step))
      (step.type === 'text' ? typed : pressed).add(input);
    if (step.type === 'text') for (const character of step.text) characters.add(character);
    if (!placeOfStep(step)) continue;
    points.push(step as Point);
    moves ||= step.type !== 'pixel';
  }
  if (textLength > 0) typed.add('Shift').add('AltRight');
  return {
    pressed: [...pressed],
    typed: [...typed],
    characters: [...characters],
    holdsModifier: steps.some((step) => step.type === 'press' && inputsOfStep(step).some(modifierOf)),
    readsPixels: steps.some(({ type }) => type === 'pixel'),
    points,
    moves,
    textLength,
  };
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
      const holdsModifier = profile.press !== 0 && pressed.some(modifierOf);
      return { ...NOTHING, pressed, holdsModifier, points: profile.at, moves: profile.at.length > 0 };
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
