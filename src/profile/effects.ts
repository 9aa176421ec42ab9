import { fixedTextOf } from './fill';
import { BUTTON_INPUTS, inputsOf, isButton, keyOfCharacter, mainInputOf, modifierOf } from './inputs';
import { LIMITS } from './limits';
import { centreOf, type Point } from './points';
import { actionOf, keysOf, type Profile, targetOf } from './profile';
import {
  chordOfCharacter,
  conditionOf,
  inputsOfStep,
  isOnFound,
  isRelativeMove,
  placeOfStep,
  type Step,
} from './steps';
import type { Target } from './targets';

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
  /** What it looks for on the screen. */
  targets: readonly Target[];
  readsPixels: boolean;
  /** The places that are known before the run. That of a step is the step itself. */
  points: readonly Point[];
  /** Whether it puts the pointer somewhere. */
  moves: boolean;
  /** Whether it moves the pointer by a distance. */
  movesBy: boolean;
  scrolls: boolean;
  textLength: number;
}

const NOTHING: Effects = {
  pressed: [],
  typed: [],
  characters: [],
  holdsModifier: false,
  targets: [],
  readsPixels: false,
  points: [],
  moves: false,
  movesBy: false,
  scrolls: false,
  textLength: 0,
};

// A long recording is walked once, not at every edit of another field.
const sequences = new WeakMap<readonly Step[], Effects>();

function effectsOfSteps(steps: readonly Step[]): Effects {
  const [pressed, typed] = [new Set<string>(), new Set<string>()];
  const points: Point[] = [];
  const targets: Target[] = [];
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
    if (step.type === 'text') for (const character of fixedTextOf(step)) characters.add(character);
    if (step.type === 'text' && step.pressMs)
      for (const character of new Set(fixedTextOf(step)))
        for (const input of chordOfCharacter(character)?.split('+') ?? []) pressed.add(input);
    const condition = conditionOf(step);
    if (condition) targets.push(condition);
    moves ||= isOnFound(step);
    if (!placeOfStep(step)) continue;
    points.push(step as Point);
    moves ||= step.type !== 'pixel';
  }
  if (textLength > 0) typed.add('Shift').add('AltRight');
  return {
    pressed: [...pressed],
    typed: [...typed],
    characters: [...characters],
    holdsModifier: steps.some(
      (step) => (step.type === 'press' || 'pressMs' in step) && inputsOfStep(step).some(modifierOf),
    ),
    targets,
    readsPixels: targets.length > 0 || steps.some(({ type }) => type === 'pixel'),
    points,
    moves,
    movesBy: steps.some(isRelativeMove),
    scrolls: steps.some(({ type }) => type === 'scroll'),
    textLength,
  };
}

function withListTyped(effects: Effects, { links }: Profile): Effects {
  const characters = links?.list?.characters;
  if (!characters) return effects;
  return {
    ...effects,
    typed: [...new Set([...effects.typed, ...characters.map(keyOfCharacter)])],
    characters: [...new Set([...effects.characters, ...characters])],
  };
}

/** A released profile may have the middle button as a hotkey, and then dwell does without it. */
function dwellMiddle(profile: Profile): string[] {
  const isHotkey = keysOf(profile).some(({ chord }) => mainInputOf(chord) === BUTTON_INPUTS.middle);
  return isHotkey ? [] : [BUTTON_INPUTS.middle];
}

function aimOf(profile: Profile): Partial<Effects> {
  const target = targetOf(profile);
  // A key is pressed when the target appears, wherever the pointer is.
  if (target) return { targets: [target], readsPixels: true, moves: profile.key === null };
  const points = profile.area ? [centreOf(profile.area)] : profile.at;
  return { points, moves: points.length > 0 };
}

export function effectsOf(profile: Profile): Effects {
  const effects = effectsOfAction(profile);
  // Points in a window are nowhere until the run has found it.
  return profile.window
    ? { ...effects, points: NOTHING.points, moves: effects.moves && !profile.background }
    : effects;
}

const hasOwnPressLength = ({ press }: Profile): boolean => press !== 0 && press !== 'auto';

function effectsOfAction(profile: Profile): Effects {
  switch (actionOf(profile)) {
    case 'dwell':
      return { ...NOTHING, pressed: [BUTTON_INPUTS.left, BUTTON_INPUTS.right, ...dwellMiddle(profile)] };
    case 'click': {
      if (profile.scroll) return { ...NOTHING, scrolls: true, ...aimOf(profile) };
      const pressed = inputsOf(profile.key ?? BUTTON_INPUTS[profile.button]);
      const holdsModifier = hasOwnPressLength(profile) && pressed.some(modifierOf);
      return { ...NOTHING, pressed, holdsModifier, ...aimOf(profile) };
    }
    case 'sequence': {
      const effects = sequences.get(profile.steps) ?? effectsOfSteps(profile.steps);
      sequences.set(profile.steps, effects);
      const holdsChords =
        hasOwnPressLength(profile) && profile.press !== 'hold' && effects.pressed.some(modifierOf);
      return withListTyped(holdsChords ? { ...effects, holdsModifier: true } : effects, profile);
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

/** Whether a run keeps its one button, key or chord down until the stop. */
export function keepsDown(profile: Profile): boolean {
  return actionOf(profile) === 'click' && profile.press === 'hold';
}

/** As a profile does that holds Shift, so that another profile's clicks are made with Shift. */
export function holdsOnlyModifiers(profile: Profile): boolean {
  const holds = actionOf(profile) === 'sequence' ? effectsOf(profile).holdsModifier : keepsDown(profile);
  return holds && outputsOf(profile).every(modifierOf);
}
