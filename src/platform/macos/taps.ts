import { koffi, lazy, type Pointer } from '../native-library';
import { coreFoundation, createString, using } from './core-foundation';
import { coreGraphics, EVENT } from './core-graphics';

const SESSION_TAP = 1;
/** A listening tap holds up no input. The other kind needs only the Accessibility permission. */
export const TAP_KINDS = { listening: 1, filtering: 0 } as const;

/** The run loop mode in which the listener thread serves its taps. */
export const tapMode = lazy(() => createString('staccato'));
const callbackType = lazy(() =>
  koffi().pointer(koffi().proto('void *', ['void *', 'uint32_t', 'void *', 'void *'])),
);

export const maskOf = (types: readonly number[]): number =>
  types.reduce((mask, type) => mask | (1 << type), 0);

/** `handle` returns whether the event goes on. `onDisabled` hears that macOS has turned the tap off. */
export function tapCallback(
  handle: (type: number, event: Pointer) => boolean,
  onDisabled: () => void,
): Pointer {
  return koffi().register((_proxy: Pointer, type: number, event: Pointer) => {
    if (type !== EVENT.tapTimedOut && type !== EVENT.tapTurnedOff) return handle(type, event) ? event : null;
    onDisabled();
    return event;
  }, callbackType());
}

/** On this thread's run loop. Undefined if macOS does not allow it. */
export function installTap(kind: number, mask: number, callback: Pointer): Pointer | undefined {
  const [graphics, foundation] = [coreGraphics(), coreFoundation()];
  const tap = graphics.createTap(SESSION_TAP, 0, kind, mask, callback, null);
  if (!tap) return undefined;
  // Without the permission there may be a tap, which stays off.
  if (!graphics.isTapEnabled(tap)) return void destroyTap(tap);
  using(foundation.createPortSource(null, tap, 0), 'run loop source', (source) =>
    foundation.addSource(foundation.currentLoop(), source, tapMode()),
  );
  return tap;
}

export function destroyTap(tap: Pointer): void {
  coreFoundation().invalidatePort(tap);
  coreFoundation().release(tap);
}
