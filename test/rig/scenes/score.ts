import { distance, type Point } from '../../../src/profile/points';
import type { Kind, RenderedCast } from './render';

/** A click this near to the thing's middle is on it. */
const NEAR_PX = 6;

export interface Score {
  /** Pairs of a picture and a scene. */
  pairs: number;
  /** Of those, how many gave a match on the thing, or on what has taken its place. */
  hits: number;
  /** How many gave one anywhere else. */
  strays: number;
}

/** `find` gives the centres of all of one picture's matches in one scene. */
export async function scoreByKind(
  { pictures, buttonCount, scenes }: RenderedCast,
  find: (picture: number, scene: number) => Point[] | Promise<Point[]>,
): Promise<Record<Kind, Score>> {
  const scores: Partial<Record<Kind, Score>> = {};
  for (const [scene, { kind, centres }] of scenes.entries())
    for (const picture of pictures.keys()) {
      if (kind === 'on another ground' && picture < buttonCount) continue;
      const { pairs = 0, hits = 0, strays = 0 } = scores[kind] ?? {};
      const areNear = (await find(picture, scene)).map(
        (each) => distance(each, centres[picture] as Point) <= NEAR_PX,
      );
      scores[kind] = {
        pairs: pairs + 1,
        hits: hits + Number(areNear.includes(true)),
        strays: strays + Number(areNear.includes(false)),
      };
    }
  return scores as Record<Kind, Score>;
}

export const totalOf = (scores: Score[]): Score =>
  scores.reduce((sum, { pairs, hits, strays }) => ({
    pairs: sum.pairs + pairs,
    hits: sum.hits + hits,
    strays: sum.strays + strays,
  }));
