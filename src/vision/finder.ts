import type { Area, Point } from '../profile/points';
import type { Kernel } from './kernel';

export interface Match extends Area {
  /** Where to click. */
  centre: Point;
  /** The least tolerance at which it matches, or for a colour the mean difference. */
  distance: number;
}

export interface Miss extends Match {
  why: string;
}

/** Looks for one picture or colour in the pixels that a kernel holds. */
export interface Finder {
  /** How far a match can extend beyond a pixel that has changed. */
  reach: number;
  /** The best first, and of equals the first in reading order. None overlaps an earlier one. */
  matches(kernel: Kernel): Generator<Match>;
  /** What comes nearest, where nothing matches. */
  nearest(kernel: Kernel): Miss | undefined;
}
