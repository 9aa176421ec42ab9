import type { Area, Point, Size } from '../../profile/points';
import type { Pixels } from '../../vision/picture';

/** A pane of the screen at one moment, in its own pixels. Rows that have not changed are shared with the frame before. */
export interface Frame extends Size {
  rows: readonly Buffer[];
  /** When the reading was over, so that nothing later is in it. */
  time: number;
  pointer: Point | undefined;
}

/** Half a minute of a still screen, or a second or two of a film. */
const MOST = { frames: 600, bytes: 192 * 1024 * 1024, leastFrames: 4 } as const;

/** The last frames of one pane. They are only ever in memory. */
export class FrameHistory {
  private readonly kept: { frame: Frame; newBytes: number }[] = [];
  private bytes = 0;

  /** Without `pixels`, nothing has changed since the last frame. */
  add(pixels: Pixels | undefined, time: number, pointer: Point | undefined): void {
    const last = this.kept.at(-1)?.frame;
    let newBytes = 0;
    const rowOf = ({ bytes, width }: Pixels, y: number): Buffer => {
      const row = Buffer.from(bytes.buffer, bytes.byteOffset + 4 * width * y, 4 * width);
      if (last?.rows[y]?.equals(row)) return last.rows[y];
      newBytes += row.length;
      return Buffer.from(row);
    };
    const picture = pixels
      ? {
          width: pixels.width,
          height: pixels.height,
          rows: Array.from({ length: pixels.height }, (_, y) => rowOf(pixels, y)),
        }
      : last;
    if (!picture) return;
    this.kept.push({ frame: { ...picture, time, pointer }, newBytes });
    this.bytes += newBytes;
    while (this.kept.length > MOST.frames || (this.bytes > MOST.bytes && this.kept.length > MOST.leastFrames))
      this.bytes -= this.kept.shift()?.newBytes ?? 0;
  }

  /** The latest first. The oldest is always among them: the first is taken before the recording begins. */
  before(time: number): Frame[] {
    return this.kept
      .flatMap(({ frame }, index) => (frame.time <= time || index === 0 ? frame : []))
      .reverse();
  }
}

/** `area` must lie inside the frame. */
export function cropOf(
  { rows }: Frame,
  { x, y, width, height }: Area,
  bytes: Uint8Array = new Uint8Array(4 * width * height),
): Pixels {
  for (let row = 0; row < height; row++) rows[y + row]?.copy(bytes, 4 * width * row, 4 * x, 4 * (x + width));
  return { width, height, bytes };
}
