import { ensurePackages, PACKAGES } from '../build/system-packages';
import { DEFAULT_TOLERANCE } from '../src/profile/targets';
import { LooseFinder } from '../src/vision/loose-finder';
import { encodePicture } from '../src/vision/picture-file';
import { PictureFinder } from '../src/vision/picture-finder';
import { newKernel } from '../test/rig/pictures';
import { CASTS } from '../test/rig/scenes/casts';
import {
  type Kind,
  LOOSE_KINDS,
  REFUSED_KINDS,
  type RenderedCast,
  renderCast,
} from '../test/rig/scenes/render';
import { type Score, scoreByKind, totalOf } from '../test/rig/scenes/score';
import type { Stage } from '../test/rig/stage';
import { startOpenCv } from './opencv';
import { report } from './results';
import { onOwnDisplay } from './subject';

const ROUNDS = 4;
/** The threshold that OpenCV's own tutorial uses. */
const OPENCV_SCORE = 0.8;

type Scores = Record<Kind, Score>;

/** Each searcher gives only its best match, which is what a run would click. */
function ours(cast: RenderedCast, Finder: typeof PictureFinder | typeof LooseFinder): Promise<Scores> {
  const kernel = newKernel();
  const finders = cast.pictures.map((picture) => new Finder(kernel, picture, DEFAULT_TOLERANCE));
  return scoreByKind(cast, (picture, scene) => {
    const screen = cast.scenes[scene]?.screen;
    if (screen) kernel.hold(screen).set(screen.bytes);
    const [best] = finders[picture]?.matches(kernel) ?? [];
    return best ? [best.centre] : [];
  });
}

function theirs(stage: Stage, cast: RenderedCast): Promise<Scores> {
  const openCv = startOpenCv(stage);
  const screens = cast.scenes.map(({ screen }, index) =>
    stage.write(`scene-${index}.png`, encodePicture(screen)),
  );
  const pictures = cast.pictures.map((picture, index) =>
    stage.write(`picture-${index}.png`, encodePicture(picture)),
  );
  return scoreByKind(cast, async (picture, scene) => {
    const { score, centre } = await openCv(screens[scene] ?? '', pictures[picture] ?? '');
    return score >= OPENCV_SCORE ? [centre] : [];
  });
}

function describe(kind: Kind, { pairs, hits, strays }: Score): string {
  if (kind === 'greyed out' || REFUSED_KINDS.includes(kind)) return `${hits + strays} matched of ${pairs}`;
  return `${hits} found, ${pairs - hits - strays} missed, ${strays} wrong`;
}

/** What is found, missed and wrongly matched, on scenes that the search was not tuned on. */
export async function scenes(): Promise<void> {
  ensurePackages(PACKAGES.scenes);
  await onOwnDisplay(async (stage) => {
    const cast = await renderCast(stage, CASTS.third(), ROUNDS, 3);
    const all = {
      default: await ours(cast, PictureFinder),
      loose: await ours(cast, LooseFinder),
      OpenCV: await theirs(stage, cast),
    };
    const rowOf = (kind: Kind): object =>
      Object.fromEntries(Object.entries(all).map(([name, scores]) => [name, describe(kind, scores[kind])]));
    console.table(Object.fromEntries((Object.keys(all.loose) as Kind[]).map((kind) => [kind, rowOf(kind)])));
    const foundOf = (scores: Scores, kinds: Kind[]): number => {
      const { hits, pairs } = totalOf(kinds.map((kind) => scores[kind]));
      return (100 * hits) / pairs;
    };
    const wrongOf = (scores: Scores, refused: Kind[]): number =>
      totalOf(Object.values(scores)).strays + totalOf(refused.map((kind) => scores[kind])).hits;
    report('by default, found of those shifted by part of a pixel', foundOf(all.default, ['shifted']), '%', {
      atLeast: 100,
    });
    report('  wrong matches', wrongOf(all.default, [...REFUSED_KINDS, 'greyed out']), '', { atMost: 0 });
    report('loosely, found of those changed', foundOf(all.loose, LOOSE_KINDS), '%', { atLeast: 90 });
    report('  wrong matches', wrongOf(all.loose, REFUSED_KINDS), '', { atMost: 0 });
    report('by OpenCV, found of the same', foundOf(all.OpenCV, LOOSE_KINDS), '%');
    report('  wrong matches', wrongOf(all.OpenCV, REFUSED_KINDS), '');
  });
}
