import { isOpaque, type Pixels } from './picture';

export const CELL = 4;
/** Brightness, and then how far blue, green and red are from it. */
const PLANES = 4;

/**
 * How many tolerances each part of a picture may be off by. JPEG and scaling do their harm beside edges, in proportion
 * to the edge's contrast, so that is where the leeway is. Each term is what a full contrast of 255 adds.
 */
export const LEEWAY = {
  /** A picture with any structure is told from others by that, and may shift in colour more than a flat one. */
  structure: 0.8,
  sameScale: { pixel: 10, cellByLuma: 3, cellByColour: 10 },
  shifted: { pixel: 5.5, cellByLuma: 5.5, cellByColour: 10 },
  otherScale: { pixel: 5.5, cellByLuma: 12, cellByColour: 12 },
  /** What lies around the picture bleeds into its rim, and is unknown. This is the contrast that is assumed there. */
  rim: { luma: 0.1, colour: 0.35 },
};
/** A picture with this much contrast has all of the leeway for structure. */
const STRUCTURED = 96;
/** A smaller picture would be nothing but rim. */
const FEWEST_CELLS_WITH_RIM = 5;

/** The contrast in and around each cell of 4 by 4 pixels. */
export class Contrasts {
  readonly columns: number;
  readonly rows: number;
  /** 0 for a flat picture, up to 1. */
  readonly structure: number;
  private readonly lows: Int16Array;
  private readonly highs: Int16Array;

  constructor({ width, height, bytes }: Pixels, luma: Uint8Array) {
    this.columns = Math.ceil(width / CELL);
    this.rows = Math.ceil(height / CELL);
    const lows = new Int16Array(PLANES * this.columns * this.rows).fill(512);
    const highs = new Int16Array(lows.length).fill(-512);
    for (let index = 0; index < width * height; index++) {
      if (!isOpaque(bytes[4 * index + 3] ?? 0)) continue;
      const cell = Math.floor(index / width / CELL) * this.columns + Math.floor((index % width) / CELL);
      const brightness = luma[index] ?? 0;
      for (let plane = 0, at = PLANES * cell; plane < PLANES; plane++, at++) {
        const value = plane === 0 ? brightness : (bytes[4 * index + plane - 1] ?? 0) - brightness;
        lows[at] = Math.min(lows[at] ?? 0, value);
        highs[at] = Math.max(highs[at] ?? 0, value);
      }
    }
    this.lows = lows;
    this.highs = highs;
    this.structure = Math.min(1, (255 * this.around(0, 0, 0, Math.max(width, height))) / STRUCTURED);
  }

  /** From 0 to about 1. */
  around(column: number, row: number, plane: number, reach = 1): number {
    let [low, high] = [512, -512];
    for (let y = Math.max(0, row - reach); y <= Math.min(this.rows - 1, row + reach); y++)
      for (let x = Math.max(0, column - reach); x <= Math.min(this.columns - 1, column + reach); x++) {
        const at = PLANES * (y * this.columns + x) + plane;
        low = Math.min(low, this.lows[at] ?? 0);
        high = Math.max(high, this.highs[at] ?? 0);
      }
    return Math.max(0, high - low) / 255;
  }

  isAtRim(column: number, row: number): boolean {
    const isLarge = Math.min(this.columns, this.rows) >= FEWEST_CELLS_WITH_RIM;
    return isLarge && (column === 0 || row === 0 || column >= this.columns - 2 || row >= this.rows - 2);
  }
}
