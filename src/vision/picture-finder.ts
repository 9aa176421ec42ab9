import { type Area, centreOf, type Point } from '../profile/points';
import type { Finder, Match, Miss } from './finder';
import type { Kernel, Pattern } from './kernel';
import { compare, differenceOf, type Likeness, type Toned } from './likeness';
import { FINE, patternOf, reachOf } from './pattern';
import { type Picture, type Pixels, resized } from './picture';

const SCREEN_SCALES = [1, 1.25, 1.5, 1.75, 2];
/** Smaller than this, a blurred picture is like too many things. */
const SMALLEST_RESIZED = 10;
/** Each is another search. A true match is nearly always better than those, and so comes first. */
const MOST_REFUSED = 8;
const MOST_DISTANT = 255 * FINE;

interface Variant extends Toned {
  pattern: Pattern;
}

/** Text is drawn anew at each scale, up to a pixel from where resizing puts it. Each list extends the one before, which saves passes. */
function smoothingFor(ratio: number): number[] {
  return ratio < 1.1 ? [1, 1, 2] : ratio < 1.6 ? [1, 1, 2, 2] : [1, 1, 2, 2, 3];
}

function likenessOf(kernel: Kernel, variant: Variant, { x, y }: Point): Likeness {
  const { smoothing } = variant.pattern;
  const screen = { luma: kernel.luma(smoothing), pixels: kernel.pixels };
  return compare(variant, screen, y * kernel.size.width + x, reachOf(smoothing));
}

function matchOf(kernel: Kernel, variant: Variant, place: Point & { distance: number }): Match {
  const area = { x: place.x, y: place.y, width: variant.pattern.width, height: variant.pattern.height };
  const distance = Math.max(place.distance / FINE, likenessOf(kernel, variant, place).distance);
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
  private readonly own: Variant[];
  private readonly others: Variant[];

  constructor(
    kernel: Kernel,
    picture: Picture,
    private readonly tolerance: number,
  ) {
    const variant = (pixels: Pixels, smoothing?: number[]): Variant[] => {
      const pattern = patternOf(kernel, pixels, smoothing);
      return pattern ? [{ pixels, pattern, luma: kernel.luma(pattern.smoothing).slice() }] : [];
    };
    const { scale, width, height } = picture;
    const ratios = SCREEN_SCALES.map((each) => each / (scale ?? each)).filter(
      (ratio) => ratio !== 1 && Math.min(1, ratio) * Math.min(width, height) >= SMALLEST_RESIZED,
    );
    this.own = variant(picture);
    this.others = ratios.flatMap((ratio) => variant(resized(picture, ratio), smoothingFor(ratio)));
    this.reach = Math.ceil(Math.max(width, height) * Math.max(1, ...ratios));
  }

  *matches(kernel: Kernel): Generator<Match> {
    const taken: Area[] = [];
    for (const variants of [this.own, this.others])
      for (let refused = 0; refused < MOST_REFUSED; ) {
        const match = bestOf(kernel, variants, this.tolerance * FINE, taken);
        if (!match) break;
        taken.push(match);
        if (match.distance <= this.tolerance) yield match;
        else refused++;
      }
  }

  nearest(kernel: Kernel): Miss | undefined {
    const [alike] = [...this.own, ...this.others]
      .flatMap((variant) => {
        const place = kernel.mostAlike(variant.pattern);
        return place ? [{ variant, place, likeness: likenessOf(kernel, variant, place) }] : [];
      })
      .sort((a, b) => b.likeness.correlation - a.likeness.correlation);
    const why = alike && differenceOf(alike.likeness);
    if (alike && why) return { ...matchOf(kernel, alike.variant, alike.place), why };
    const least = bestOf(kernel, this.own, MOST_DISTANT, []);
    return least && { ...least, why: 'it has another shape or colour' };
  }
}
