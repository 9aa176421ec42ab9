import { type Area, isInside } from '../profile/points';
import { DEFAULT_TOLERANCE } from '../profile/targets';
import type { Finder, Match, Miss, UnderPointer } from './finder';
import type { Kernel } from './kernel';
import { errorOf, type Verdict } from './loose/judge';
import { effortNear, LooseSearch } from './loose/loose-search';
import { boxOf } from './loose/pose';
import { Subject } from './loose/subject';
import type { Picture } from './picture';
import { PictureFinder } from './picture-finder';

/** It is tiled with the picture, so that every stage has work to do. */
const WARMING_SCREEN = { width: 480, height: 320 };

/** Of a button and its greyed-out twin, the button comes first. */
const rankOf = (verdict: Verdict): number => errorOf(verdict) + 2 * (1 - verdict.colouring.opacity);

/** Finds a picture as it is, and then also turned, resized, faded, lit up or on another background. */
export class LooseFinder implements Finder {
  readonly reach: number;
  readonly hasFixedSize = true;
  readonly isSlow = true;
  private readonly exact: PictureFinder;
  private search: LooseSearch | undefined;

  constructor(
    kernel: Kernel,
    private readonly picture: Picture,
    private readonly tolerance: number,
  ) {
    this.exact = new PictureFinder(kernel, picture, tolerance);
    this.reach = Math.max(this.exact.reach, Math.ceil(1.7 * Math.hypot(picture.width, picture.height)));
  }

  *matches(kernel: Kernel, last?: Match): Generator<Match> {
    const taken: (Area & Pick<Match, 'centre'>)[] = [];
    for (const match of this.exact.matches(kernel)) {
      taken.push(match);
      yield match;
    }
    const limit = this.tolerance / DEFAULT_TOLERANCE;
    const verdicts = this.searchOf(kernel).verdicts(kernel, limit, last && effortNear(last.scale ?? 1));
    for (const verdict of verdicts
      .filter((each) => errorOf(each) <= limit)
      .sort((a, b) => rankOf(a) - rankOf(b))) {
      const box = boxOf(verdict.pose, this.picture);
      // The upright boxes of turned neighbours may overlap.
      if (taken.some((other) => isInside(box.centre, other) || isInside(other.centre, box))) continue;
      taken.push(box);
      yield { ...box, distance: this.tolerance + rankOf(verdict), scale: verdict.pose.scale };
    }
  }

  warmUp(kernel: Kernel): void {
    const { width, height, bytes } = this.picture;
    const screen = kernel.hold(WARMING_SCREEN);
    for (let at = 0, y = 0; y < WARMING_SCREEN.height; y++)
      for (let x = 0; x < 4 * WARMING_SCREEN.width; x++)
        screen[at++] = bytes[4 * width * (y % height) + (x % (4 * width))] ?? 0;
    this.searchOf(kernel).verdicts(kernel, 1);
  }

  litUp(kernel: Kernel, place: UnderPointer): Match | undefined {
    return this.exact.litUp(kernel, place);
  }

  nearest(kernel: Kernel): Miss | undefined {
    return this.exact.nearest(kernel);
  }

  /** Made on first use, since a profile may hold a thousand pictures. */
  private searchOf(kernel: Kernel): LooseSearch {
    this.search ??= new LooseSearch(new Subject(kernel, this.picture));
    return this.search;
  }
}
