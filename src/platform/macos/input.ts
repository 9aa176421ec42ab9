import { Failure } from '../../profile/errors';
import { BUTTON_INPUTS } from '../../profile/inputs';
import { say } from '../../text/words';
import { lazy, type Pointer } from '../native-library';
import type { HeardInput } from '../parts/input';
import { buttonOfCode, POLL_MS, type Sink, type TriggerSource, type Wants } from '../parts/trigger-source';
import { processMemory } from '../process-memory';
import { hasAccessibilityPermission, NO_ACCESSIBILITY } from './accessibility';
import { openCarbonHotkey } from './carbon-hotkey';
import { coreFoundation } from './core-foundation';
import { coreGraphics, STATE } from './core-graphics';
import { InputFilter } from './input-filter';
import { isDown } from './key-state';
import { codeOfInput, nameOfKey, refreshLayout, strokeOf } from './layout';
import { flagsOfKeys, liftedFlags } from './modifiers';
import { MacOutput } from './output';
import { deliver, forgetPointer, maskFor } from './tap-events';
import { destroyTap, installTap, TAP_KINDS, tapCallback, tapMode } from './taps';

const IDLE_SECONDS = 5;
const LAYOUT_MS = 2000;
/** Ten words, all zero: a source that does nothing but end the wait. */
const SOURCE_CONTEXT_BYTES = 80;

/** The run loop source that wakes the listener, and then its run loop. */
const doorbell = lazy(() => new BigUint64Array(processMemory('doorbell', 16)));

export const EVENT_TAP: HeardInput = {
  source: 'macos',
  canRelease: true,
  whyNotAllowed: () => (hasAccessibilityPermission() ? undefined : NO_ACCESSIBILITY),
  label: 'an event tap',
  lacks: {},
  maxRate: null,
  waker(): () => void {
    const api = coreFoundation();
    const source = api.createSource(null, 0, Buffer.alloc(SOURCE_CONTEXT_BYTES));
    doorbell()[0] = source;
    // For a hotkey that is a letter.
    refreshLayout();
    setInterval(refreshLayout, LAYOUT_MS).unref();
    return () => {
      api.signalSource(source);
      const loop = Atomics.load(doorbell(), 1);
      if (loop) api.wakeLoop(loop);
    };
  },
  openBackstop: openCarbonHotkey,
};

function createTap(mask: number, callback: Pointer): Pointer {
  const tap =
    installTap(TAP_KINDS.listening, mask, callback) ?? installTap(TAP_KINDS.filtering, mask, callback);
  if (tap) return tap;
  throw new Failure(say('macos.notLet'));
}

/** An event tap on this thread's own run loop, so it needs nothing of the main thread, and works in a terminal. */
export function openEventTap(sink: Sink): TriggerSource {
  const [foundation, graphics] = [coreFoundation(), coreGraphics()];
  const [loop, mode] = [foundation.currentLoop(), tapMode()];
  const [filter, output] = [new InputFilter(), lazy(() => new MacOutput())];
  let wants: Wants = { buttons: false, recording: false, polls: false };
  const renew = (): void => graphics.enableTap(tap, true);
  const onEdge: Sink['edge'] = (edge) => {
    if (!edge.down && edge.code === filter.swallowed) filter.swallowed = undefined;
    sink.edge(edge);
  };
  const heard = { ...sink, edge: onEdge };
  const callback = tapCallback((type, event) => {
    deliver(type, event, heard, wants.recording);
    return true;
  }, renew);
  const install = (): Pointer => createTap(maskFor(wants), callback);
  let tap = install();
  foundation.addSource(loop, Atomics.load(doorbell(), 0), mode);
  Atomics.store(doorbell(), 1, loop);

  const pump = (): void => {
    foundation.runLoop(mode, wants.polls ? POLL_MS / 1000 : IDLE_SECONDS, true);
    if (wants.polls) sink.poll();
    filter.update();
    pumping = setImmediate(pump);
  };
  let pumping = setImmediate(pump);
  const close = (): void => {
    clearImmediate(pumping);
    filter.close();
    // The run loop ends with this thread.
    if (Atomics.exchange(doorbell(), 1, 0n)) destroyTap(tap);
  };
  process.once('exit', close);

  return {
    lifeline: { stateOf: (code) => (isDown(STATE.hardware, code) ? 'down' : 'up'), renew },
    codeOf: codeOfInput,
    modifiersOf: (input) => strokeOf(input)?.modifiers ?? [],
    lift(modifiers, _key, onLifted): void {
      Atomics.store(liftedFlags(), 0, flagsOfKeys(modifiers.map((code) => nameOfKey(code) ?? '')));
      onLifted();
    },
    release(code, onReleased): void {
      const button = buttonOfCode(code);
      if (!button) filter.swallowed = code;
      filter.update();
      output().toggle(button ? BUTTON_INPUTS[button] : (nameOfKey(code) ?? ''), false);
      onReleased();
    },
    listen(next): void {
      // Its release may have been missed.
      if (wants.polls && !next.polls && !isDown(STATE.hardware, filter.swallowed ?? 0))
        filter.swallowed = undefined;
      const isChange = maskFor(next) !== maskFor(wants);
      if (next.recording && !wants.recording) forgetPointer();
      wants = next;
      if (!isChange) return;
      destroyTap(tap);
      tap = install();
    },
    close,
  };
}
