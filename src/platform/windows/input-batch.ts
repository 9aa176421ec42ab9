import { OWN_INPUT_TAG } from '../parts/output';

export const INPUT_BYTES = 40;

export const MOUSE = {
  move: 0x1,
  wheel: 0x800,
  sideways: 0x1000,
  uncoalesced: 0x2000,
  absolute: 0x8000 | 0x4000 | 0x2000,
} as const;
export const KEY = { extended: 1, up: 2, unicode: 4, scanCode: 8 } as const;

/** Absolute coordinates run from 0 to 65535 over all monitors. Aiming at a pixel's middle survives the rounding. */
export function normalise(pixel: number, origin: number, size: number): number {
  return Math.floor(((pixel - origin + 0.5) * 65_536) / size);
}

/** An array of 64-bit `INPUT` structures. Windows never puts other input between those of one array. */
export class InputBatch {
  bytes = Buffer.alloc(64 * INPUT_BYTES);
  count = 0;

  constructor(private readonly tag = (): number => OWN_INPUT_TAG) {}

  mouse(flags: number, data = 0, dx = 0, dy = 0): void {
    const at = this.append(0);
    this.bytes.writeInt32LE(dx, at + 8);
    this.bytes.writeInt32LE(dy, at + 12);
    this.bytes.writeInt32LE(data, at + 16);
    this.bytes.writeUInt32LE(flags, at + 20);
    this.bytes.writeUInt32LE(this.tag(), at + 32);
  }

  key(virtualKey: number, scanCode: number, flags: number): void {
    const at = this.append(1);
    this.bytes.writeUInt16LE(virtualKey, at + 8);
    this.bytes.writeUInt16LE(scanCode, at + 10);
    this.bytes.writeUInt32LE(flags, at + 12);
    this.bytes.writeUInt32LE(this.tag(), at + 24);
  }

  private append(type: number): number {
    const at = this.count++ * INPUT_BYTES;
    if (at === this.bytes.length) this.bytes = Buffer.concat([this.bytes], at * 2);
    this.bytes.fill(0, at, at + INPUT_BYTES).writeUInt32LE(type, at);
    return at;
  }
}
