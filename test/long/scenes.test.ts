import { beforeAll, expect, test } from 'vitest';
import { centreOf, distance } from '../../src/profile/points';
import { inEnglish } from '../../src/text/translator';
import { LooseFinder } from '../../src/vision/loose-finder';
import { PictureFinder } from '../../src/vision/picture-finder';
import { newKernel } from '../rig/pictures';
import { CASTS } from '../rig/scenes/casts';
import { LOOSE_KINDS, REFUSED_KINDS, type RenderedCast, renderCast } from '../rig/scenes/render';
import { scoreByKind, totalOf } from '../rig/scenes/score';
import { Stage } from '../rig/stage';

const kernel = newKernel();
let cast: RenderedCast;
beforeAll(async () => {
  const stage = await new Stage().openDisplay();
  cast = await renderCast(stage, CASTS.first(), 1).finally(() => stage.close());
});

const hold = ({ screen }) => kernel.hold(screen).set(screen.bytes);
const findersOf = (Finder) => cast.pictures.map((picture) => new Finder(kernel, picture, 10));
function scoresOf(Finder, look = (finder) => [...finder.matches(kernel)]) {
  const finders = findersOf(Finder);
  return scoreByKind(cast, (picture, scene) => {
    hold(cast.scenes[scene]);
    return look(finders[picture], picture, scene).map(({ centre }) => centre);
  });
}
const NONE = { hits: 0, strays: 0 };
const expectRefused = (scores, kinds) =>
  expect(scores).toMatchObject(Object.fromEntries(kinds.map((kind) => [kind, NONE])));

test('by default, a shift by part of a pixel is found, and nothing greyed out, recoloured or reworded', async () => {
  const scores = await scoresOf(PictureFinder);
  expect(scores).toMatchObject({ unchanged: { hits: 20 }, shifted: { hits: 20 } });
  expectRefused(scores, ['greyed out', ...REFUSED_KINDS]);
  expect(totalOf(Object.values(scores)).strays).toBe(0);
});

test('a loose search finds nine in ten, and nothing wrong', async () => {
  const scores = await scoresOf(LooseFinder);
  for (const kind of LOOSE_KINDS)
    expect(scores[kind].hits, kind).toBeGreaterThanOrEqual(0.9 * scores[kind].pairs);
  expectRefused(scores, REFUSED_KINDS);
  expect(totalOf(Object.values(scores)).strays).toBe(0);
});

test.for([true, false])(
  'under the pointer, each is known when lit up, and none that is something else (seen before: %s)',
  async (wasSeen) => {
    const scores = await scoresOf(PictureFinder, (finder, picture, scene) => {
      const { width, height } = cast.pictures[picture];
      const pointer = cast.scenes[scene].centres[picture];
      const box = { x: pointer.x - (width >> 1), y: pointer.y - (height >> 1), width, height };
      const known = wasSeen ? { ...box, centre: centreOf(box), distance: 0 } : undefined;
      return [finder.litUp(kernel, { pointer, known }) ?? []].flat();
    });
    expect(scores.hovered).toMatchObject({ hits: 20 });
    expectRefused(scores, ['greyed out', ...REFUSED_KINDS]);
  },
);

test.for([
  ['turned', /turned by \d+ degree/, true],
  ['resized', /at \d+% of the picture's size/, true],
  ['on another ground', /background is different/, true],
  ['greyed out', /greyed out/, undefined],
  ['another colour', /colours are different|greyed out/, false],
])('the reason for a miss that is %s is the true one', ([kind, why, isLooseMatch]) => {
  const scene = cast.scenes.find((each) => each.kind === kind);
  const finders = findersOf(PictureFinder);
  hold(scene);
  const missed = [...finders.entries()].filter(([, finder]) => finder.matches(kernel).next().done);
  const named = missed
    .map(([index, finder]) => ({ ...finder.nearest(kernel), truth: scene.centres[index] }))
    .filter(
      (miss) => miss.isAlike && distance(miss.centre, miss.truth) <= 6 && why.test(inEnglish(miss.why)),
    );
  expect(named.length).toBeGreaterThanOrEqual(Math.max(8, 0.8 * missed.length));
  if (isLooseMatch !== undefined)
    expect(named.filter((miss) => miss.isLooseMatch !== isLooseMatch).length).toBeLessThanOrEqual(
      Number(isLooseMatch),
    );
});

test('where it is absent, no place is named', () => {
  const finders = findersOf(PictureFinder);
  hold(cast.scenes.find(({ kind }) => kind === 'absent'));
  expect(finders.filter((finder) => finder.nearest(kernel).isAlike)).toHaveLength(0);
});

test('a thing with a shadow is found on other grounds, and stripes are not taken for a shadow', async () => {
  const stage = await new Stage().openDisplay();
  const { pictures, scenes } = await renderCast(stage, CASTS.second(), 2).finally(() => stage.close());
  const [striped, monkey, heart] = [13, 15, 18];
  const foundIn = (kind, picture) => {
    const finder = new LooseFinder(kernel, pictures[picture], 10);
    return scenes
      .filter((scene) => scene.kind === kind)
      .map((scene) => {
        hold(scene);
        return [...finder.matches(kernel)].some(
          ({ centre }) => distance(centre, scene.centres[picture]) <= 6,
        );
      });
  };
  for (const picture of [monkey, heart]) expect(foundIn('on another ground', picture)).toEqual([true, true]);
  expect(foundIn('another colour', striped)).toEqual([false, false]);
});
