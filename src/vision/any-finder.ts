import { overlapOf } from '../profile/points';
import type { Finder, Match, Miss } from './finder';
import type { Kernel } from './kernel';

/** Looks for one thing that has several looks. The matches of an earlier look come first. */
export class AnyFinder implements Finder {
  readonly reach: number;

  constructor(private readonly looks: readonly Finder[]) {
    this.reach = Math.max(...looks.map(({ reach }) => reach));
  }

  *matches(kernel: Kernel): Generator<Match> {
    const taken: Match[] = [];
    for (const look of this.looks)
      for (const match of look.matches(kernel)) {
        if (taken.some((other) => overlapOf(other, match))) continue;
        taken.push(match);
        yield match;
      }
  }

  nearest(kernel: Kernel): Miss | undefined {
    return this.looks[0]?.nearest(kernel);
  }
}
