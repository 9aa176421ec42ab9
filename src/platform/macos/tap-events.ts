import { BUTTON_INPUTS, BUTTONS } from '../../profile/inputs';
import { distance, type Point } from '../../profile/points';
import { now } from '../clock';
import type { Pointer } from '../native-library';
import { OWN_INPUT_TAG } from '../parts/output';
import { codeOfButton, type PointerState, type Sink, type Wants } from '../parts/trigger-source';
import { coreGraphics, EVENT, FIELD, wholePoint } from './core-graphics';
import { nameOfKey } from './layout';
import { isModifierDown, liftedFlags, MODIFIER_FLAGS, modifiersIn } from './modifiers';
import { noteUsersPress } from './presses';
import { isPointerHidden } from './screen';
import { maskOf } from './taps';

const KEYS: readonly number[] = [EVENT.keyDown, EVENT.keyUp, EVENT.flagsChanged];
const PRESSES: readonly number[] = [EVENT.leftDown, EVENT.rightDown, EVENT.otherDown];
const EDGES: readonly number[] = [...PRESSES, EVENT.leftUp, EVENT.rightUp, EVENT.otherUp];
const MOTION: readonly number[] = [EVENT.moved, EVENT.leftDragged, EVENT.rightDragged, EVENT.otherDragged];

export function maskFor({ buttons, recording }: Wants): number {
  const types = [
    ...KEYS,
    ...(buttons || recording ? EDGES : []),
    ...(recording ? [...MOTION, EVENT.wheel] : []),
  ];
  return maskOf(types);
}

/** Passes on what an event tap heard. Its timestamps differ in unit between Macs, so they are not used. */
export function deliver(type: number, event: Pointer, sink: Sink, isRecording: boolean): void {
  const api = coreGraphics();
  const field = (name: keyof typeof FIELD): number => Number(api.field(event, FIELD[name]));
  if (field('userData') === OWN_INPUT_TAG) {
    sink.echo();
    return;
  }
  const [time, flags, place] = [now(), api.flags(event), wholePoint(api.location(event))];
  const modifiersDown = modifiersIn(flags);
  const record: Sink['recorded'] = (recorded) => isRecording && sink.recorded(recorded);

  if (KEYS.includes(type)) {
    Atomics.and(liftedFlags(), 0, flags);
    const code = field('keyCode');
    const name = nameOfKey(code);
    const isRepeat = type === EVENT.keyDown && field('isRepeat') !== 0;
    for (const down of edgesOfKey(type, name, flags)) {
      record({ kind: 'edge', input: name ?? '', down, time });
      sink.edge({ code, name, down, time, isRepeat, modifiersDown });
    }
  } else if (EDGES.includes(type)) {
    const [button, down] = [BUTTONS[field('button')], PRESSES.includes(type)];
    const name = button && BUTTON_INPUTS[button];
    if (button && down) noteUsersPress(button, field('eventNumber'));
    record({ kind: 'edge', input: name ?? '', down, place, time });
    if (button) sink.edge({ code: codeOfButton(button), name, down, time, isRepeat: false, modifiersDown });
  } else if (type === EVENT.wheel)
    record({ kind: 'scroll', dx: -field('linesLeft'), dy: -field('linesUp'), time });
  else {
    const delta = { dx: field('deltaX'), dy: field('deltaY') };
    if (isRecording) followPointer(place, delta, (state) => record({ kind: 'pointer', state, time }));
    record({ kind: 'delta', time, ...delta });
    record({ kind: 'move', time, ...place });
  }
}

let last: { place: Point; state: PointerState } | undefined;

/** Call it when a recording begins. */
export function forgetPointer(): void {
  last = undefined;
}

/** A game locks the pointer by cutting it loose from the mouse, which then reports movement while the place stays. */
function followPointer(
  place: Point,
  { dx, dy }: { dx: number; dy: number },
  report: (state: PointerState) => void,
): void {
  const isStuck = last !== undefined && distance(place, last.place) === 0 && Math.hypot(dx, dy) >= 2;
  const state = !isPointerHidden() ? 'shown' : isStuck || last?.state === 'locked' ? 'locked' : 'hidden';
  if (state !== (last?.state ?? 'shown')) report(state);
  last = { place, state };
}

/** Caps Lock reports once for each stroke. Fn is no key of ours, and comes with every F8 on a laptop. */
function edgesOfKey(type: number, name: string | undefined, flags: number): boolean[] {
  if (type !== EVENT.flagsChanged) return [type === EVENT.keyDown];
  if (name === 'CapsLock') return [true, false];
  return name && name in MODIFIER_FLAGS ? [isModifierDown(name, flags)] : [];
}
