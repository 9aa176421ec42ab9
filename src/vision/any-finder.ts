import { overlapOf } from '../profile/points';
import type { Finder, Match, Miss, UnderPointer } from './finder';
import type { Kernel } from './kernel';

/** Looks for one thing that has several looks. The matches of an earlier look come first. */
export class AnyFinder implements Finder {
  readonly reach: number;
  readonly hasFixedSize: boolean;
  readonly isSlow: boolean;

  constructor(private readonly looks: readonly Finder[]) {
    this.reach = Math.max(...looks.map(({ reach }) => reach));
    this.hasFixedSize = looks.every(({ hasFixedSize }) => hasFixedSize);
    this.isSlow = looks.some(({ isSlow }) => isSlow);
  }

  *matches(kernel: Kernel, last?: Match): Generator<Match> {
    const taken: Match[] = [];
    for (const look of this.looks)
      for (const match of look.matches(kernel, last)) {
        if (taken.some((other) => overlapOf(other, match))) continue;
        taken.push(match);
        yield match;
      }
  }

  litUp(kernel: Kernel, place: UnderPointer): Match | undefined {
    return this.looks[0]?.litUp(kernel, place);
  }

  nearest(kernel: Kernel): Miss | undefined {
    return this.looks[0]?.nearest(kernel);
  }
}
