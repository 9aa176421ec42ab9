import { now } from '../platform/clock';
import type { Recorded } from '../platform/parts/trigger-source';
import { withFreeHotkey } from '../profile/coherence';
import type { Action, Mark } from '../profile/following';
import { inputsOf, modifierOf } from '../profile/inputs';
import { LIMITS } from '../profile/limits';
import { distance, type Point } from '../profile/points';
import { DEFAULT_PROFILE, type Profile } from '../profile/profile';
import { DEFAULT_TIMEOUT_MS, edgeStep, type Step } from '../profile/steps';
import { toThousandths } from '../profile/units';
import { say } from '../text/words';
import { RecordedActions } from './recorded-actions';
import { chooseMovement } from './relative-movement';

/** How the user ended the recording, which tells what to leave out of it. */
export type RecordingEnd =
  { by: 'hotkey'; chord: string } | { by: 'interrupt' | 'window' | 'tray' | 'other' };

type EdgeEvent = Extract<Recorded, { kind: 'edge' }>;
/** A press and a release further apart than this were a drag through a menu, not a click. */
const CLICK_SLOP_PX = 12;

const isPress = (event: Recorded): event is EdgeEvent => event.kind === 'edge' && event.down;

function withoutChord(events: Recorded[], chord: string): Recorded[] {
  const inputs = inputsOf(chord);
  const main = inputs.pop();
  const cut = events.findLastIndex((event) => isPress(event) && event.input === main);
  const kept = events.slice(0, cut === -1 ? undefined : cut);
  for (const modifier of inputs.map(modifierOf)) {
    const last = kept.findLastIndex((event) => event.kind === 'edge' && modifierOf(event.input) === modifier);
    if (last !== -1 && isPress(kept[last] as Recorded)) kept.splice(last, 1);
  }
  return kept;
}

/** The click or key that worked a control in the window or the tray, and everything after it. */
function withoutLastPress(events: Recorded[]): { kept: Recorded[]; wasDrag: boolean } {
  const cut = events.findLastIndex(isPress);
  if (cut === -1) return { kept: events, wasDrag: false };
  const from = (events[cut] as EdgeEvent).place;
  const to = events.slice(cut + 1).find((event) => event.kind === 'edge')?.place;
  const wasDrag = from !== undefined && to !== undefined && distance(from, to) > CLICK_SLOP_PX;
  return { kept: events.slice(0, cut), wasDrag };
}

function trim(events: Recorded[], end: RecordingEnd): Recorded[] {
  if (end.by === 'hotkey') return withoutChord(events, end.chord);
  if (end.by === 'interrupt') {
    // The signal may have come from elsewhere, and then a C typed earlier is part of the recording.
    const [modifier = '', key] = events
      .filter(isPress)
      .slice(-2)
      .map(({ input }) => input);
    return modifierOf(modifier) === 'Ctrl' && key === 'C' ? withoutChord(events, 'Ctrl+C') : events;
  }
  if (end.by === 'other') return events;
  const { kept, wasDrag } = withoutLastPress(events);
  // The tray takes one click to open its menu and one to choose, unless both were one drag.
  return end.by === 'tray' && !wasDrag ? withoutLastPress(kept).kept : kept;
}

type Amount = { dx: number; dy: number };

/** Touchpads report parts of a notch or a pixel. The result gives the whole ones so far, and carries the rest over. */
function wholeAmounts(): (more: Amount) => Amount | undefined {
  const rest = { dx: 0, dy: 0 };
  return (more) => {
    const [dx, dy] = [Math.trunc(rest.dx + more.dx) + 0, Math.trunc(rest.dy + more.dy) + 0];
    rest.dx += more.dx - dx;
    rest.dy += more.dy - dy;
    return dx || dy ? { dx, dy } : undefined;
  };
}

export const KEY_WAS_RECORDED = say('run.sinceRecordingPresses');

/** A recording plays once, unless the user raises the count. */
export function profileOfRecording(steps: Step[], hotkey: string): Profile {
  return withFreeHotkey({ ...DEFAULT_PROFILE, steps, hotkey, count: 1 });
}

export interface RecordingSetup {
  /** Store how far the mouse moved, also where no game has locked the pointer. */
  isRelative?: boolean;
  /** Where the pointer is at the start. */
  pointer?: Point;
  /** The record key, which is left out: if it is held for a moment, its repeats would pass for presses. */
  startKey?: string;
  onAction?(action: Action): void;
}

/** A program may take this many times as long as it did while it was recorded. */
const PATIENCE = 2;

