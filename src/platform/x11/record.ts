import { isButton } from '../../profile/inputs';
import { NOTCHES, SCROLL_DIRECTIONS } from '../../profile/profile';
import type { Layout } from '../linux/layout';
import type { Recorded, Sink } from '../parts/trigger-source';
import { EVENT, pair, XConnection } from './connection';
import { CORE } from './core';
import { BUTTON_NAMES, Devices, WHEEL } from './devices';
import { RecordedKeys } from './recorded-keys';
import { RecordedMovement } from './recorded-movement';
import { RAW, rawTypeOf } from './xinput';

const RECORD = {
  createContext: 1,
  enableContext: 5,
  disableContext: 6,

  allClients: 3,
} as const;
const CATEGORY = { fromServer: 0, fromClient: 1, end: 5 } as const;
const XI_WARP_POINTER = 41;
const PATIENCE_MS = 1000;

const NOTCH_OF_BUTTON = new Map<number, { dx: number; dy: number }>(
  SCROLL_DIRECTIONS.map((way) => [WHEEL[way], NOTCHES[way]]),
);

function translate(
  event: Buffer,
  devices: Devices,
  keys: RecordedKeys,
  layoutFor: (code: number, time: number) => Layout,
): Recorded | undefined {
  const [type, detail, time] = [event.readUInt8(0) & 0x7f, event.readUInt8(1), event.readUInt32LE(4)];
  if (type === EVENT.motion)
    return { kind: 'move', time, x: event.readInt16LE(20), y: event.readInt16LE(22) };
  if (type === EVENT.keyDown)
    return keys.press(() => layoutFor(detail, time), detail, event.readUInt16LE(28), time);
  if (type === EVENT.keyUp) return keys.release(detail, time);
  const button = devices.logicalButton(detail);
  const notch = NOTCH_OF_BUTTON.get(button);
  if (notch) return type === EVENT.buttonDown ? { kind: 'scroll', time, ...notch } : undefined;
  return { kind: 'edge', time, input: BUTTON_NAMES.get(button) ?? '', down: type === EVENT.buttonDown };
}

/** Records through the RECORD extension, which unlike raw input gives each move's place. Returns how to stop. */
export function recordX11(sink: Sink): () => void {
  // Not the listener's, whose events would be left waiting behind these replies.
  const control = new XConnection();
  const devices = new Devices(control);
  const { opcode } = control.extension('RECORD');
  const xinput = control.extension('XInputExtension').opcode;
  const context = control.newId();
  const deviceEvents = (EVENT.keyDown << 16) | (EVENT.motion << 24);
  // Besides the devices' events, it records the two requests with which a program places the pointer.
  control.send(opcode, RECORD.createContext, [
    context,
    0,
    1,
    1,
    RECORD.allClients,
    CORE.warpPointer | (CORE.warpPointer << 8),
    pair(xinput | (xinput << 8), XI_WARP_POINTER),
    XI_WARP_POINTER,
    0,
    deviceEvents,
    0,
  ]);
  const keys = new RecordedKeys();
  const movement = new RecordedMovement(control, sink.recorded);
  let place = control.pointer();

  // The replies to this request never end, so it needs a connection of its own.
  const data = new XConnection();
  const sequence = data.open(opcode, RECORD.enableContext, [context]);
  data.flush();
  let lastCategory: number | undefined;

  /** Only raw events say which keyboard a key was pressed on. */
  const rawPresses: { code: number; time: number; keyboard: number }[] = [];
  const readControl = (): void => {
    for (let event = control.nextEvent(true); event; event = control.nextEvent(true)) {
      devices.notice(event);
      movement.notice(event);
      if (rawTypeOf(event) === RAW.keyDown)
        rawPresses.push({
          code: event.readUInt32LE(16),
          time: event.readUInt32LE(12),
          keyboard: event.readUInt16LE(20),
        });
    }
  };
  const layoutFor = (code: number, time: number): Layout => {
    control.sync();
    readControl();
    const index = rawPresses.findIndex((press) => press.code === code && press.time === time);
    return devices.layoutOfKeyboard(rawPresses.splice(0, index + 1).at(-1)?.keyboard);
  };
  const read = (): void => {
    readControl();
    for (let reply = data.nextReply(sequence); reply; reply = data.nextReply(sequence)) {
      lastCategory = reply.readUInt8(1);
      if (lastCategory === CATEGORY.fromClient) movement.noticeWarp(reply.readUInt32LE(16));
      for (let at = 32; lastCategory === CATEGORY.fromServer && at + 32 <= reply.length; at += 32) {
        const event = translate(reply.subarray(at, at + 32), devices, keys, layoutFor);
        if (event?.kind === 'move') place = { x: event.x, y: event.y };
        const isButtonEdge = event?.kind === 'edge' && isButton(event.input);
        if (event) sink.recorded(isButtonEdge ? { ...event, place } : event);
      }
    }
    // Waiting for a reply may have queued events, for which the socket will not become readable again.
    readControl();
  };
  const readUntil = (isDone: () => boolean): void => {
    for (const giveUp = performance.now() + PATIENCE_MS; !isDone() && performance.now() < giveUp; read())
      control.sync();
  };
  readUntil(() => lastCategory !== undefined);
  const onReadable = (): void => {
    try {
      read();
    } catch (error) {
      stopPolling();
      sink.lost(error);
    }
  };
  const polls = [data, control].map((connection) => connection.whenReadable(onReadable));
  const stopPolling = (): void => {
    for (const stop of polls.splice(0)) stop();
  };

  return () => {
    stopPolling();
    control.send(opcode, RECORD.disableContext, [context]);
    readUntil(() => lastCategory === CATEGORY.end);
    data.close();
    control.close();
  };
}
