import { inputsOf, isButton, MODIFIERS, mainInputOf, modifierOf } from '../../profile/inputs';
import { say } from '../../text/words';
import { koffi, lazy, type Pointer } from '../native-library';
import type { Backstop, BackstopEvents } from '../parts/input';
import type { Binding } from '../parts/triggers';
import { openFramework } from './frameworks';
import { strokeOf } from './layout';

const fourCharacters = (text: string): number => Buffer.from(text).readUInt32BE();
const SIGNATURE = fourCharacters('Stac');
const HOTKEY_PRESSED = Uint32Array.of(fourCharacters('keyb'), 5);
const NOT_HANDLED = -9874;
const CARBON_MODIFIERS: Readonly<Record<string, number>> = {
  Meta: 0x100,
  Shift: 0x200,
  Alt: 0x800,
  Ctrl: 0x1000,
};
const WATCH_MS = 20;

type Status = number;

interface Carbon {
  dispatcher(): Pointer;
  installHandler(
    target: Pointer,
    handler: Pointer,
    count: 1,
    types: Uint32Array,
    data: null,
    out: null,
  ): Status;
  register(
    code: number,
    modifiers: number,
    id: object,
    target: Pointer,
    options: 0,
    out: BigUint64Array,
  ): Status;
  unregister(hotkey: Pointer): Status;
  parameter(event: Pointer, name: number, type: number, a: null, size: 8, b: null, out: Uint32Array): Status;
  receive(count: 0, types: null, timeout: 0, removes: true, out: BigUint64Array): Status;
  send(event: Pointer, target: Pointer): Status;
  release(event: Pointer): void;
  isSecureInputOn(): boolean;
}

/** For the main thread only. */
const carbon = lazy((): Carbon => {
  const declare = openFramework('Carbon');
  return {
    dispatcher: declare('void *GetEventDispatcherTarget()'),
    installHandler: declare(
      'int32_t InstallEventHandler(void *, void *, unsigned long, void *, void *, void *)',
    ),
    register: declare(
      'int32_t RegisterEventHotKey(uint32_t, uint32_t, EventHotKeyID, void *, uint32_t, void *)',
    ),
    unregister: declare('int32_t UnregisterEventHotKey(void *)'),
    parameter: declare(
      'int32_t GetEventParameter(void *, uint32_t, uint32_t, void *, unsigned long, void *, void *)',
    ),
    receive: declare('int32_t ReceiveNextEvent(unsigned long, void *, double, bool, void *)'),
    send: declare('int32_t SendEventToEventTarget(void *, void *)'),
    release: declare('void ReleaseEvent(void *)'),
    isSecureInputOn: declare('bool IsSecureEventInputEnabled()'),
  };
});

function installHandler(pressed: () => void): boolean {
  const [api, ffi] = [carbon(), koffi()];
  const handler = ffi.register(
    (_next: Pointer, event: Pointer): Status => {
      const id = new Uint32Array(2);
      api.parameter(event, fourCharacters('----'), fourCharacters('hkid'), null, 8, null, id);
      // Electron's own shortcuts come this way too.
      if (id[0] !== SIGNATURE) return NOT_HANDLED;
      pressed();
      return 0;
    },
    ffi.pointer(ffi.proto('int32_t HotkeyHandler(void *, void *, void *)')),
  );
  return api.installHandler(api.dispatcher(), handler, 1, HOTKEY_PRESSED, null, null) === 0;
}

/** Carbon matches modifiers exactly, so the key is asked for with every other one too. A refusal is undefined. */
function registerVariants(hotkey: string): (Pointer | undefined)[] {
  const [api, key] = [carbon(), mainInputOf(hotkey)];
  const stroke = strokeOf(key);
  if (!stroke || modifierOf(key) || key === 'CapsLock') return [undefined];
  const own = inputsOf(hotkey).map(modifierOf);
  const maskOf = (modifiers: readonly string[]): number =>
    modifiers.reduce((mask, each) => mask | (CARBON_MODIFIERS[each] ?? 0), 0);
  const needed = maskOf(MODIFIERS.filter((modifier) => own.includes(modifier)));
  const subsets = Array.from({ length: 1 << MODIFIERS.length }, (_, bits) =>
    MODIFIERS.filter((_, bit) => bits & (1 << bit)),
  );
  const masks = [...new Set(subsets.map((subset) => maskOf(subset) | needed))];
  return masks.map((mask, id) => {
    const out = new BigUint64Array(1);
    return api.register(stroke.code, mask, { signature: SIGNATURE, id }, api.dispatcher(), 0, out) === 0
      ? out[0]
      : undefined;
  });
}

/** Electron's main loop does this by itself; Node's does not. */
function dispatchEvents(): void {
  const [api, out] = [carbon(), new BigUint64Array(1)];
  while (api.receive(0, null, 0, true, out) === 0 && out[0]) {
    api.send(out[0], api.dispatcher());
    api.release(out[0]);
  }
}

/** Secure Input, which any password field turns on, hides keys from event taps but not from Carbon's hotkeys. */
export function openCarbonHotkey({ pressed, blinded }: BackstopEvents): Backstop {
  const hasHandler = lazy(() => installHandler(pressed));
  let covered = '';
  /** Only the first is covered. */
  let count = 0;
  let registered: (Pointer | undefined)[] = [];
  let timer: NodeJS.Timeout | undefined;

  const watch = ({ hotkey, hold }: Binding): void => {
    if (!process.versions.electron) dispatchEvents();
    // Carbon tells of no release of a key that was down before it was registered.
    const isAtRisk = hold || count > 1 || registered.includes(undefined);
    if (isAtRisk && carbon().isSecureInputOn()) blinded(say('macos.secureInputPassword', { hotkey }));
  };
  return {
    cover(bindings): void {
      const keys = bindings.filter(({ hotkey }) => !isButton(mainInputOf(hotkey)));
      const [wanted] = keys;
      count = keys.length;
      const description = wanted ? `${wanted.hotkey} ${wanted.hold}` : '';
      if (description === covered) return;
      covered = description;
      clearInterval(timer);
      for (const hotkey of registered.splice(0)) if (hotkey) carbon().unregister(hotkey);
      if (!wanted) return;
      registered = hasHandler() ? registerVariants(wanted.hotkey) : [undefined];
      timer = setInterval(() => watch(wanted), WATCH_MS).unref();
    },
  };
}
