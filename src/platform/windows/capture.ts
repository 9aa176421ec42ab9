import { Failure } from '../../profile/errors';
import type { Area } from '../../profile/points';
import { say } from '../../text/words';
import { copyPixels } from '../foreign-pixels';
import { lazy, openLibrary, type Pointer } from '../native-library';
import { type Capture, type Pane, paneOf } from '../parts/capture';
import { desktopArea } from './user32';

const HEADER_BYTES = 40;
const ONE_PLANE_OF_32_BITS = 0x20_0001;
const COPY = 0xcc_0020;

interface Gdi {
  screenContext(window: null): Pointer;
  releaseContext(window: null, context: Pointer): number;
  createContext(like: null): Pointer;
  deleteContext(context: Pointer): number;
  createBitmap(
    context: Pointer,
    header: Int32Array,
    usage: 0,
    bits: BigUint64Array,
    section: null,
    offset: 0,
  ): Pointer | null;
  select(context: Pointer, object: Pointer): Pointer;
  deleteObject(object: Pointer): number;
  blit(
    to: Pointer,
    x: 0,
    y: 0,
    width: number,
    height: number,
    from: Pointer,
    fromX: number,
    fromY: number,
    how: number,
  ): number;
  flush(): number;
}

const gdi = lazy((): Gdi => {
  const [user, declare] = [openLibrary('user32.dll'), openLibrary('gdi32.dll')];
  return {
    screenContext: user('void *GetDC(void *)'),
    releaseContext: user('int ReleaseDC(void *, void *)'),
    createContext: declare('void *CreateCompatibleDC(void *)'),
    deleteContext: declare('int DeleteDC(void *)'),
    createBitmap: declare('void *CreateDIBSection(void *, void *, uint32_t, void *, void *, uint32_t)'),
    select: declare('void *SelectObject(void *, void *)'),
    deleteObject: declare('int DeleteObject(void *)'),
    blit: declare('int BitBlt(void *, int, int, int, int, void *, int, int, uint32_t)'),
    flush: declare('int GdiFlush()'),
  };
});

/** The whole desktop, through GDI, which does not say what has changed. */
export class WindowsCapture implements Capture {
  private readonly context = gdi().createContext(null);
  private bitmap: { handle: Pointer; bits: Pointer; width: number; height: number } | undefined;

  panes(): Pane[] {
    return [paneOf(desktopArea())];
  }

  read(pane: Pane, { x, y, width, height }: Area, into: Uint8Array): void {
    const bitmap = this.bitmapFor(width, height);
    const screen = gdi().screenContext(null);
    const isCopied = gdi().blit(this.context, 0, 0, width, height, screen, pane.x + x, pane.y + y, COPY);
    gdi().flush();
    gdi().releaseContext(null, screen);
    if (!isCopied) throw new Failure(say('windows.notLet'));
    copyPixels({ topRow: bitmap.bits, rowBytes: 4 * bitmap.width }, { x: 0, y: 0, width, height }, into);
  }

  changes(): undefined {
    return undefined;
  }

  close(): void {
    gdi().deleteContext(this.context);
    if (this.bitmap) gdi().deleteObject(this.bitmap.handle);
  }

  private bitmapFor(leastWidth: number, leastHeight: number): { bits: Pointer; width: number } {
    const old = this.bitmap;
    if (old && old.width >= leastWidth && old.height >= leastHeight) return old;
    const [width, height] = [Math.max(leastWidth, old?.width ?? 0), Math.max(leastHeight, old?.height ?? 0)];
    const [header, bits] = [new Int32Array(HEADER_BYTES / 4 + 1), new BigUint64Array(1)];
    // A negative height puts the top row first.
    header.set([HEADER_BYTES, width, -height, ONE_PLANE_OF_32_BITS]);
    const handle = gdi().createBitmap(this.context, header, 0, bits, null, 0);
    if (!handle) throw new Failure(say('windows.noMemory'));
    gdi().select(this.context, handle);
    if (old) gdi().deleteObject(old.handle);
    this.bitmap = { handle, bits: bits[0] ?? 0n, width, height };
    return this.bitmap;
  }
}
