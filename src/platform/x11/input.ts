import { characterOfKey } from '../../profile/inputs';
import { modifiersOfStroke } from '../linux/layout';
import { lazy } from '../native-library';
import type { HeardInput } from '../parts/input';
import type { Sink, TriggerSource, Wants } from '../parts/trigger-source';
import { EVENT, XConnection } from './connection';
import { BUTTON_NAMES, Devices, XTEST_KEYBOARD, XTEST_POINTER } from './devices';
import { recordX11 } from './record';
import { ServerClock } from './server-clock';
import { RAW, rawTypeOf, XInput } from './xinput';
import { openXTest } from './xtest';

/** From the extension's first event on. */
const DEVICE_EVENT = { keyUp: 2, buttonUp: 4 } as const;

export const XINPUT: HeardInput = {
  source: 'xinput',
  canRelease: true,
  label: 'XInput 2',
  lacks: {},
  maxRate: null,
};

/** XInput 2 raw events: they arrive whoever has the focus or a grab, do not repeat, and can leave out the mouse. */
export function openXInput(sink: Sink): TriggerSource {
  const connection = new XConnection();
  const xinput = new XInput(connection);
  const devices = new Devices(connection);
  const clock = new ServerClock(connection);
  const fake = lazy(() => openXTest(connection));
  /** The device on which the user holds each key and button. */
  const holders = new Map<number, number>();
  /** Keys and buttons whose next release is our own. */
  const lifted = new Set<string>();
  let stopRecording: (() => void) | undefined;
  let lastKeyboard: number | undefined;

  /** The core keyboard takes on a keyboard's layout only after the first key that is pressed on it. */
  const nameOfKey = (code: number, keyboard: number): string | undefined => {
    const name = devices.layout().nameOf(code);
    const isFirst = keyboard !== lastKeyboard;
    lastKeyboard = keyboard;
    return isFirst && name && characterOfKey(name) ? devices.layoutOfKeyboard(keyboard).nameOf(code) : name;
  };
  const handle = (event: Buffer): void => {
    devices.notice(event);
    clock.notice(event);
    const type = rawTypeOf(event) ?? RAW.motion;
    if (type === RAW.motion) return;
    const [time, detail] = [clock.localTime(event.readUInt32LE(12)), event.readUInt32LE(16)];
    const down = type === RAW.keyDown || type === RAW.buttonDown;
    const [code, device] = [type <= RAW.keyUp ? detail : -detail, event.readUInt16LE(20)];
    const isInjected = device === XTEST_KEYBOARD || device === XTEST_POINTER;
    if (!down && lifted.delete(`${code} ${device}`)) return;
    if (down && !isInjected) holders.set(code, device);
    const name = code > 0 ? nameOfKey(detail, device) : BUTTON_NAMES.get(devices.logicalButton(detail));
    sink.edge({ code, name, down, time, isInjected });
  };
  const read = (): void => {
    try {
      for (let event = connection.nextEvent(); event; event = connection.nextEvent()) handle(event);
    } catch (error) {
      stopPolling();
      sink.lost(error);
    }
  };
  const stopPolling = connection.whenReadable(read);

  return {
    codeOf: (input) => devices.codeOf(input),
    modifiersOf: (input) => modifiersOfStroke(devices.layout().strokeOfKey(input)),
    lift(modifiers, key, onLifted): void {
      // The chord's main key is released too, or its auto-repeats would type plain letters.
      for (const code of new Set([key ?? 0, ...modifiers].filter((each) => each > 0))) {
        lifted.add(`${code} ${XTEST_KEYBOARD}`);
        fake()(EVENT.keyUp, code);
      }
      connection.sync();
      onLifted();
    },
    // On the user's own device, since the server passes on no click of a button that any device has down. Nothing is
    // grabbed or remapped, so there is nothing that a crash could leave behind.
    release(code, onReleased): void {
      const device = holders.get(code);
      if (device) {
        lifted.add(`${code} ${device}`);
        fake()(xinput.firstEvent + DEVICE_EVENT[code > 0 ? 'keyUp' : 'buttonUp'], Math.abs(code), 0, device);
        connection.sync();
        read();
      }
      onReleased();
    },
    listen({ buttons, recording }: Wants): void {
      // The server flushes recorded events only along with other output, which raw motion provides.
      xinput.selectUpTo(recording ? RAW.motion : buttons ? RAW.buttonUp : RAW.keyUp);
      if (recording) stopRecording ??= recordX11(sink);
      else {
        stopRecording?.();
        stopRecording = undefined;
      }
      // Fetched now, so that the first press does not wait for it.
      devices.layout();
      connection.sync();
      // Waiting for a reply may have queued events, for which the socket will not become readable again.
      read();
    },
    close: stopPolling,
  };
}