function findStepOf({ near, looks: [image, ...otherLooks] }: Mark, sinceLastActionMs: number): Step {
  const timeoutMs = 1000 * Math.ceil((PATIENCE * sinceLastActionMs) / 1000);
  return {
    type: 'find',
    image,
    near,
    ...(otherLooks.length > 0 && { otherLooks }),
    ...(timeoutMs > DEFAULT_TIMEOUT_MS && { timeoutMs }),
  };
}

/** Collects input, and turns it into steps. */
export class Recording {
  /** Presses of keys and buttons that have no name here, and so cannot be replayed. */
  unnamed = 0;
  private readonly events: Recorded[] = [];
  private readonly down = new Set<string>();
  private isPointerShown = true;
  private hasPlace = false;
  /** The shared clock less the events' own, which on X11 is the server's. No event can arrive before it happened. */
  private clockOffset = Number.POSITIVE_INFINITY;
  private readonly actions = new RecordedActions();
  /** The mark that each `find` step was made from. */
  readonly marksOfFinds = new Map<Step, Mark>();

  constructor(private readonly setup: RecordingSetup = {}) {}

  get length(): number {
    return this.events.length;
  }

  /** Each event may become a wait and a step. */
  get isFull(): boolean {
    return this.events.length >= LIMITS.steps / 2;
  }

  add(event: Recorded): void {
    if (this.isFull) return;
    const { isRelative, pointer, startKey, onAction } = this.setup;
    // The pointer's state at the start has no time.
    if (event.kind !== 'pointer') this.clockOffset = Math.min(this.clockOffset, now() - event.time);
    if (event.kind === 'pointer') this.isPointerShown = event.state === 'shown';
    if (event.kind === 'delta' && this.isPointerShown && !isRelative) return;
    if (event.kind === 'edge') {
      if (event.input === startKey) return;
      if (event.input === '') this.unnamed += Number(event.down);
      // A repeat, or the release of whatever started the recording.
      if (event.input === '' || event.down === this.down.has(event.input)) return;
      if (event.down) this.down.add(event.input);
      else this.down.delete(event.input);
    }
    // A turn of the wheel has no place of its own.
    if (event.kind === 'scroll' && !this.hasPlace && pointer)
      this.add({ kind: 'move', time: event.time, ...pointer });
    this.hasPlace ||= event.kind === 'move' || (event.kind === 'edge' && event.place !== undefined);
    const id = this.events.push(event) - 1;
    const action = onAction && this.actions.actionOf(event, id, event.time + this.clockOffset, this.down);
    if (action) onAction(action);
  }

  /** `endedAt` is on the shared clock. The time up to then is kept, so that a loop is as slow as it was performed. */
  toSteps(end: RecordingEnd, endedAt = now(), marks: readonly Mark[] = []): Step[] {
    const steps: Step[] = [];
    const marked = new Map(marks.map((mark) => [this.events[mark.id], mark]));
    let [place, time]: [Point | undefined, number | undefined] = [undefined, undefined];
    const [wholeNotches, wholePixels] = [wholeAmounts(), wholeAmounts()];
    const stepOf = (event: Recorded): Step | undefined => {
      if (event.kind === 'text') return { type: 'text', text: event.text };
      if (event.kind === 'pointer') return undefined;
      if (event.kind === 'scroll') {
        const amount = wholeNotches(event);
        return amount && { type: 'scroll', ...amount };
      }
      if (event.kind === 'delta') {
        const amount = wholePixels(event);
        place = undefined;
        return amount && { type: 'move', ...amount };
      }
      const here = event.kind === 'move' ? { x: event.x, y: event.y } : event.place;
      const isNew = here !== undefined && (here.x !== place?.x || here.y !== place.y);
      place = here ?? place;
      if (event.kind === 'edge') return edgeStep(event.input, event.down, isNew ? here : undefined);
      return isNew ? { type: 'move', ...here } : undefined;
    };
    const waitUntil = (then: number): void => {
      time ??= then;
      const ms = toThousandths(then - time);
      if (ms <= 0) return;
      steps.push({ type: 'wait', ms });
      time += ms;
    };
    const all = chooseMovement(this.events, this.setup.isRelative === true);
    const kept = trim([...all], end);
    let lastActionAt: number | undefined;
    for (const event of kept) {
      const [step, mark] = [stepOf(event), marked.get(event)];
      if (!step) continue;
      waitUntil(event.time);
      if (mark) {
        const find = findStepOf(mark, event.time - (lastActionAt ?? event.time));
        this.marksOfFinds.set(find, mark);
        steps.push(find);
      }
      if (step.type !== 'move') lastActionAt = event.time;
      steps.push(step);
    }
    const firstLeftOut = all.find((event, index) => event !== kept[index]);
    if (steps.length > 0) waitUntil(firstLeftOut?.time ?? Math.round(endedAt - this.clockOffset));
    return steps;
  }
}
