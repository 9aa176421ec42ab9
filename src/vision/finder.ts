import type { Area, Point } from '../profile/points';
import type { Words } from '../text/words';
import type { Kernel } from './kernel';

export interface Match extends Area {
  /** Where to click. */
  centre: Point;
  /** The least tolerance at which it matches, or for a colour the mean difference. */
  distance: number;
  /** Its size as a multiple of the picture's, if only a loose search found it. */
  scale?: number;
  /** It matches only as what the pointer has lit up. */
  isLit?: boolean;
}

export interface Miss extends Match {
  why: Words;
  /** False if it is only the least unlike place, and nothing that a person would point to. */
  isAlike: boolean;
  /** A loose search takes it. */
  isLooseMatch?: boolean;
  /** It differs only in shade, which is what a tolerance is for. */
  isOtherShade?: boolean;
}

/** What the pointer may have lit up, in the pixels that a kernel holds. */
export interface UnderPointer {
  pointer: Point;
  /** The match that was there before. */
  known?: Match;
  /** The pointer may be anywhere on it, and not only at its centre, where a run puts it. */
  pointerMayBeOffCentre?: boolean;
}

/** Looks for one picture or colour in the pixels that a kernel holds. */
export interface Finder {
  /** How far a match can extend beyond a pixel that has changed. */
  reach: number;
  /** True of a picture. A patch of colour may go on for any distance. */
  hasFixedSize: boolean;
  /** A search of the screen takes so long that a match is better looked for nearby than found anew. */
  isSlow?: boolean;
  /**
   * The best first, and of equals the first in reading order. None overlaps an earlier one.
   * `last` is what was here a moment ago; with it, a slow finder looks only for the like of that.
   */
  matches(kernel: Kernel, last?: Match): Generator<Match>;
  /** A first search takes many times as long as later ones, so this makes one before it matters. The kernel loses what it holds. */
  warmUp?(kernel: Kernel): void;
  /** The match that the pointer is on and has lit up, if there is one. */
  litUp(kernel: Kernel, place: UnderPointer): Match | undefined;
  /** What comes nearest, where nothing matches. */
  nearest(kernel: Kernel): Miss | undefined;
}
