import { characterOfKey, inputsOf, isSymbol, modifierOf, modifiersAmong } from '../inputs';
import type { Step } from '../steps';
import { type Gesture, LONGEST_PAUSE_MS, LONGEST_STROKE_MS, type Symbols } from './gesture';

const WHITE_SPACE: Readonly<Record<string, string>> = { Space: ' ', Enter: '\n', Tab: '\t' };
const LONGEST_TEXT = 10_000;

/** These choose a key's character, where the other modifiers make a shortcut. */
export const isTypingModifier = (key: string): boolean => /^(Shift|ShiftRight|AltRight)$/.test(key);

function edgeOf(step: Step | undefined): { key: string; down: boolean } | undefined {
  const isEdge = step && 'key' in step && step.type !== 'key' && inputsOf(step.key).length === 1;
  return isEdge ? { key: step.key, down: step.type === 'press' } : undefined;
}

/** Undefined where it is not known for sure, since Tidy makes a text of it for good. */
export function characterTyped(
  key: string,
  held: string[],
  capsLock: boolean,
  symbols: Symbols,
): string | undefined {
  const modifiers = [...new Set(held.flatMap((each) => modifierOf(each) ?? []))].sort().join('+');
  if (key in WHITE_SPACE)
    return !modifiers || (key === 'Space' && modifiers === 'Shift') ? WHITE_SPACE[key] : undefined;
  const character = characterOfKey(key);
  if (!character) return undefined;
  const symbol = symbols.get(`${modifiers} ${key}`);
  if (symbol || modifiers.includes('Alt')) return symbol;
  if (isSymbol(key)) return modifiers ? undefined : character;
  if (key === character) return modifiers ? undefined : character;
  return (modifiers === 'Shift') === capsLock ? character : key;
}

/** Strokes of keys that type, which may overlap, up to the last moment at which none was down. */
export function typingAt(
  steps: readonly Step[],
  from: number,
  capsLock: boolean,
  symbols: Symbols,
): Gesture | undefined {
  const down = new Map<string, number>();
  let [text, ms, hasKeys] = ['', 0, false];
  let found: Gesture | undefined;
  for (let at = from, step = steps[at]; step && text.length < LONGEST_TEXT; step = steps[++at]) {
    const edge = edgeOf(step);
    if (step.type === 'wait' && at > from && step.ms <= LONGEST_PAUSE_MS) ms += step.ms;
    // A recorder stores what a dead key made as a text.
    else if (step.type === 'text' && [...step.text].length === 1) text += step.text;
    else if (!edge) break;
    else if (isTypingModifier(edge.key)) {
      if (edge.down) down.set(edge.key, ms);
      else if (!down.delete(edge.key)) break;
    } else if (edge.down) {
      const character = down.has(edge.key)
        ? undefined
        : characterTyped(edge.key, [...down.keys()], capsLock, symbols);
      if (character === undefined || (text === '' && character < ' ')) break;
      [text, hasKeys] = [text + character, true];
      down.set(edge.key, ms);
    } else if (ms - (down.get(edge.key) ?? Number.NEGATIVE_INFINITY) > LONGEST_STROKE_MS) break;
    else down.delete(edge.key);
    const isText = [...text.slice(0, 3)].length > 1 || (!hasKeys && at > from);
    if (down.size === 0 && step.type !== 'wait' && text && isText)
      found = { kind: 'typing', text, to: at + 1 };
  }
  return found;
}

/** One key, with any modifiers around it, and nothing else meanwhile. */
export function chordAt(steps: readonly Step[], from: number): Gesture | undefined {
  const [down, pressed] = [new Set<string>(), new Set<string>()];
  let [ms, isComingUp] = [0, false];
  let main: string | undefined;
  for (let at = from, step = steps[at]; step; step = steps[++at]) {
    const edge = edgeOf(step);
    if (step.type === 'wait' && at > from) ms += main === undefined || down.has(main) ? step.ms : 0;
    else if (
      !edge ||
      (edge.down ? isComingUp || (main !== undefined && main !== edge.key) : !down.delete(edge.key))
    )
      break;
    else if (edge.down) {
      if (!modifierOf(edge.key) && main === undefined) [main, ms] = [edge.key, 0];
      pressed.add(edge.key);
      down.add(edge.key);
    } else isComingUp = true;
    if (down.size > 0) continue;
    const chord = [...modifiersAmong([...pressed]), ...(main ? [main] : [])].join('+');
    return ms > LONGEST_STROKE_MS
      ? { kind: 'hold', input: chord, to: at + 1 }
      : { kind: 'key', chord, to: at + 1 };
  }
  return undefined;
}
