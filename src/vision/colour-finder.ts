import { centreOf, isInside, type Point } from '../profile/points';
import { DEFAULT_TOLERANCE, formatColour } from '../profile/targets';
import { say } from '../text/words';
import type { Finder, Match, Miss, UnderPointer } from './finder';
import type { Kernel } from './kernel';
import { isLitShade } from './lit-up';
import type { Colour } from './loose/grid';
import { colourAt } from './picture';

/** A photograph has a stray pixel or two of nearly every colour. */
const FEWEST_PIXELS = 4;
const WIDER_TOLERANCES = [8, 16, 24, 32, 48, 64, 96, 128, 255];
const FIELD = { start: 0, end: 1, sum: 2, y: 3, parent: 4 } as const;
const FIELDS = 5;
/** A lit patch that is much larger than the match was is its background. */
const LARGEST_GROWTH = 1.3;

const channelsOf = (rgb: number): Colour => [rgb & 255, (rgb >> 8) & 255, rgb >> 16];

/** The stretches of a colour in every row, joined where they touch. A patch is known by its first stretch. */
class Patches {
  private stretches = new Int32Array(1024 * FIELDS);
  private count = 0;

  constructor(kernel: Kernel, rgb: number, tolerance: number) {
    for (let y = 0, above = 0; y < kernel.size.height; y++) {
      const [row, first] = [kernel.stretchesOf(y, rgb, tolerance), this.count];
      for (let at = 0; at < row.length; at += 3) {
        const [start, end] = [row[at] ?? 0, row[at + 1] ?? 0];
        const index = this.add(start, end, row[at + 2] ?? 0, y);
        while (above < first && this.get(above, FIELD.end) <= start) above++;
        for (let other = above; other < first && this.get(other, FIELD.start) < end; other++)
          this.join(other, index);
      }
      above = first;
    }
  }

  /** Those with enough pixels, by their mean difference and then in reading order. */
  ranked(fewestPixels: number): { patch: number; distance: number }[] {
    const [pixels, sums] = [new Int32Array(this.count), new Float64Array(this.count)];
    for (let index = 0; index < this.count; index++) {
      const patch = this.patchOf(index);
      pixels[patch] = (pixels[patch] ?? 0) + this.get(index, FIELD.end) - this.get(index, FIELD.start);
      sums[patch] = (sums[patch] ?? 0) + this.get(index, FIELD.sum);
    }
    const ranked = [];
    for (let patch = 0; patch < this.count; patch++) {
      const size = pixels[patch] ?? 0;
      if (size >= fewestPixels) ranked.push({ patch, distance: Math.round((sums[patch] ?? 0) / size) });
    }
    return ranked.sort((a, b) => a.distance - b.distance);
  }

  /** The middle of a ring or an L is not part of it, so the centre is the patch's own pixel nearest to that. */
  describe(patch: number): Omit<Match, 'distance'> {
    const own: { start: number; last: number; y: number }[] = [];
    const y = this.get(patch, FIELD.y);
    let [left, right, bottom] = [Number.POSITIVE_INFINITY, 0, y];
    for (let index = patch; index < this.count && this.get(index, FIELD.y) <= bottom + 1; index++) {
      if (this.patchOf(index) !== patch) continue;
      const [start, end] = [this.get(index, FIELD.start), this.get(index, FIELD.end)];
      [left, right, bottom] = [Math.min(left, start), Math.max(right, end), this.get(index, FIELD.y)];
      own.push({ start, last: end - 1, y: bottom });
    }
    const area = { x: left, y, width: right - left, height: bottom - y + 1 };
    const middle = centreOf(area);
    const away = (point: Point): number => (point.x - middle.x) ** 2 + (point.y - middle.y) ** 2;
    const centre = own
      .map((each) => ({ x: Math.max(each.start, Math.min(each.last, middle.x)), y: each.y }))
      .reduce((best, point) => (away(point) < away(best) ? point : best));
    return { ...area, centre };
  }

  private get(index: number, field: number): number {
    return this.stretches[FIELDS * index + field] ?? 0;
  }

  private add(start: number, end: number, sum: number, y: number): number {
    const [full, at] = [this.stretches, FIELDS * this.count];
    if (at === full.length) {
      this.stretches = new Int32Array(4 * full.length);
      this.stretches.set(full);
    }
    this.stretches[at + FIELD.start] = start;
    this.stretches[at + FIELD.end] = end;
    this.stretches[at + FIELD.sum] = sum;
    this.stretches[at + FIELD.y] = y;
    this.stretches[at + FIELD.parent] = this.count;
    return this.count++;
  }

  private patchOf(index: number): number {
    let at = index;
    for (let parent = this.get(at, FIELD.parent); parent !== at; parent = this.get(at, FIELD.parent)) {
      this.stretches[FIELDS * at + FIELD.parent] = this.get(parent, FIELD.parent);
      at = parent;
    }
    return at;
  }

  private join(one: number, other: number): void {
    const [a, b] = [this.patchOf(one), this.patchOf(other)];
    this.stretches[FIELDS * Math.max(a, b) + FIELD.parent] = Math.min(a, b);
  }
}

/** A match is a patch of touching pixels whose red, green and blue are each within the tolerance. */
export class ColourFinder implements Finder {
  readonly reach = FEWEST_PIXELS;
  readonly hasFixedSize = false;

  constructor(
    private readonly rgb: number,
    private readonly tolerance: number,
  ) {}

  matches(kernel: Kernel): Generator<Match> {
    return this.patchesOf(kernel, this.rgb, this.tolerance);
  }

  /** A patch that was matched, and is now a lighter or darker shade. A grey has no hue to be known by, and could as well be gone. */
  litUp(kernel: Kernel, { known }: UnderPointer): Match | undefined {
    if (
      !known ||
      this.tolerance < DEFAULT_TOLERANCE ||
      !isInside(known.centre, { x: 0, y: 0, ...kernel.size })
    )
      return undefined;
    const rgb = colourAt(kernel.pixels, known.centre.x, known.centre.y);
    if (!isLitShade(channelsOf(this.rgb), channelsOf(rgb))) return undefined;
    for (const match of this.patchesOf(kernel, rgb, this.tolerance))
      if (isInside(known.centre, match))
        return Math.max(match.width / known.width, match.height / known.height) <= LARGEST_GROWTH
          ? match
          : undefined;
    return undefined;
  }

  private *patchesOf(kernel: Kernel, rgb: number, tolerance: number): Generator<Match> {
    const patches = new Patches(kernel, rgb, tolerance);
    for (const { patch, distance } of patches.ranked(
      Math.min(FEWEST_PIXELS, kernel.size.width * kernel.size.height),
    ))
      yield { ...patches.describe(patch), distance };
  }

  nearest(kernel: Kernel): Miss | undefined {
    for (const wider of WIDER_TOLERANCES) {
      const [match] = this.patchesOf(kernel, this.rgb, Math.min(255, this.tolerance + wider));
      if (match)
        return {
          ...match,
          isAlike: true,
          isOtherShade: true,
          why: say('sight.otherColour', {
            seen: formatColour(colourAt(kernel.pixels, match.centre.x, match.centre.y)),
          }),
        };
    }
    return undefined;
  }
}
