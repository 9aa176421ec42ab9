import { Failure } from '../../profile/errors';
import { BUTTON_INPUTS, type Button, MODIFIERS } from '../../profile/inputs';
import { VIRTUAL_KEYS } from '../../profile/key-codes';
import { say } from '../../text/words';
import { now } from '../clock';
import { koffi, lazy, openLibrary, type Pointer } from '../native-library';
import type { HeardInput } from '../parts/input';
import { OWN_INPUT_TAG } from '../parts/output';
import { pulledOnScreen } from '../parts/screen';
import {
  type Blocker,
  buttonOfCode,
  codeOfButton,
  POLL_MS,
  type Sink,
  type TriggerSource,
  type Wants,
} from '../parts/trigger-source';
import { kernel32 } from './kernel32';
import { WindowsOutput } from './output';
import { blockerOf } from './privileges';
import { RecordedMovement } from './recorded-movement';
import { watchWindowsSession } from './session-messages';
import {
  codeOfInput,
  modifiersOfKey,
  NUMPAD_ENTER,
  nameOfVirtualKey,
  stateOfCode,
  user32,
  WHEEL_NOTCH,
} from './user32';

const HOOK = { keyboard: 13, mouse: 14 } as const;
const MESSAGE = { move: 0x200, wheel: 0x20a } as const;
const BUTTON_MESSAGES: Readonly<Record<number, [button: Button | 'side', down: boolean]>> = {
  513: ['left', true],
  514: ['left', false],
  516: ['right', true],
  517: ['right', false],
  519: ['middle', true],
  520: ['middle', false],
  523: ['side', true],
  524: ['side', false],
};
const FASTEST_MOVE_PX = 1000;
const ANY_MESSAGE = 0x4ff;
/** Windows removes a hook that was once too slow, and there is no asking whether it has. */
const RENEW_MS = 5000;
/** With AltGr comes a left Ctrl that nobody pressed. */
const FAKE_CTRL_SCAN_CODE = 0x21d;

/** The keypad's keys by scan code, from its 7 on. With Num Lock off or Shift down, a hook is told of Home, an arrow and so on instead. */
const KEYPAD = { firstScanCode: 0x47, keys: '7 8 9 Subtract 4 5 6 Add 1 2 3 0 Decimal'.split(' ') } as const;
const EXTENDED = 1;

/** The same for a key, whatever Num Lock and Shift make of it. */
function codeOfHeardKey(virtualKey: number, scanCode: number, isExtended: boolean): number {
  if (isExtended) return virtualKey === 0x0d ? NUMPAD_ENTER : virtualKey;
  const onKeypad = KEYPAD.keys[scanCode - KEYPAD.firstScanCode];
  return (onKeypad && VIRTUAL_KEYS[`Numpad${onKeypad}`]) || virtualKey;
}

const wakeEvent = (): Pointer =>
  kernel32().createEvent(null, 0, 0, `Local\\staccato-listener-${process.pid}`);

export const WINDOWS_HOOKS: HeardInput = {
  source: 'windows',
  canRelease: true,
  label: 'low-level hooks',
  lacks: {},
  maxRate: null,
  waker(): () => void {
    const event = wakeEvent();
    return () => void kernel32().setEvent(event);
  },
};

const isDown = (input: string): boolean => stateOfCode(codeOfInput(input) ?? 0) === 'down';

const modifiersDown = (): string[] => MODIFIERS.filter((each) => isDown(each) || isDown(`${each}Right`));

const timeOf = (tick: number): number => now() - Math.max(0, (kernel32().tickCount() - tick) | 0);

const output = lazy(() => new WindowsOutput());

function release(codes: number[]): void {
  for (const code of codes) {
    const button = buttonOfCode(code);
    output().toggle(button ? BUTTON_INPUTS[button] : (nameOfVirtualKey(code) ?? ''), false);
  }
  output().flush();
}

