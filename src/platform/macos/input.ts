import { koffi, lazy, type Pointer } from '../native-library';
import type { HeardInput } from '../parts/input';
import { POLL_MS, type Sink, type TriggerSource, type Wants } from '../parts/trigger-source';
import { processMemory } from '../process-memory';
import { openCarbonHotkey } from './carbon-hotkey';
import { coreFoundation, using } from './core-foundation';
import { coreGraphics, EVENT, STATE } from './core-graphics';
import { isDown } from './key-state';
import { codeOfInput, nameOfKey, refreshLayout, strokeOf } from './layout';
import { flagsOfKeys, liftedFlags } from './modifiers';
import { deliver, forgetPointer, maskFor } from './tap-events';

const SESSION_TAP = 1;
/** A listening tap holds up no input. The other kind needs only the Accessibility permission. */
const TAP_KINDS = { listening: 1, filtering: 0 } as const;
const UTF8 = 0x0800_0100;
const IDLE_SECONDS = 5;
const LAYOUT_MS = 2000;
/** Ten words, all zero: a source that does nothing but end the wait. */
const SOURCE_CONTEXT_BYTES = 80;

/** The run loop source that wakes the listener, and then its run loop. */
const doorbell = lazy(() => new BigUint64Array(processMemory('doorbell', 16)));

export const EVENT_TAP: HeardInput = {
  source: 'macos',
  canLift: true,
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
  const api = coreGraphics();
  for (const kind of Object.values(TAP_KINDS)) {
    const tap = api.createTap(SESSION_TAP, 0, kind, mask, callback, null);
    // Without the permission there may be a tap, which stays off.
    if (tap && api.isTapEnabled(tap)) return tap;
    if (tap) destroyTap(tap);
  }
  throw new Error(
    'macOS does not let Staccato hear the hotkey. Turn it on (or your terminal) in System Settings > Privacy & Security > Input Monitoring, then start Staccato again.',
  );
}

function destroyTap(tap: Pointer): void {
  coreFoundation().invalidatePort(tap);
  coreFoundation().release(tap);
}

/** An event tap on this thread's own run loop, so it needs nothing of the main thread, and works in a terminal. */
export function openEventTap(sink: Sink): TriggerSource {
  const [ffi, foundation, graphics] = [koffi(), coreFoundation(), coreGraphics()];
  const [loop, mode] = [foundation.currentLoop(), foundation.createString(null, 'staccato', UTF8)];
  let wants: Wants = { buttons: false, recording: false, polls: false };
  const renew = (): void => graphics.enableTap(tap, true);
  const callback = ffi.register(
    (_proxy: Pointer, type: number, event: Pointer) => {
      if (type === EVENT.tapTimedOut || type === EVENT.tapTurnedOff) renew();
      else deliver(type, event, sink, wants.recording);
      return event;
    },
    ffi.pointer(ffi.proto('void *TapCallback(void *, uint32_t, void *, void *)')),
  );
  const install = (): Pointer => {
    const port = createTap(maskFor(wants), callback);
    using(foundation.createPortSource(null, port, 0), 'run loop source', (source) =>
      foundation.addSource(loop, source, mode),
    );
    return port;
  };
  let tap = install();
  foundation.addSource(loop, Atomics.load(doorbell(), 0), mode);
  Atomics.store(doorbell(), 1, loop);

  const pump = (): void => {
    foundation.runLoop(mode, wants.polls ? POLL_MS / 1000 : IDLE_SECONDS, true);
    if (wants.polls) sink.poll();
    pumping = setImmediate(pump);
  };
  let pumping = setImmediate(pump);
  const close = (): void => {
    clearImmediate(pumping);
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
    listen(next): void {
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
