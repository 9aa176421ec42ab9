import { LooseFinder } from '../src/vision/loose-finder';
import { cropped, type Picture, type Pixels } from '../src/vision/picture';
import { encodePicture } from '../src/vision/picture-file';
import { PictureFinder } from '../src/vision/picture-finder';
import { openBrowser } from '../test/rig/browser';
import { newKernel, painted, pasted, screenshot } from '../test/rig/pictures';
import type { Stage } from '../test/rig/stage';
import { BUSY_PAGE } from './busy-page';
import { startOpenCv } from './opencv';
import { median, report } from './results';
import { onOwnDisplay } from './subject';

const ROUNDS = 7;
const FULL_HD = { x: 0, y: 0, width: 1920, height: 1080 };
/** A button, prose, text on a dark ground, the photograph, the window and large prose. */
const CORNERS = [
  [427, 56],
  [700, 300],
  [1330, 420],
  [300, 900],
  [800, 620],
  [1500, 700],
] as const;

type Paint = (x: number, y: number) => number;
const grey = (level: number): number => level * 0x01_0101;
const noise = (x: number, y: number, range: number): number =>
  (Math.imul(Math.imul(x, 0x9e37_79b1) ^ Math.imul(y, 0x85eb_ca6b), 0xc2b2_ae35) >>> 16) % range;
const stripes: Paint = (x) => grey(x % 4 < 2 ? 40 : 220);
const WORST: Record<string, { screen: Paint; picture: Paint }> = {
  'flat on flat, a little off': { screen: () => grey(128), picture: () => grey(131) },
  'flat on noise within the tolerance': {
    screen: (x, y) => grey(122 + noise(x, y, 13)),
    picture: () => grey(128),
  },
  'flat on flat of the same brightness': { screen: () => 0x80_8080, picture: () => 0x80_7ba0 },
  'one dot on flat': { screen: () => grey(240), picture: (x, y) => grey(x === 40 && y === 20 ? 0 : 240) },
  'flat on a dot in every place': {
    screen: (x, y) => grey(x % 64 === 0 && y % 32 === 0 ? 0 : 240),
    picture: () => grey(240),
  },
  'stripes with a flaw, on stripes': {
    screen: stripes,
    picture: (x, y) => (x === 41 && y === 20 ? grey(220) : stripes(x, y)),
  },
  'stripes, on stripes with a flaw in every place': {
    screen: (x, y) => (x % 60 === 1 && y % 30 === 0 ? grey(220) : stripes(x, y)),
    picture: stripes,
  },
};

/** The search by itself, from the screen's pixels to the best match, in turns with OpenCV's. */
async function searchOn(stage: Stage): Promise<void> {
  const kernel = newKernel();
  const openCv = startOpenCv(stage);
  const timerOf = (
    screen: Pixels,
    picture: Picture,
    isPresent?: boolean,
    isLoose = false,
  ): (() => number) => {
    const finder = new (isLoose ? LooseFinder : PictureFinder)(kernel, picture, 10);
    return () => {
      kernel.hold(screen).set(screen.bytes);
      const start = performance.now();
      const [match] = finder.matches(kernel);
      if (isPresent === !match) throw new Error(`The picture should be ${isPresent ? 'found' : 'absent'}.`);
      return performance.now() - start;
    };
  };
  const race = async (
    screen: Pixels,
    picture: Picture,
    isPresent?: boolean,
    isLoose = false,
  ): Promise<Record<'ours' | 'theirs' | 'ratio', number>> => {
    const files = [
      stage.write('screen.png', encodePicture(screen)),
      stage.write('picture.png', encodePicture(picture)),
    ] as const;
    const time = timerOf(screen, picture, isPresent, isLoose);
    const rounds: { theirs: number; ours: number }[] = [];
    for (let round = 0; round < ROUNDS; round++)
      rounds.push({ theirs: (await openCv(...files)).ms, ours: time() });
    const middle = (pick: (round: (typeof rounds)[number]) => number): number => median(rounds.map(pick));
    return {
      ours: middle((it) => it.ours),
      theirs: middle((it) => it.theirs),
      ratio: middle((it) => it.theirs / it.ours),
    };
  };

  const browser = await openBrowser(stage, BUSY_PAGE, { size: '1920x1080' });
  const screen: Pixels = await browser.shown(() => screenshot(stage, FULL_HD));
  await browser.app.close();
  // With noise, or the search would end at the first perfect match.
  const present = CORNERS.map(([x, y]) => cropped(screen, { x, y, width: 64, height: 32 })).map((each) => ({
    ...each,
    bytes: each.bytes.map((value, at) => (at % 4 === 3 ? value : value ^ noise(at, 0, 4))),
  }));
  const absent = present.map((each) => ({
    ...each,
    bytes: new Uint8Array(new Uint32Array(each.bytes.buffer).toReversed().buffer),
  }));
  const kinds: Record<string, Picture[]> = {
    present,
    absent,
    'absent at any of five scales': absent.map((each) => ({ ...each, scale: 1 })),
  };
  for (const [name, pictures] of Object.entries(kinds)) {
    // Five scales are five searches, which OpenCV's one is no measure for.
    const aim = pictures[0]?.scale ? undefined : { atLeast: 30 };
    const results = [];
    for (const picture of pictures) results.push(await race(screen, picture, name === 'present'));
    report(`64x32 in 1920x1080, ${name}`, median(results.map(({ ours }) => ours)), 'ms');
    report("  OpenCV's grey search", median(results.map(({ theirs }) => theirs)), 'ms');
    report('  times as fast, median of six pictures', median(results.map(({ ratio }) => ratio)), '×', aim);
    report('  times as fast, the worst of them', Math.min(...results.map(({ ratio }) => ratio)), '×', aim);
  }
  const loosely = [];
  for (const picture of absent) loosely.push(await race(screen, picture, false, true));
  report('a loose search, absent', median(loosely.map(({ ours }) => ours)), 'ms');
  report(
    "  times as fast as OpenCV's at one size and angle, median",
    median(loosely.map(({ ratio }) => ratio)),
    '×',
    { atLeast: 1 },
  );
  report('  the worst of them', Math.min(...loosely.map(({ ratio }) => ratio)), '×', { atLeast: 1 });
  const fourfold = painted(3840, 2160, () => 0);
  for (const x of [0, 1920]) for (const y of [0, 1080]) pasted(fourfold, screen, x, y);
  const growth = (small: () => number, large: () => number): number =>
    median(Array.from({ length: 9 }, () => large() / small()));
  const [first = screen] = absent;
  report('a 4K screen, of that time', growth(timerOf(screen, first), timerOf(fourfold, first)), '×', {
    atMost: 5,
  });

  for (const [name, paints] of Object.entries(WORST)) {
    const [small, picture] = [painted(1920, 1080, paints.screen), painted(64, 32, paints.picture)];
    const { ours, ratio } = await race(small, picture);
    report(name, ours, 'ms');
    report('  times as fast as OpenCV', ratio, '×', { atLeast: 1 });
    report(
      '  at 4K, of that time',
      growth(timerOf(small, picture), timerOf(painted(3840, 2160, paints.screen), picture)),
      '×',
      { atMost: 5 },
    );
  }
}

export const search = (): Promise<void> => onOwnDisplay(searchOn, '1920x1080');
