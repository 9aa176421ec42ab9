import { modifierOf } from '../profile/inputs';
import type { Step } from '../profile/steps';

/** What those programs offer for starting and ending a recording. No macro ends by holding one for its own sake. */
const CONTROL_KEY = /^(F\d+|PrintScreen|Pause|ScrollLock|Escape)$/;
/** TinyTask's own is Ctrl+Alt+Shift+R. */
const CHORD = { key: 'R', modifiers: 3 } as const;

type KeyStep = Extract<Step, { type: 'press' | 'release' }> & { key: string };

const isKeyEdge = (step: Step | undefined): step is KeyStep =>
  step !== undefined && 'key' in step && step.type !== 'key';
const isIdle = (step: Step | undefined): boolean => step?.type === 'wait' || step?.type === 'move';

/** The key edges at one end, up to the first other input, from that end inwards. */
function edgesAt(steps: readonly Step[], end: 'start' | 'finish'): KeyStep[] {
  const edges: KeyStep[] = [];
  for (let count = 0; count < steps.length; count++) {
    const step = steps[end === 'start' ? count : steps.length - 1 - count];
    if (isKeyEdge(step)) edges.push(step);
    else if (!isIdle(step)) break;
  }
  return edges;
}

function leading(edges: KeyStep[], isWanted: (edge: KeyStep) => boolean): KeyStep[] {
  const end = edges.findIndex((edge) => !isWanted(edge));
  return end === -1 ? edges : edges.slice(0, end);
}

/** The hotkey is taken out also where it was released in time, since playing it would cost the user their stop key. */
function ending(steps: readonly Step[], hotkey: string): KeyStep[] {
  const edges = edgesAt(steps, 'finish');
  const [last] = edges;
  if (!last || (last.type === 'release' && last.key !== hotkey)) return [];
  const own = leading(edges, ({ key, type }) => key === last.key && (type === 'press' || key === hotkey));
  const modifiers = leading(
    edges.slice(own.length),
    ({ key, type }) => type === 'press' && modifierOf(key) !== undefined,
  );
  const isChord =
    last.key === CHORD.key && new Set(modifiers.map(({ key }) => modifierOf(key))).size >= CHORD.modifiers;
  return isChord || CONTROL_KEY.test(last.key) ? [...own, ...modifiers] : [];
}

/** Takes out the keys that began and ended a recording, and returns the one that ended it. */
export function dropControlKeys(steps: Step[], hotkey: string): string | undefined {
  const last = ending(steps, hotkey);
  const dropped = new Set<Step>([...last, ...leading(edgesAt(steps, 'start'), ({ key }) => key === hotkey)]);
  if (dropped.size === 0) return undefined;
  let length = 0;
  for (const step of steps) if (!dropped.has(step)) steps[length++] = step;
  steps.length = length;
  return [...dropped].find(isKeyEdge)?.key;
}
