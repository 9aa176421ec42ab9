import { distance, type Point } from '../../profile/points';
import { now } from '../clock';
import { lazy, openLibrary, type Pointer } from '../native-library';
import { OWN_INPUT_TAG } from '../parts/output';
import type { PointerState, Recorded } from '../parts/trigger-source';
import { isPointerConfined, isPointerHidden } from './cursor';
import { closeHiddenWindow, openHiddenWindow } from './hidden-window';

const WM_INPUT = 0xff;
/** Usage page 1, usage 2. */
const MICE = 0x2_0001;
const DEVICE = { bytes: 16, remove: 1, alsoInBackground: 0x100 } as const;
const RAW = {
  read: 0x1000_0003,
  headerBytes: 24,
  bytes: 48,
  flagsAt: 24,
  xAt: 36,
  yAt: 40,
  tagAt: 44,
  absolute: 1,
} as const;

const api = lazy(() => {
  const declare = openLibrary('user32.dll');
  return {
    register: declare<(devices: Buffer, count: 1, bytes: number) => number>(
      'int RegisterRawInputDevices(void *, uint32_t, uint32_t)',
    ),
    read: declare<
      (input: Pointer, command: number, data: Buffer, bytes: Uint32Array, headerBytes: number) => number
    >('int GetRawInputData(void *, uint32_t, void *, void *, uint32_t)'),
  };
});

function registerMice(flags: number, window: Pointer): void {
  const device = Buffer.alloc(DEVICE.bytes);
  device.writeUInt32LE(MICE);
  device.writeUInt32LE(flags, 4);
  device.writeBigUInt64LE(window, 8);
  api().register(device, 1, DEVICE.bytes);
}

/**
 * For a recording: reports how far the mouse moves, and whether a game has hidden or locked the pointer. It reads raw
 * input, as games do. A hook sees only where the pointer goes, after acceleration.
 */
export class RecordedMovement {
  private readonly window = openHiddenWindow('messagesOnly');
  private readonly data = Buffer.alloc(RAW.bytes);
  private state: PointerState = 'shown';
  private lastPlace: Point | undefined;

  constructor(private readonly report: (event: Recorded) => void) {
    if (this.window) registerMice(DEVICE.alsoInBackground, this.window);
  }

  /** Takes every message of this thread. */
  notice(message: Buffer): void {
    if (message.readUInt32LE(8) !== WM_INPUT) return;
    const { data } = this;
    const bytes = api().read(
      message.readBigUInt64LE(24),
      RAW.read,
      data,
      Uint32Array.of(RAW.bytes),
      RAW.headerBytes,
    );
    const isRelative = bytes === RAW.bytes && (data.readUInt16LE(RAW.flagsAt) & RAW.absolute) === 0;
    if (!isRelative || data.readUInt32LE(RAW.tagAt) === OWN_INPUT_TAG) return;
    this.followPointer(false);
    this.report({ kind: 'delta', time: now(), dx: data.readInt32LE(RAW.xAt), dy: data.readInt32LE(RAW.yAt) });
  }

  /** From the hook, for each event of the mouse. If the pointer is not where the last one left it, a program has put it back. */
  noticePlace(pointer: Point, goingTo: Point): void {
    this.followPointer(this.lastPlace !== undefined && distance(pointer, this.lastPlace) > 1);
    this.lastPlace = goingTo;
  }

  close(): void {
    if (!this.window) return;
    registerMice(DEVICE.remove, 0n);
    closeHiddenWindow(this.window);
  }

  private followPointer(wasPutBack: boolean): void {
    const isLocked = (): boolean => this.state === 'locked' || wasPutBack || isPointerConfined();
    const state = !isPointerHidden() ? 'shown' : isLocked() ? 'locked' : 'hidden';
    if (state !== this.state) this.report({ kind: 'pointer', state, time: now() });
    this.state = state;
  }
}