/** Low-level hooks on this thread. The mouse hook is set only when needed, so a flood of clicks passes it by. */
export function openWindowsHooks(sink: Sink): TriggerSource {
  const ffi = koffi();
  user32();
  const declare = openLibrary('user32.dll');
  const setHook = declare<(kind: number, procedure: Pointer, module: Pointer, thread: 0) => Pointer | null>(
    'void *SetWindowsHookExW(int, void *, void *, uint32_t)',
  );
  const unhook = declare<(hook: Pointer) => number>('int UnhookWindowsHookEx(void *)');
  const passOn = declare<(hook: null, code: number, message: number, data: Pointer) => number>(
    'intptr_t CallNextHookEx(void *, int, uintptr_t, void *)',
  );
  const waitForInput = declare<
    (count: 1, handles: BigUint64Array, all: 0, ms: number, mask: number) => number
  >('uint32_t MsgWaitForMultipleObjects(uint32_t, void *, int, uint32_t, uint32_t)');
  const peek = declare<(message: Buffer, window: null, first: 0, last: 0, remove: 1) => number>(
    'int PeekMessageW(void *, void *, uint32_t, uint32_t, uint32_t)',
  );
  const dispatch = declare<(message: Buffer) => number>('intptr_t DispatchMessageW(void *)');
  const procedureType = ffi.pointer(ffi.proto('intptr_t HookProcedure(int, uintptr_t, void *)'));
  const field = (data: Pointer, offset: number): number => ffi.decode.int32(data + BigInt(offset));
  let wants: Wants = { buttons: false, recording: false, polls: false };

  let movement: RecordedMovement | undefined;
  /** The hotkey's main key, after we released its modifiers. Its auto-repeats would type plain letters, so the hook swallows them. */
  let swallowed: number | undefined;

  const onKey = (_message: number, data: Pointer): boolean => {
    if (field(data, 16) === OWN_INPUT_TAG) sink.echo();
    if (field(data, 16) === OWN_INPUT_TAG || field(data, 4) === FAKE_CTRL_SCAN_CODE) return false;
    const [virtualKey, flags] = [field(data, 0), field(data, 8)];
    const code = codeOfHeardKey(virtualKey, field(data, 4), (flags & EXTENDED) !== 0);
    const [name, down] = [nameOfVirtualKey(code === NUMPAD_ENTER ? code : virtualKey), (flags & 0x80) === 0];
    if (wants.recording) sink.recorded({ kind: 'edge', input: name ?? '', down, time: now() });
    // A hook runs before the key's state changes. A repeat that another hook swallows looks like a first press.
    const isSwallowed = down && code === swallowed;
    if (!down && code === swallowed) swallowed = undefined;
    const isRepeat = isSwallowed || stateOfCode(virtualKey) === 'down' || undefined;
    sink.edge({ code, name, down, time: timeOf(field(data, 12)), isRepeat, modifiersDown: modifiersDown() });
    return isSwallowed;
  };
  const onMouse = (message: number, data: Pointer): void => {
    if (field(data, 24) === OWN_INPUT_TAG) {
      sink.echo();
      return;
    }
    const [reported, extra] = [{ x: field(data, 0), y: field(data, 4) }, field(data, 8) >> 16];
    // A hook runs before Windows has stopped the pointer at the screen's edge.
    const place = wants.recording ? pulledOnScreen(output().screen, reported, FASTEST_MOVE_PX) : reported;
    movement?.noticePlace(output().screen.pointer(), place);
    const time = now();
    const [which, down = false] = BUTTON_MESSAGES[message] ?? [];
    if (which) {
      const button = which !== 'side' ? which : extra === 1 ? 'back' : 'forward';
      if (wants.recording) sink.recorded({ kind: 'edge', input: BUTTON_INPUTS[button], down, place, time });
      sink.edge({
        code: codeOfButton(button),
        name: BUTTON_INPUTS[button],
        down,
        time: timeOf(field(data, 16)),
        isRepeat: false,
        modifiersDown: modifiersDown(),
      });
    } else if (wants.recording && message === MESSAGE.move) sink.recorded({ kind: 'move', time, ...place });
    else if (wants.recording) {
      const notches = extra / WHEEL_NOTCH;
      const [dx, dy] = message === MESSAGE.wheel ? [0, -notches] : [notches, 0];
      sink.recorded({ kind: 'scroll', time, dx, dy });
    }
  };
  const procedureOf = (handle: (message: number, data: Pointer) => unknown): Pointer =>
    ffi.register((code: number, message: number, data: Pointer) => {
      if (code === 0 && handle(Number(message), data)) return 1;
      return passOn(null, code, message, data);
    }, procedureType);
  const install = (kind: number, procedure: Pointer): Pointer => {
    const hook = setHook(kind, procedure, kernel32().moduleHandle(null), 0);
    if (!hook) throw new Failure(say('windows.refusedInput'));
    return hook;
  };

  const procedures = { keyboard: procedureOf(onKey), mouse: procedureOf(onMouse) };
  let hooks: Pointer[] = [];
  let renewedAt = 0;
  const unhookAll = (): void => {
    for (const hook of hooks.splice(0)) unhook(hook);
  };
  /** The new ones come first, so that there is no moment without one. */
  const renew = (): void => {
    const fresh = [install(HOOK.keyboard, procedures.keyboard)];
    if (wants.buttons || wants.recording) fresh.push(install(HOOK.mouse, procedures.mouse));
    unhookAll();
    hooks = fresh;
    renewedAt = now();
  };
  renew();

  const stopWatching = watchWindowsSession(sink.interrupted);
  const [handles, message] = [BigUint64Array.of(wakeEvent()), Buffer.alloc(64)];
  const lifting: { codes: number[]; onLifted(): void }[] = [];
  let blocker: Blocker | undefined;
  const pump = (): void => {
    waitForInput(1, handles, 0, wants.polls ? POLL_MS : RENEW_MS, ANY_MESSAGE);
    const inFront = blockerOf(user32().foregroundWindow());
    if (inFront !== blocker) sink.blocked(inFront);
    blocker = inFront;
    // Hooks are called from inside this.
    while (peek(message, null, 0, 0, 1)) {
      movement?.notice(message);
      dispatch(message);
    }
    for (const { codes, onLifted } of lifting.splice(0)) {
      release(codes);
      onLifted();
    }
    if (wants.polls) sink.poll();
    if (now() - renewedAt >= RENEW_MS - POLL_MS) renew();
    pumping = setImmediate(pump);
  };
  let pumping = setImmediate(pump);

  return {
    lifeline: { stateOf: stateOfCode, renew },
    codeOf: codeOfInput,
    modifiersOf: modifiersOfKey,
    lift(codes, key, onLifted): void {
      swallowed = key;
      // Not from inside the hook, which the releases must pass.
      lifting.push({ codes, onLifted });
      kernel32().setEvent(handles[0] ?? 0n);
    },
    release(code, onReleased): void {
      if (code > 0) swallowed = code;
      lifting.push({ codes: [code], onLifted: onReleased });
      // The pump may be about to wait.
      kernel32().setEvent(handles[0] ?? 0n);
    },
    listen(next): void {
      const needsMouse = ({ buttons, recording }: Wants): boolean => buttons || recording;
      const isChange = needsMouse(next) !== needsMouse(wants);
      const wasRunning = wants.polls;
      wants = next;
      if (!next.recording) movement?.close();
      movement = next.recording ? (movement ?? new RecordedMovement(sink.recorded)) : undefined;
      // Its release may have been missed.
      if (
        wasRunning &&
        !next.polls &&
        swallowed !== undefined &&
        lifting.length === 0 &&
        stateOfCode(swallowed) !== 'down'
      )
        swallowed = undefined;
      if (isChange) renew();
    },
    close(): void {
      clearImmediate(pumping);
      unhookAll();
      stopWatching();
    },
  };
}
