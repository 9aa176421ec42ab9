import { type Area, centreOf, distance as distanceBetween, type Point } from '../profile/points';
import { DEFAULT_TOLERANCE } from '../profile/targets';
import { say } from '../text/words';
import { differenceFrom } from './difference';
import type { Finder, Match, Miss, UnderPointer } from './finder';
import { FIRST_GAPS, type Kernel, type Pattern } from './kernel';
import { LEEWAY } from './leeway';
import { distanceAsWhole, type Toned } from './likeness';
import { LitUpCheck } from './lit-up';
import { Subject } from './loose/subject';
import { FINE, patternOf, reachOf } from './pattern';
import { type Picture, type Pixels, resized } from './picture';
import { detailDistance, hueDistance, rangeDistance } from './second-look';

const SCREEN_SCALES = [1, 1.25, 1.5, 1.75, 2];
/** Smaller than this, a blurred picture is like too many things. */
const SMALLEST_RESIZED = 10;
/** Each is another search. A true match is nearly always better than those, and so comes first. */
const MOST_REFUSED = 8;
const MOST_DISTANT = 255 * FINE;
/** A match within this share of the tolerance needs no second look at its colours. */
const SURE_SHARE = 0.3;
const LEAST_BLURRED_CONTRAST = 20;
/** A picture with no more levels of brightness than this is flat. */
const FLAT_LEVELS = 8;

interface Variant extends Toned {
  pattern: Pattern;
}

/** Text is drawn anew at each scale, up to a pixel from where resizing puts it. Each list extends the one before, which saves passes. */
function smoothingFor(ratio: number): number[] {
  return [...FIRST_GAPS, ...(ratio < 1.1 ? [] : ratio < 1.6 ? [2] : [2, 3])];
}

/** Blurred to less than this, a picture is like every flat place. */
function hasContrast({ pattern: { probes, tellingCount } }: Variant): boolean {
  const levels = Array.from({ length: tellingCount }, (_, probe) => probes[4 * probe + 2] ?? 0);
  return Math.max(...levels) - Math.min(...levels) >= LEAST_BLURRED_CONTRAST;
}

function matchOf(kernel: Kernel, variant: Variant, place: Point & { distance: number }): Match {
  const area = { x: place.x, y: place.y, width: variant.pattern.width, height: variant.pattern.height };
  const { smoothing } = variant.pattern;
  const screen = { luma: kernel.luma(smoothing), pixels: kernel.pixels };
  const asWhole = distanceAsWhole(variant, screen, place.y * kernel.size.width + place.x, reachOf(smoothing));
  const distance = Math.max(place.distance / FINE, asWhole);
  return { ...area, centre: centreOf(area), distance };
}

function bestOf(kernel: Kernel, variants: Variant[], bound: number, barred: Area[]): Match | undefined {
  let best: { variant: Variant; place: Point & { distance: number } } | undefined;
  for (const variant of variants) {
    const place =
      best?.place.distance !== 0 &&
      kernel.search(variant.pattern, best ? best.place.distance - 1 : bound, barred);
    if (place) best = { variant, place };
  }
  return best && matchOf(kernel, best.variant, best.place);
}

/** A picture that knows its screen's scale is also looked for at the others, since a window may be on any monitor. */
export class PictureFinder implements Finder {
  readonly reach: number;
  readonly hasFixedSize = true;
  private readonly own: Variant[];
  private readonly shifted: Variant[];
  private readonly others: Variant[];
  // Made on first use, since a profile may hold a thousand pictures.
  private whole: Subject | undefined;
  private litUpCheck: LitUpCheck | undefined;

  constructor(
    kernel: Kernel,
    private readonly picture: Picture,
    private readonly tolerance: number,
  ) {
    const variant = (pixels: Pixels, smoothing?: number[], terms?: typeof LEEWAY.shifted): Variant[] => {
      const pattern = patternOf(kernel, pixels, smoothing, terms);
      return pattern ? [{ pixels, pattern, luma: kernel.luma(pattern.smoothing).slice() }] : [];
    };
    const { scale, width, height } = picture;
    const ratios = SCREEN_SCALES.map((each) => each / (scale ?? each)).filter(
      (ratio) => ratio !== 1 && Math.min(1, ratio) * Math.min(width, height) >= SMALLEST_RESIZED,
    );
    this.own = variant(picture);
    this.shifted =
      tolerance > 0 && Math.min(width, height) >= SMALLEST_RESIZED
        ? variant(picture, FIRST_GAPS, LEEWAY.shifted).filter(hasContrast)
        : [];
    this.others = ratios.flatMap((ratio) => variant(resized(picture, ratio), smoothingFor(ratio)));
    this.reach = Math.ceil(Math.max(width, height) * Math.max(1, ...ratios));
  }

  *matches(kernel: Kernel): Generator<Match> {
    const taken: Area[] = [];
    for (const variants of [this.own, this.shifted, this.others]) {
      // A place that one way of looking refuses is left to the next.
      const barred = [...taken];
      for (let refused = 0; refused < MOST_REFUSED; ) {
        const match = bestOf(kernel, variants, this.tolerance * FINE, barred);
        if (!match) break;
        barred.push(match);
        if (this.isConfirmed(kernel, match, variants === this.shifted)) {
          taken.push(match);
          yield match;
        } else refused++;
      }
    }
  }

  litUp(kernel: Kernel, place: UnderPointer): Match | undefined {
    if (this.tolerance < DEFAULT_TOLERANCE) return undefined;
    this.litUpCheck ??= new LitUpCheck(new Subject(kernel, this.picture));
    return this.litUpCheck.find(kernel, place);
  }

  nearest(kernel: Kernel): Miss | undefined {
    const [own] = this.own;
    const least = bestOf(kernel, this.own, MOST_DISTANT, []);
    const difference = differenceFrom(kernel, this.picture, this.tolerance / DEFAULT_TOLERANCE, least);
    if (own && difference) {
      // The exact search's box is right to the pixel.
      const isSameBox =
        least &&
        Math.abs(least.width - difference.width) <= 2 &&
        distanceBetween(least.centre, difference.centre) <= 2;
      if (isSameBox) return { ...difference, ...least };
      const { centre } = difference;
      const place = { x: centre.x - (own.pattern.width >> 1), y: centre.y - (own.pattern.height >> 1) };
      const distance = kernel.distanceAt(own.pattern, place);
      return {
        ...difference,
        distance: distance === undefined ? 255 : matchOf(kernel, own, { ...place, distance }).distance,
      };
    }
    if (!own || !least) return undefined;
    // A flat picture has no shape to be known by.
    const isAlike = least.distance <= 2 * DEFAULT_TOLERANCE && new Set(own.luma).size <= FLAT_LEVELS;
    return {
      ...least,
      isAlike,
      isOtherShade: isAlike,
      why: isAlike ? say('sight.shadeDifferent') : say('sight.anotherShapeColour'),
    };
  }

  private wholeOf(kernel: Kernel): Subject {
    this.whole ??= new Subject(kernel, this.picture, { keepsBackground: true });
    return this.whole;
  }

  private isConfirmed(kernel: Kernel, match: Match, isShifted: boolean): boolean {
    const { tolerance } = this;
    if (match.distance > tolerance) return false;
    if (isShifted && rangeDistance(kernel.pixels, this.picture, match) > tolerance) return false;
    if (isShifted && detailDistance(kernel, this.wholeOf(kernel), match, tolerance) > tolerance) return false;
    return (
      match.distance <= SURE_SHARE * tolerance ||
      hueDistance(kernel, this.wholeOf(kernel), match) <= tolerance
    );
  }
}
