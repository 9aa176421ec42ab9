import { now } from '../clock';
import type { Backend, OutputEvent, Sender } from '../parts/output';
import { WaylandConnection } from './connection';
import { AXIS, EVDEV_BUTTONS } from './evdev';
import { WAYLAND_BOUNDS, WAYLAND_LACKS } from './limits';

export const VIRTUAL_POINTER = 'zwlr_virtual_pointer_manager_v1';
const REQUEST = { create: 0, button: 2, frame: 4, axisDiscrete: 7 } as const;
/** 15 surface units a notch, in 24.8 fixed point. */
const NOTCH = 15 * 256;

/** Input through the virtual pointer protocol of sway, Hyprland and their relatives. */
async function connect(onLost: (error: Error) => void): Promise<Sender> {
  const connection = await WaylandConnection.open(onLost);
  if (!connection.offers(VIRTUAL_POINTER)) {
    connection.close();
    throw new Error('This compositor offers no virtual pointer; try --backend portal.');
  }
  const manager = connection.bind(VIRTUAL_POINTER);
  const pointer = connection.newId();
  connection.request(manager, REQUEST.create, [0, pointer]);
  await connection.sync();

  const emit = (opcode: number, words: number[]): void => {
    connection.request(pointer, opcode, [now() >>> 0, ...words]);
    connection.request(pointer, REQUEST.frame);
  };
  const queue = (event: OutputEvent): void => {
    const button = event.type === 'toggle' ? EVDEV_BUTTONS[event.input] : undefined;
    if (event.type === 'toggle' && button) emit(REQUEST.button, [button, Number(event.down)]);
    else if (event.type === 'scroll') {
      if (event.dx) emit(REQUEST.axisDiscrete, [AXIS.horizontal, event.dx * NOTCH, event.dx]);
      if (event.dy) emit(REQUEST.axisDiscrete, [AXIS.vertical, event.dy * NOTCH, event.dy]);
    } else throw new Error('This desktop does not let programs press keys.');
  };
  return {
    async send(events): Promise<void> {
      for (const event of events) queue(event);
      await connection.sync();
    },
    close: () => connection.close(),
  };
}

export async function offersVirtualPointer(): Promise<boolean> {
  const connection = await WaylandConnection.open();
  connection.close();
  return connection.offers(VIRTUAL_POINTER);
}

export const WLROOTS_BACKEND: Backend = {
  ...WAYLAND_BOUNDS,
  name: 'wlroots',
  label: 'wlroots (virtual pointer)',
  lacks: { ...WAYLAND_LACKS, keys: "This desktop's virtual pointer has no keys" },
  connect,
};
