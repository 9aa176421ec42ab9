import { decode, encode } from 'jpeg-js';
import { beforeAll, expect, test } from 'vitest';
import { centreOf, distance } from '../../src/profile/points';
import { inEnglish } from '../../src/text/translator';
import { cropped, swapRedAndBlue } from '../../src/vision/picture';
import { PictureFinder } from '../../src/vision/picture-finder';
import { openBrowser } from '../rig/browser';
import { BUTTONS_PAGE, STYLES } from '../rig/buttons-page';
import { newKernel, painted, pasted, screenshot } from '../rig/pictures';
import { Stage } from '../rig/stage';

const SCALES = [1, 1.25, 1.5, 2];
const kernel = newKernel();
/** By scale: the screen, and where each button is on it. */
const pages = {};

beforeAll(async () => {
  const stage = await new Stage().openDisplay();
  for (const scale of SCALES) {
    const browser = await openBrowser(stage, BUTTONS_PAGE, { scale, size: '540x340' });
    const areas = {};
    for (const style of Object.keys(STYLES))
      for (const kind of ['right', 'greyed', 'recoloured', 'reworded'])
        areas[`${style}-${kind}`] = await browser.areaOf(`#${style}-${kind}`);
    pages[scale] = {
      areas,
      screen: await browser.shown(() =>
        screenshot(stage, { x: 0, y: 0, width: 520 * scale, height: 328 * scale }),
      ),
    };
    await browser.app.close();
  }
  return () => stage.close();
});

const pictureOf = (style, scale) => ({
  ...cropped(pages[scale].screen, pages[scale].areas[`${style}-right`]),
  scale,
});

function look(screen, picture) {
  const finder = new PictureFinder(kernel, picture, 10);
  kernel.hold(screen).set(screen.bytes);
  return {
    centres: [...finder.matches(kernel)].map(({ centre }) => centre),
    nearest: () => finder.nearest(kernel),
  };
}

const throughJpeg =
  (quality) =>
  ({ width, height, bytes }) => {
    const file = encode({ width, height, data: swapRedAndBlue(bytes.slice()) }, quality).data;
    return { width, height, bytes: swapRedAndBlue(decode(file, { useTArray: true }).data) };
  };
const eachChannel = (change) => (screen) => ({
  ...screen,
  bytes: new Uint8Array(Uint8ClampedArray.from(screen.bytes, (value, at) => change(value, at % 4)).buffer),
});
const WEAR = {
  'as it is': (screen) => screen,
  'as a JPEG of quality 75': throughJpeg(75),
  '12 lighter': eachChannel((value) => value + 12),
  '5% darker': eachChannel((value) => value * 0.95),
  warmer: eachChannel((value, channel) => value + [-10, 0, 8, 0][channel]),
};

test.for(Object.keys(WEAR))(
  'on a page %s, each button is found, and none that is greyed out, recoloured, reworded or misspelt',
  (name) => {
    const screen = WEAR[name](pages[1].screen);
    for (const style of Object.keys(STYLES))
      expect([style, look(screen, pictureOf(style, 1)).centres]).toEqual([
        style,
        [centreOf(pages[1].areas[`${style}-right`])],
      ]);
  },
);

test.for(SCALES.flatMap((from) => SCALES.filter((to) => to !== from).map((to) => [from, to])))(
  'a picture taken at scale %d is found at %d, and is not taken for a greyed, recoloured or reworded one',
  ([from, to]) => {
    const { screen, areas } = pages[to];
    for (const style of Object.keys(STYLES)) {
      const { centres } = look(screen, pictureOf(style, from));
      const isAt = (kind) =>
        centres.some((centre) => distance(centre, centreOf(areas[`${style}-${kind}`])) <= 3);
      expect([style, ['right', 'greyed', 'recoloured', 'reworded'].filter(isAt)]).toEqual([style, ['right']]);
    }
  },
);

test.for([
  ['greyed', /greyed out/],
  ['recoloured', /colours are different/],
  ['reworded', /part of it is different/],
])('the nearest miss is the %s button, and says so', ([kind, why]) => {
  const { screen, areas } = pages[1];
  const alone = pasted(
    painted(300, 200, () => 0xff_ffff),
    cropped(screen, areas[`green-${kind}`]),
    100,
    50,
  );
  const miss = look(alone, pictureOf('green', 1)).nearest();
  expect(inEnglish(miss.why)).toMatch(why);
  expect(distance(miss, { x: 100, y: 50 })).toBeLessThanOrEqual(2);
});
