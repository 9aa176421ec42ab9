import { type Area, isInside, type Point, type Size } from '../profile/points';
import type { Exports } from './kernel-exports';
import type { Pixels } from './picture';

/**
 * A picture as it is searched for. A place's distance is the largest error of any probe or cell there, each divided
 * by its leeway. So one wrong letter is as bad on a large button as on a small one, which a mean would hide.
 */
export interface Pattern extends Size {
  /** One for each pixel: x, y, its brightness, its leeway. The telling ones are repeated in front. */
  probes: Uint16Array;
  probeCount: number;
  tellingCount: number;
  /** One for each 4 by 4 pixels: x, y, which are opaque, nothing; the sums of blue, green and red, nothing; their leeways. */
  cells: Uint16Array;
  cellCount: number;
  /** See `Kernel.luma`. */
  smoothing: readonly number[];
}

/** The shares of blue, green and red in a grey, which add up to 256. */
export type Mix = readonly [blue: number, green: number, red: number];
export const LUMA: Mix = [29, 150, 77];

const PAGE_BYTES = 65_536;
/** The kernel's own tables come before this. */
export const PIXELS_AT = 4096;
/** Every smoothing begins with these gaps. */
export const FIRST_GAPS = [1, 1, 2];
/** Where the next thing can go, after one of this size. */
export const after = (start: number, bytes: number): number => start + 64 * Math.ceil(bytes / 64) + 64;

/** One thread's instance of the vector code, and the piece of a screen that it holds. */
export class Kernel {
  size: Size = { width: 0, height: 0 };
  readonly code: Exports;
  private lumaAt = 0;
  /** From here on, the memory is anyone's until the next call. */
  freeAt = 0;
  /** The gaps that the brightness has been smoothed over; undefined until it has been worked out. */
  private smoothing: readonly number[] | undefined;

  private readonly module: WebAssembly.Module;
  private second: Kernel | undefined;

  constructor(wasm: Uint8Array<ArrayBuffer> | WebAssembly.Module) {
    this.module = wasm instanceof Uint8Array ? new WebAssembly.Module(wasm as Uint8Array<ArrayBuffer>) : wasm;
    this.code = new WebAssembly.Instance(this.module).exports as unknown as Exports;
  }

  /** Another, for work on a picture while this one holds the screen. */
  get spare(): Kernel {
    this.second ??= new Kernel(this.module);
    return this.second;
  }

  /** Valid until the next call of anything. */
  get pixels(): Pixels {
    const { width, height } = this.size;
    return { width, height, bytes: new Uint8Array(this.code.memory.buffer, PIXELS_AT, 4 * width * height) };
  }

  /** Returns the memory for the caller to fill. */
  hold({ width, height }: Size): Uint8Array {
    this.size = { width, height };
    this.lumaAt = after(PIXELS_AT, 4 * width * height);
    this.freeAt = after(this.lumaAt, width * height);
    this.smoothing = undefined;
    this.reserve(this.freeAt);
    return this.pixels.bytes;
  }

  /** `barred` are areas that a match may not overlap. */
  search(
    pattern: Pattern,
    bound: number,
    barred: readonly Area[],
  ): (Point & { distance: number }) | undefined {
    const places = this.placesFor(pattern);
    if (!places) return undefined;
    const corners = barred.flatMap(({ x, y, width, height }) => [
      x - pattern.width + 1,
      y - pattern.height + 1,
      x + width - 1,
      y + height - 1,
    ]);
    const barredAt = this.use(pattern);
    this.put(barredAt, Int32Array.from(corners));
    const place = this.code.search(places.width, places.height, bound, barredAt, barred.length);
    return place < 0 ? undefined : { ...this.pointOf(place), distance: this.code.distanceAt(place) };
  }

  /** Undefined if the pattern does not fit there. */
  distanceAt(pattern: Pattern, place: Point): number | undefined {
    const places = this.placesFor(pattern);
    if (!places || !isInside(place, { x: 0, y: 0, ...places })) return undefined;
    this.use(pattern);
    return this.code.distanceAt(place.y * this.size.width + place.x);
  }

  /** Three numbers for each: its start, its end, and its summed difference. Valid until the next call. */
  stretchesOf(y: number, rgb: number, tolerance: number): Int32Array {
    const { width } = this.size;
    this.reserve(after(this.freeAt, 12 * width));
    const count = this.code.stretchesOf(PIXELS_AT + 4 * y * width, width, rgb, tolerance, this.freeAt);
    return new Int32Array(this.code.memory.buffer, this.freeAt, 3 * count);
  }

  /** The brightness of what it holds, smoothed across and down over each of these gaps. Valid until the next call. */
  luma(smoothing: readonly number[]): Uint8Array {
    const { width, height } = this.size;
    let done = this.smoothing;
    if (!done?.every((gap, index) => gap === smoothing[index])) {
      this.code.toTone(PIXELS_AT, this.lumaAt, width * height, ...LUMA);
      done = [];
    }
    if (done.length === 0 && smoothing.length > 0) {
      for (const stride of [1, width]) this.code.smoothThrice(this.lumaAt, width * height, stride);
      done = FIRST_GAPS;
    }
    for (const gap of smoothing.slice(done.length))
      for (const stride of [1, width]) this.code.smooth(this.lumaAt, width * height, gap * stride);
    this.smoothing = smoothing;
    return new Uint8Array(this.code.memory.buffer, this.lumaAt, width * height);
  }

  private placesFor(pattern: Size): Size | undefined {
    const [width, height] = [this.size.width - pattern.width + 1, this.size.height - pattern.height + 1];
    return width > 0 && height > 0 ? { width, height } : undefined;
  }

  private pointOf(place: number): Point {
    return { x: place % this.size.width, y: Math.floor(place / this.size.width) };
  }

  /** Returns where the free memory now begins. */
  private use({ probes, probeCount, tellingCount, cells, cellCount, smoothing }: Pattern): number {
    this.luma(smoothing);
    const cellsAt = this.put(this.freeAt, probes);
    const end = this.put(cellsAt, cells);
    this.code.useScreen(PIXELS_AT, this.lumaAt, this.size.width);
    this.code.usePattern(this.freeAt, probeCount, tellingCount, cellsAt, cellCount);
    return end;
  }

  /** Returns where the next thing can go. */
  put(at: number, { buffer, byteOffset, byteLength }: ArrayBufferView): number {
    const end = after(at, byteLength);
    this.reserve(end);
    new Uint8Array(this.code.memory.buffer).set(new Uint8Array(buffer, byteOffset, byteLength), at);
    return end;
  }

  reserve(bytes: number): void {
    const { memory } = this.code;
    const lacking = bytes - memory.buffer.byteLength;
    if (lacking > 0) memory.grow(Math.ceil(lacking / PAGE_BYTES));
  }
}
