import type { Area, Size } from '../../profile/points';
import type { Kernel, Mix } from '../kernel';
import type { Pixels } from '../picture';
import { cutOut, opaqueMaskOf } from './cut-out';
import { type Grid, MARGIN, readGrid, tonesOf } from './grid';
import { uprightAt } from './pose';

/** A cell is all the subject's from this much cover on. */
const WHOLE = 0.93;
/** Each side is this many times the next smaller one. */
const SIDE_STEP = Math.SQRT2;

/** The subject on one grid. */
export interface Sketch extends Grid {
  /** As `readGrid` gives them, with black where the subject is not. */
  cells: Float32Array;
  /** The same with the picture's own background. */
  uncut: Float32Array;
  tones: Float32Array;
  /** How much of each cell the subject covers, from 0 to 1. */
  cover: Float32Array;
  /** 1 for each cell that the picture says something about. Beyond its box, the subject may or may not go on. */
  known: Uint8Array;
  /** The cells that are all the subject's. */
  core: number[];
  /** The known cells that the subject's outline passes through. */
  outline: number[];
  /** The cells in which there is none of it. */
  around: number[];
}

/** The channels in which the subject varies most tell most about it, as red does of a red apple. */
function mixFor({ bytes }: Pixels, mask: Uint8Array): Mix {
  const [blue = 0, green = 0, red = 0] = [0, 1, 2].map((channel) => {
    let [count, sum, squares] = [0, 0, 0];
    for (let index = 0; index < mask.length; index++) {
      const value = mask[index] ? (bytes[4 * index + channel] ?? 0) : 0;
      count += mask[index] ?? 0;
      sum += value;
      squares += value * value;
    }
    return 100 + squares / count - (sum / count) ** 2;
  });
  const shareOf = (variance: number): number => Math.floor((256 * variance) / (blue + green + red));
  return [shareOf(blue), 256 - shareOf(blue) - shareOf(red), shareOf(red)];
}

function boundsOfMask(mask: Uint8Array, width: number): Area {
  let [left, right] = [width, 0];
  for (let index = mask.indexOf(1); index >= 0; index = mask.indexOf(1, index + 1))
    [left, right] = [Math.min(left, index % width), Math.max(right, index % width)];
  const [top, bottom] = [Math.floor(mask.indexOf(1) / width), Math.floor(mask.lastIndexOf(1) / width)];
  return { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
}

/** What a picture shows, without the background in its box, ready to be compared in any pose. */
export class Subject implements Size {
  readonly width: number;
  readonly height: number;
  readonly mix: Mix;
  /** Whether it has been told from a background. */
  readonly isCutOut: boolean;
  /** Of the part of the picture that is not background. */
  readonly extent: Size;
  private readonly masked: Pixels;
  private readonly isTransparent: boolean;
  private readonly sketches = new Map<number, Sketch>();

  /** With `keepsBackground`, all of the picture is the subject. */
  constructor(
    private readonly kernel: Kernel,
    private readonly picture: Pixels,
    { mix, keepsBackground = false }: { mix?: Mix; keepsBackground?: boolean } = {},
  ) {
    const { width, height } = picture;
    const cut = keepsBackground ? { mask: opaqueMaskOf(picture), isSeparable: true } : cutOut(picture);
    const mask = cut.isSeparable ? cut.mask : new Uint8Array(width * height).fill(1);
    const bytes = picture.bytes.map((value, at) => (mask[at >> 2] ? (at % 4 === 3 ? 255 : value) : 0));
    this.width = width;
    this.height = height;
    this.isCutOut = cut.isSeparable;
    this.isTransparent = picture.bytes.some((alpha, at) => at % 4 === 3 && alpha === 0);
    this.mix = mix ?? mixFor(picture, mask);
    this.extent = boundsOfMask(cut.mask.includes(1) ? cut.mask : mask, width);
    this.masked = { width, height, bytes };
  }

  /** The finest sketch that has at most so many cells, and none that is much smaller than a pixel at this scale. */
  sketchFor(scale: number, mostCells: number): Sketch {
    const side = Math.max(1, 0.85 / scale, Math.sqrt((this.width * this.height) / mostCells));
    return this.sketchWith(SIDE_STEP ** Math.ceil(Math.log(side) / Math.log(SIDE_STEP) - 0.01));
  }

  sketchWith(side: number): Sketch {
    const sketch = this.sketches.get(side) ?? this.draw(side, 0);
    this.sketches.set(side, sketch);
    return sketch;
  }

  /** As it would look on the screen when turned by this angle. */
  draw(side: number, angle: number): Sketch {
    const { width, height } = this;
    // The kernel itself may be in the middle of a search.
    const { spare } = this.kernel;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const cellsFor = (length: number, other: number): number =>
      Math.ceil((cos * length + Math.abs(sin) * other) / side) + 2 * MARGIN;
    const grid = { columns: cellsFor(width, height), rows: cellsFor(height, width), side };
    const read = (pixels: Pixels): Float32Array => {
      spare.hold(pixels).set(pixels.bytes);
      return readGrid(spare, grid, { ...uprightAt({ x: 0, y: 0, width, height }), angle: -angle }, 8);
    };
    const cells = read(this.masked);
    const uncut = this.isCutOut && !this.isTransparent && angle === 0 ? read(this.picture) : cells;
    const count = grid.columns * grid.rows;
    const [cover, known] = [new Float32Array(count), new Uint8Array(count)];
    const [core, outline, around]: [number[], number[], number[]] = [[], [], []];
    for (let index = 0; index < count; index++) {
      const x = side * ((index % grid.columns) + 0.5 - grid.columns / 2);
      const y = side * (Math.floor(index / grid.columns) + 0.5 - grid.rows / 2);
      const inset =
        Math.min(width / 2 - Math.abs(cos * x + sin * y), height / 2 - Math.abs(cos * y - sin * x)) / side;
      const share = (cells[4 * index + 3] ?? 0) / 255;
      cover[index] = share;
      known[index] = Number(inset >= 1.2 || (this.isTransparent && share < 0.02));
      if (known[index] && share >= WHOLE) core.push(index);
      else if (known[index] && share > 0.02) outline.push(index);
      else if (share <= 0.02 || inset <= -1.2) around.push(index);
    }
    return { ...grid, cells, uncut, tones: tonesOf(cells, this.mix), cover, known, core, outline, around };
  }
}
