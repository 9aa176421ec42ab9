import { distance } from '../../profile/points';
import type { Kernel } from '../kernel';
import { align, type Fit } from './align';
import { judge, type Verdict } from './judge';
import { type Pose, RANGE } from './pose';
import { Scanner, type Sizes } from './scanner';
import type { Subject } from './subject';

/** Each stage takes longer over a pose than the last, and so is given fewer, and only those that fit this well. */
const STAGES = {
  coarse: { most: 24, leastQuality: 0.25 },
  finer: { most: 12, leastQuality: 0.5 },
  judged: { most: 12, leastQuality: 0.58 },
} as const;
/** Each stage after the scan sees this much more detail. */
const FINER = 1.7;

export interface Effort {
  sizes: Sizes;
  /** How many of the scan's best poses are looked into. */
  candidates: number;
  /** How many of them also skip the coarse grid, on which an uneven ground can outweigh a thing of about its own tone. */
  favourites: number;
}

const THOROUGH: Effort = {
  sizes: { least: RANGE.leastScale, most: RANGE.mostScale },
  candidates: 120,
  favourites: 2,
};

/** For something that was of this size a moment ago, in a small area. */
export const effortNear = (scale: number): Effort => ({
  sizes: { least: 0.85 * scale, most: 1.15 * scale },
  candidates: 3,
  favourites: 0,
});

/** A little beyond what is promised, since a pose is never exact. */
const isInRange = ({ scale, angle }: Pose): boolean =>
  scale > 0.88 * RANGE.leastScale &&
  scale < 1.12 * RANGE.mostScale &&
  Math.abs(angle) < 1.4 * RANGE.mostAngle;

/** Narrows all the places, sizes and angles of a screen down to a few, and judges those. */
export class LooseSearch {
  private readonly scanner: Scanner;

  constructor(readonly subject: Subject) {
    this.scanner = new Scanner(subject);
  }

  /** See `judge` for `giveUpAt`. */
  verdicts(kernel: Kernel, giveUpAt: number, { sizes, candidates, favourites } = THOROUGH): Verdict[] {
    const { subject, scanner } = this;
    const fit = (poses: Pose[], side: number, steps: number): Fit[] =>
      poses.map((pose) => align(kernel, subject.sketchWith(side), subject.mix, pose, steps, 2));
    const scanned = scanner.candidates(kernel, sizes, candidates);
    const rough = fit(scanned, scanner.side, 0);
    const coarse = fit(this.best(rough, STAGES.coarse), scanner.side, 3);
    const finerSide = Math.max(1.5, scanner.side / FINER);
    const finer = fit(this.best(coarse, STAGES.finer), finerSide, 2);
    finer.push(...fit(scanned.slice(0, favourites), Math.max(1.5, finerSide / FINER), 4));
    return this.best(finer, STAGES.judged).map((pose) => judge(kernel, subject, pose, giveUpAt));
  }

  private best(fits: Fit[], { most, leastQuality }: { most: number; leastQuality: number }): Pose[] {
    const isSame = (one: Pose, other: Pose): boolean =>
      distance(one, other) < this.scanner.side && Math.abs(one.scale - other.scale) < 0.05;
    const kept: Pose[] = [];
    for (const { pose, quality, gain } of fits.sort((a, b) => b.quality - a.quality)) {
      if (quality < leastQuality || kept.length === most) break;
      if (gain > 0 && isInRange(pose) && !kept.some((other) => isSame(pose, other))) kept.push(pose);
    }
    return kept;
  }
}
