import type { Capture, Pane } from '../platform/parts/capture';
import { InputError } from '../profile/errors';
import { type Area, formatArea, movedBy, opposite, type Point } from '../profile/points';
import { say } from '../text/words';
import type { Finder, Match, Miss, UnderPointer } from '../vision/finder';
import type { Kernel } from '../vision/kernel';
import { colourAt } from '../vision/picture';
import { areaOf, pixelAt, pixelsOf, pointOf } from './panes';

/** Each further match is another search, so a screen full of them is not gone through. */
const MOST_TRIED = 64;

/** The best first. */
export const inOrder = (a: Match, b: Match): number =>
  Number(b.isLit ?? 0) - Number(a.isLit ?? 0) || a.distance - b.distance || a.y - b.y || a.x - b.x;

/** Converts between the desktop and the pixels that the kernel holds. */
interface HeldPart {
  place<Found extends Match>(found: Found): Found;
  pixelOf(point: Point): Point;
}

/** Searches the screen. Everything goes in and comes out in the units of a point. */
export class Scene {
  constructor(
    private readonly capture: Pick<Capture, 'panes' | 'read'>,
    private readonly kernel: Kernel,
    /** False for a place where a match does not count. */
    private readonly counts: (point: Point) => boolean = () => true,
  ) {}

  /** Up to `most`, the best first. For `last`, see `Finder.matches`. */
  find(finder: Finder, within: Area | undefined, most = 1, last?: Match): Match[] {
    const all: Match[] = [];
    for (const { place } of this.load(within)) {
      let [tried, kept] = [0, 0];
      for (const match of finder.matches(this.kernel, last)) {
        const placed = place(match);
        if (this.counts(placed.centre)) {
          all.push(placed);
          kept++;
        }
        if (kept === most || ++tried === MOST_TRIED) break;
      }
    }
    return all.sort(inOrder).slice(0, most);
  }

  findLitUp(
    finder: Finder,
    within: Area,
    { pointer, known, pointerMayBeOffCentre }: UnderPointer,
  ): Match | undefined {
    for (const { place, pixelOf } of this.load(within)) {
      const corner = known && pixelOf(known);
      const far = known && pixelOf({ x: known.x + known.width, y: known.y + known.height });
      const inPixels = corner &&
        far && {
          ...known,
          ...corner,
          width: far.x - corner.x,
          height: far.y - corner.y,
          centre: pixelOf(known.centre),
        };
      const match = finder.litUp(this.kernel, {
        pointer: pixelOf(pointer),
        known: inPixels,
        pointerMayBeOffCentre,
      });
      if (match && this.counts(place(match).centre)) return place(match);
    }
    return undefined;
  }

  nearest(finder: Finder, within: Area | undefined): Miss | undefined {
    const misses: Miss[] = [];
    for (const { place } of this.load(within)) {
      const miss = finder.nearest(this.kernel);
      if (miss) misses.push(place(miss));
    }
    const rankOf = ({ isAlike, isLooseMatch }: Miss): number => (isLooseMatch ? 0 : isAlike ? 1 : 2);
    return misses.sort((a, b) => rankOf(a) - rankOf(b) || inOrder(a, b))[0];
  }

  colourAt(point: Point): number | undefined {
    const [part] = this.load({ ...point, width: 1, height: 1 });
    return part && colourAt(this.kernel.pixels, 0, 0);
  }

  requireVisible(area: Area | undefined): void {
    if (area && !this.capture.panes().some((pane) => pixelsOf(pane, area)))
      throw new InputError(say('sight.areaNoScreen', { area: formatArea(area) }));
  }

  /** Has the kernel hold each pane's part in turn. */
  private *load(within: Area | undefined): Generator<HeldPart> {
    for (const pane of this.capture.panes()) {
      const part = pixelsOf(pane, within);
      if (!part) continue;
      this.capture.read(pane, part, this.kernel.hold(part));
      yield {
        place: (found) => onDesktop(found, part, pane),
        pixelOf: (point) => movedBy(pixelAt(pane, point), opposite(part)),
      };
    }
  }
}

function onDesktop<Found extends Match>(found: Found, part: Point, pane: Pane): Found {
  return {
    ...found,
    ...areaOf(pane, movedBy(found, part)),
    centre: pointOf(pane, movedBy(found.centre, part)),
  };
}
