import { GENERIC_EVENT, pair, type XConnection } from './connection';
import { XTEST_POINTER } from './devices';

const XI = {
  selectEvents: 46,
  queryVersion: 47,
  queryDevice: 48,
  allDevices: 0,
  allMasterDevices: 1,
} as const;
export const RAW = { keyDown: 13, keyUp: 14, buttonDown: 15, buttonUp: 16, motion: 17 } as const;
const USE = { masterPointer: 1, attachedPointer: 3 } as const;
const BUTTON_CLASS = 1;
const VALUATOR = { class: 2, modeAt: 40, absolute: 1 } as const;
const FIXED_POINT = 2 ** 32;

/** One of RAW; undefined for any other event. */
export function rawTypeOf(event: Buffer): number | undefined {
  return event[0] === GENERIC_EVENT ? event.readUInt16LE(8) : undefined;
}

/** Of a whole raw motion event: how far the device moved, before any acceleration. */
export function deltaOf(event: Buffer): { dx: number; dy: number } {
  const maskBytes = 4 * event.readUInt16LE(22);
  const mask = event[32] ?? 0;
  // After the mask of the axes that changed come their accelerated values, and then their raw ones, 8 bytes each.
  const rawAt = 32 + maskBytes + (event.length - 32 - maskBytes) / 2;
  const valueAt = (at: number): number => event.readInt32LE(at) + event.readUInt32LE(at + 4) / FIXED_POINT;
  return { dx: mask & 1 ? valueAt(rawAt) : 0, dy: mask & 2 ? valueAt(rawAt + 8 * (mask & 1)) : 0 };
}

/** The XInput 2 extension, which tells devices apart. */
export class XInput {
  readonly firstEvent: number;
  private readonly opcode: number;

  constructor(private readonly connection: XConnection) {
    ({ opcode: this.opcode, firstEvent: this.firstEvent } = connection.extension('XInputExtension'));
    connection.ask(this.opcode, XI.queryVersion, [pair(2, 2)]);
  }

  /** Asks for the raw events up to `last` of RAW, or for none. */
  selectUpTo(last: number | undefined): void {
    const mask = last ? (2 << last) - (1 << RAW.keyDown) : 0;
    this.connection.send(this.opcode, XI.selectEvents, [
      this.connection.root,
      1,
      pair(XI.allMasterDevices, 1),
      mask,
    ]);
  }

  /** On a real mouse. The core pointer cannot tell: it also shows a button down while a window manager holds back our own click. */
  isButtonHeld(physical: number): boolean {
    return this.isDownOn(physical, (id, use) => id !== XTEST_POINTER && use === USE.attachedPointer);
  }

  /** A tablet, a touch screen or a virtual machine's pointer reports places, and not distances. */
  isAbsolute(device: number): boolean {
    const [reply] = this.connection.askEach(this.opcode, [[device]], XI.queryDevice);
    if (!reply) return false;
    let at = 44 + 4 * Math.ceil(reply.readUInt16LE(40) / 4);
    for (let index = 0; index < reply.readUInt16LE(38); index++, at += 4 * reply.readUInt16LE(at + 2))
      if (reply.readUInt16LE(at) === VALUATOR.class) return reply[at + VALUATOR.modeAt] === VALUATOR.absolute;
    return false;
  }

  /** As applications see it. */
  isButtonDown(physical: number): boolean {
    return this.isDownOn(physical, (_id, use) => use === USE.masterPointer);
  }

  private isDownOn(physical: number, isWanted: (id: number, use: number) => boolean): boolean {
    const reply = this.connection.ask(this.opcode, XI.queryDevice, [XI.allDevices]);
    for (let [device, at] = [0, 32]; device < reply.readUInt16LE(8); device++) {
      const counts = isWanted(reply.readUInt16LE(at), reply.readUInt16LE(at + 2));
      const classes = reply.readUInt16LE(at + 6);
      at += 12 + 4 * Math.ceil(reply.readUInt16LE(at + 8) / 4);
      for (let index = 0; index < classes; index++, at += 4 * reply.readUInt16LE(at + 2))
        if (counts && reply.readUInt16LE(at) === BUTTON_CLASS && reply.readUInt32LE(at + 8) & (1 << physical))
          return true;
    }
    return false;
  }
}
