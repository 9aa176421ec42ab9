/* Rewrites raw presses and releases of keys. Nobody knows whether a form or a game will get them, so their timing stays. */

import { inputsOf, modifierOf } from '../inputs';
import { durationOf, type Step } from '../steps';
import { toThousandths } from '../units';
import type { Symbols } from './gesture';
import { characterTyped, chordAt, isTypingModifier } from './keys';
import { lengthOf } from './reader';

/** Typing is at least this brisk. A longer press is a hold, and a longer gap a pause. */
const TYPING = { longestPressMs: 200, longestGapMs: 400, leastCharacters: 2 } as const;
/** A modifier that is down for longer before or after its key is held for its own sake, as Shift is to sneak. */
const LONGEST_MODIFIER_LEAD_MS = 300;
/** Taps of only these may be walking, jumping or choosing an item, where the length of each one matters. */
const GAME_KEYS = /^[wasdzqe\d ]*$/i;

/** One key with the modifiers around it, and nothing else meanwhile. Times count from the first of all the steps. */
interface Stroke {
  step: Extract<Step, { type: 'key' }> & { pressMs: number };
  pressedAt: number;
  /** What it types, if that is certain and can be seen. */
  character: string | undefined;
}

function strokeAt(
  steps: readonly Step[],
  from: number,
  startMs: number,
  typed: (chord: string) => string | undefined,
): (Stroke & { to: number }) | undefined {
  const chord = chordAt(steps, from);
  if (chord?.kind !== 'key') return undefined;
  const edges = steps.slice(from, chord.to);
  const isMain = (step: Step): boolean =>
    'key' in step && (!modifierOf(step.key) || step.key === chord.chord);
  const [down, up] = [from + edges.findIndex(isMain), from + edges.findLastIndex(isMain)];
  const [leadMs, lagMs] = [lengthOf(steps, from, down), lengthOf(steps, up, chord.to)];
  if (down < from || Math.max(leadMs, lagMs) > LONGEST_MODIFIER_LEAD_MS) return undefined;
  const step = { type: 'key', key: chord.chord, pressMs: toThousandths(lengthOf(steps, down, up)) } as const;
  return { step, pressedAt: startMs + leadMs, character: typed(chord.chord), to: chord.to };
}

/** One text, at the strokes' average pace and press length, so that it takes as long as they did. */
function textOf(strokes: readonly Stroke[]): Step | undefined {
  const text = strokes.map(({ character }) => character).join('');
  const [first, last] = [strokes[0], strokes.at(-1)];
  if (!first || !last || new Set(text).size < TYPING.leastCharacters || GAME_KEYS.test(text))
    return undefined;
  const everyMs = Math.floor((last.pressedAt - first.pressedAt) / (strokes.length - 1));
  const meanMs = strokes.reduce((sum, { step }) => sum + step.pressMs, 0) / strokes.length;
  const pressMs = Math.floor(
    Math.min(
      meanMs,
      everyMs,
      last.pressedAt - first.pressedAt + last.step.pressMs - everyMs * (strokes.length - 1),
    ),
  );
  return { type: 'text', text, ...(everyMs > 0 && { everyMs }), ...(pressMs > 0 && { pressMs }) };
}

/** `steps` begin and end with no key down. Keys that overlap, and holds, are left as they are. */
export function tidyKeys(steps: readonly Step[], capsLock: boolean, symbols: Symbols): Step[] {
  const tidy: Step[] = [];
  let [writtenMs, ms] = [0, 0];
  let typing: Stroke[] = [];
  const write = (step: Step, atMs: number): void => {
    tidy.push({ type: 'wait', ms: Math.max(0, atMs - writtenMs) }, step);
    writtenMs = Math.max(atMs, writtenMs) + durationOf(step);
  };
  const endTyping = (): void => {
    const text = textOf(typing);
    if (text) write(text, typing[0]?.pressedAt ?? 0);
    else for (const { step, pressedAt } of typing) write(step, pressedAt);
    typing = [];
  };
  const typed = (chord: string): string | undefined => {
    const modifiers = inputsOf(chord);
    const key = modifiers.pop() ?? '';
    const isShortcut = !modifiers.every(isTypingModifier);
    // Enter and Tab act on a program, and stay steps of their own.
    const character = capsLock || isShortcut ? undefined : characterTyped(key, modifiers, false, symbols);
    return character && character >= ' ' ? character : undefined;
  };
  const down = new Set<string>();
  for (let at = 0, step = steps[0]; step; step = steps[at]) {
    const from = at;
    const stroke = down.size === 0 && step.type === 'press' ? strokeAt(steps, at, ms, typed) : undefined;
    at = stroke?.to ?? at + 1;
    if (stroke) {
      const isTyped = stroke.character !== undefined && stroke.step.pressMs <= TYPING.longestPressMs;
      if (!isTyped || stroke.pressedAt - (typing.at(-1)?.pressedAt ?? 0) > TYPING.longestGapMs) endTyping();
      if (isTyped) typing.push(stroke);
      else write(stroke.step, stroke.pressedAt);
    } else if (step.type !== 'wait') {
      endTyping();
      write(step, ms);
      if ('key' in step) down[step.type === 'press' ? 'add' : 'delete'](step.key);
    }
    ms += lengthOf(steps, from, at);
  }
  endTyping();
  return [...tidy, { type: 'wait', ms: Math.max(0, ms - writtenMs) }];
}
