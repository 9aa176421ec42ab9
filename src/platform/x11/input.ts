import { modifiersOfStroke } from '../linux/layout';
import { lazy } from '../native-library';
import type { HeardInput } from '../parts/input';
import type { Sink, TriggerSource, Wants } from '../parts/trigger-source';
import { EVENT, pair, XConnection } from './connection';
import { BUTTON_NAMES, Devices } from './devices';
import { recordX11 } from './record';
import { ServerClock } from './server-clock';
import { openXTest } from './xtest';

const XI = { selectEvents: 46, queryVersion: 47, allMasterDevices: 1 } as const;
const RAW = { keyDown: 13, keyUp: 14, buttonDown: 15, buttonUp: 16, motion: 17 } as const;
const GENERIC_EVENT = 35;

export const XINPUT: HeardInput = {
  source: 'xinput',
  canLift: true,
  label: 'XInput 2',
  lacks: {},
  maxRate: null,
};

/** XInput 2 raw events: they arrive whoever has the focus or a grab, do not repeat, and can leave out the mouse. */
export function openXInput(sink: Sink): TriggerSource {
  const connection = new XConnection();
  const { opcode } = connection.extension('XInputExtension');
  connection.ask(opcode, XI.queryVersion, [pair(2, 2)]);
  const devices = new Devices(connection);
  const clock = new ServerClock(connection);
  const fake = lazy(() => openXTest(connection));
  /** Keys whose next release is our own. */
  const lifted = new Set<number>();
  let stopRecording: (() => void) | undefined;

  const handle = (event: Buffer): void => {
    devices.notice(event);
    clock.notice(event);
    const type = event[0] === GENERIC_EVENT ? event.readUInt16LE(8) : RAW.motion;
    if (type === RAW.motion) return;
    const [time, detail] = [clock.localTime(event.readUInt32LE(12)), event.readUInt32LE(16)];
    const down = type === RAW.keyDown || type === RAW.buttonDown;
    if (type === RAW.keyUp && lifted.delete(detail)) return;
    if (type <= RAW.keyUp) sink.edge({ code: detail, name: devices.layout().nameOf(detail), down, time });
    else sink.edge({ code: -detail, name: BUTTON_NAMES.get(devices.logicalButton(detail)), down, time });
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
      // The key too, or its repeats would now be typed.
      for (const code of new Set([key, ...modifiers].filter((each) => each > 0))) {
        lifted.add(code);
        fake()(EVENT.keyUp, code);
      }
      connection.sync();
      onLifted();
    },
    listen({ buttons, recording }: Wants): void {
      // The server flushes recorded events only along with other output, which raw motion provides.
      const last = recording ? RAW.motion : buttons ? RAW.buttonUp : RAW.keyUp;
      const mask = (2 << last) - (1 << RAW.keyDown);
      connection.send(opcode, XI.selectEvents, [connection.root, 1, pair(XI.allMasterDevices, 1), mask]);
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
