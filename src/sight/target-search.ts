import type { ScreenQuery } from '../engine/shared/operations';
import { now } from '../platform/clock';
import { type Area, boundsOf, grown, isInside, overlapOf, type Point, touches } from '../profile/points';
import type { Finder, Match } from '../vision/finder';
import { inOrder, type Scene } from './scene';
import type { Track } from './track';

export const MOST_APPEARANCES = 64;
const LONGEST_FADE_MS = 400;

const sizeOf = ({ width, height }: Area): number => width * height;

/** The ways of searching for one target, each as narrow as what is known allows. None looks outside `area`. */
export class TargetSearch {
  area: Area | undefined;
  /** The last match that was given as the answer. It outlasts a run, since the pointer stays on it. */
  lastGiven: Match | undefined;
  /** At a run's start, the user's hand may have left it anywhere on the target. */
  pointerMayBeOffCentre = true;
  private lastLit: Match | undefined;
  /** When the pointer was first seen off `lastLit`. */
  private leftAt: number | undefined;

  /** `realPointer` gives undefined where the system does not say where it is. */
  constructor(
    private readonly finder: Finder,
    private readonly lightsUp: ScreenQuery['lightsUp'],
    private readonly realPointer: () => Point | undefined,
  ) {}

  /** Up to `most`, given those that were `known` before these changes. Undefined changes may be anywhere. */
  all(scene: Scene, most: number, known: Match[], changes: Area[] | undefined): Match[] {
    const { finder } = this;
    const everywhere = (): Match[] =>
      this.withLitUp(scene, scene.find(finder, this.area, most), known).slice(0, most);
    if (!changes) return everywhere();
    const kept = known.filter((match) => !changes.some((change) => touches(match, change)));
    const isAnyTouched = kept.length < known.length;
    // Where the known ones were not all, the next best may be anywhere.
    if (isAnyTouched && (known.length >= most || !finder.hasFixedSize)) return everywhere();
    const matches = [...kept];
    for (const part of this.partsAround(changes))
      for (const match of scene.find(finder, part, most)) {
        // A patch of colour may go on beyond the part.
        if (!finder.hasFixedSize) return everywhere();
        if (
          !matches.some(
            (other) =>
              overlapOf(other, match) && (isInside(match.centre, other) || match.scale === undefined),
          )
        )
          matches.push(match);
      }
    const pointer = this.pointer();
    const isNearPointer = pointer && changes.some((change) => isInside(pointer, grown(change, finder.reach)));
    matches.sort(inOrder);
    return (isNearPointer ? this.withLitUp(scene, matches, known) : matches).slice(0, most);
  }

  /** One match, where it should be by now. `others` are those that it must not be taken for. */
  again(
    scene: Scene,
    track: Track,
    time: number,
    others: Match[],
    { isThorough = false } = {},
  ): Match | undefined {
    const { finder } = this;
    const within = (margin: number): Match | undefined => {
      const part = this.around(track.expectedAt(time), margin);
      const [match] = part ? scene.find(finder, part, 1, isThorough ? undefined : track.match) : [];
      return match && !others.some((other) => isInside(match.centre, other)) ? match : undefined;
    };
    // A colour that is lit gives way to one that is not, and only a search of everything can tell if there is one.
    const mayBeLit = finder.hasFixedSize || track.match.isLit || track.isSpent;
    const lit = (): Match | undefined =>
      mayBeLit
        ? this.withLitUp(scene, [], [track.match]).find((match) => track.isSameAs(match, time))
        : undefined;
    // A loose match's box is tight around it, and the search needs some room.
    const margin = finder.isSlow ? finder.reach >> 3 : 1;
    const mayHaveStrayed = finder.isSlow || (track.movedLately && finder.hasFixedSize);
    return within(margin) ?? lit() ?? (mayHaveStrayed ? within(margin + track.strayAt(time)) : undefined);
  }

  /** Where something may be lit. That is under the pointer, and for a moment after it has left, where it was. */
  private pointer(): Point | undefined {
    const { lightsUp, lastLit } = this;
    const pointer =
      (lightsUp === 'underPointer' ? this.realPointer() : undefined) ?? (lightsUp && this.lastGiven?.centre);
    if (!lastLit || !pointer || isInside(pointer, lastLit)) {
      this.leftAt = undefined;
      return pointer;
    }
    this.leftAt ??= now();
    if (now() - this.leftAt < LONGEST_FADE_MS) return lastLit.centre;
    this.lastLit = undefined;
    return pointer;
  }

  /** A picture that the pointer has lit up comes first, so that a run stays on its button. A colour's other shade says less, and comes last. */
  private withLitUp(scene: Scene, matches: Match[], before: Match[]): Match[] {
    const { finder, pointerMayBeOffCentre } = this;
    const pointer = this.pointer();
    if (!pointer || matches.some((match) => isInside(pointer, match))) return matches;
    const known = [...before, this.lastGiven].find((match) => match && isInside(pointer, match));
    const margin = Math.max(finder.reach, (known?.width ?? 0) >> 1, (known?.height ?? 0) >> 1);
    const part = this.around(known ?? { ...pointer, width: 1, height: 1 }, margin);
    const lit = part && scene.findLitUp(finder, part, { pointer, known, pointerMayBeOffCentre });
    this.lastLit = lit;
    if (!lit || matches.some(({ centre }) => isInside(centre, lit))) return matches;
    return finder.hasFixedSize
      ? [{ ...lit, isLit: true }, ...matches]
      : [...matches, { ...lit, isLit: true }];
  }

  private partsAround(changes: Area[]): Area[] {
    const parts = changes.flatMap((change) => this.around(change, this.finder.reach) ?? []);
    const isOneLess =
      parts.length > 1 && sizeOf(boundsOf(parts)) < parts.reduce((sum, part) => sum + sizeOf(part), 0);
    return isOneLess ? [boundsOf(parts)] : parts;
  }

  private around(area: Area, margin: number): Area | undefined {
    const wider = grown(area, margin);
    return this.area ? overlapOf(wider, this.area) : wider;
  }
}
