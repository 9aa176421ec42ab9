import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { unpackPoint } from '../../src/engine/shared/query-channel';
import { paneOf } from '../../src/platform/parts/capture';
import { Scene } from '../../src/sight/scene';
import { TargetSighting } from '../../src/sight/target-sighting';
import { ColourFinder } from '../../src/vision/colour-finder';
import { LooseFinder } from '../../src/vision/loose-finder';
import { cropped, resized } from '../../src/vision/picture';
import { PictureFinder } from '../../src/vision/picture-finder';
import { newKernel, painted, pasted } from '../rig/pictures';

vi.mock('../../src/platform/clock', () => ({ now: () => Date.now() }));
beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers());

const kernel = newKernel();
const SIDE = 48;
const pane = paneOf({ x: 0, y: 0, width: 800, height: 120 });
/** A ring with a bar across it. */
const COIN = painted(SIDE, SIDE, (x, y) => {
  const radius = Math.hypot(x - 23.5, y - 23.5);
  return radius > 22 ? 0x10_2030 : radius > 15 || Math.abs(y - 20) < 4 ? 0xf0_c020 : 0xa0_5010;
});

const GROUND = 0x10_2030;

/** `thingsAt` gives what is on the screen at each time: pictures, each with its left edge. */
function sightingOf(finder, thingsAt, { query = {}, ground = GROUND, pointer = undefined } = {}) {
  let reads = 0;
  const read = (_pane, area, into) => {
    const screen = painted(pane.width, pane.height, () => ground);
    for (const [thing, left] of thingsAt(Date.now())) pasted(screen, thing, Math.round(left), 30);
    cropped(screen, area, into);
    reads++;
  };
  const scene = new Scene({ panes: () => [pane], read }, kernel);
  const sighting = new TargetSighting(finder, { lightsUp: 'underPointer', ...query }, () => pointer);
  return {
    sighting,
    scene,
    reads: () => reads,
    /** Looks every 20 ms until then, or only at the end. Gives the x at which a click would go. */
    xAt(time, { isWatching = true, changes = undefined } = {}) {
      do {
        vi.advanceTimersByTime(isWatching ? Math.min(20, time - Date.now()) : time - Date.now());
        sighting.notice(changes);
        sighting.look(scene);
      } while (Date.now() < time);
      const { answer } = sighting;
      return typeof answer === 'number' ? unpackPoint(answer).x : answer;
    },
  };
}

/** `leftAt` says where the coin is at each time, if it is there. `aimAt` gives how far ahead of its middle a click would go. */
function watch(leftAt, { Finder = PictureFinder, picture = COIN, ...query } = {}) {
  const seen = sightingOf(
    new Finder(kernel, picture, 10),
    (ms) => (leftAt(ms) === undefined ? [] : [[COIN, leftAt(ms)]]),
    { query },
  );
  const aimAt = (time, options) => {
    const x = seen.xAt(time, options);
    return typeof x === 'number' ? x - Math.round(leftAt(time)) - SIDE / 2 : x;
  };
  return { ...seen, aimAt };
}
/** Only a loose search finds the coin by this. */
const LOOSELY = { Finder: LooseFinder, picture: resized(COIN, 1.25) };

test.for([PictureFinder, LooseFinder])(
  'a moving target is clicked ahead of where it was seen, and never off it: %o',
  (Finder) => {
    expect(watch((ms) => 0.2 * ms, { Finder }).aimAt(200)).toBe(9);
    vi.setSystemTime(0);
    expect(watch((ms) => 700 - 1.2 * ms, { Finder }).aimAt(200)).toBe(Math.round(-0.4 * SIDE));
  },
);

test.for([
  ['stands still', () => 100],
  ['has jumped', (ms) => (ms < 290 ? 100 : 130)],
  ['has stopped', (ms) => 0.3 * Math.min(ms, 240)],
  ['has just bounced', (ms) => 200 - 0.3 * Math.abs(ms - 260)],
])('one that %s is clicked in its middle', ([, leftAt]) => expect(watch(leftAt).aimAt(300)).toBe(0));

test('after a long gap, the click waits until the speed is known', () => {
  const { aimAt } = watch((ms) => 0.2 * ms);
  aimAt(0);
  expect(aimAt(1000, { isWatching: false })).toBeUndefined();
  expect(aimAt(1080)).toBe(9);
});

test.for([PictureFinder, LooseFinder])(
  'with once, one that travels on is not clicked again, and the next is: %o',
  (Finder) => {
    const { sighting, aimAt } = watch((ms) => (ms < 600 ? 0.5 * ms : ms < 1100 ? undefined : 300), {
      Finder,
      once: true,
    });
    aimAt(100);
    sighting.spend(unpackPoint(sighting.answer));
    // It goes further than its own width between two looks.
    for (const time of [300, 500]) expect(aimAt(time, { isWatching: false })).toBeNull();
    expect(aimAt(1300)).toBe(0);
  },
);

test('a frame that a loose search misses is neither a going nor a new appearance', () => {
  const blinking = (ms) => (ms === 140 || ms > 300 ? undefined : 100);
  const { sighting, aimAt } = watch(blinking, { ...LOOSELY, once: true });
  aimAt(100);
  sighting.spend(unpackPoint(sighting.answer));
  expect(aimAt(300)).toBeNull();
  vi.setSystemTime(0);
  const unspent = watch(blinking, LOOSELY);
  expect([140, 300, 700].map((time) => unspent.aimAt(time))).toEqual([undefined, 0, null]);
});

test.for([
  ['touches the place of the last is that one', { from: 200, left: 140 }, null],
  ['is clear of the last is a new one', { from: 200, left: 170 }, 0],
  ['comes a quarter of a second after the last is a new one', { from: 400, left: 140 }, 0],
])('with once, a loose match that %s', ([, { from, left }, aim]) => {
  const leftAt = (ms) => (ms <= 100 ? 100 : ms < from ? undefined : left);
  const { sighting, aimAt } = watch(leftAt, { ...LOOSELY, once: true });
  aimAt(100);
  sighting.spend(unpackPoint(sighting.answer));
  expect(aimAt(700)).toBe(aim);
});

test('with once, a button that goes and is back at once is clicked again, and a still one is not looked at', () => {
  const { sighting, aimAt } = watch((ms) => (ms === 140 ? undefined : 100), {
    Finder: LooseFinder,
    once: true,
  });
  aimAt(100);
  sighting.spend(unpackPoint(sighting.answer));
  expect(sighting.recheckAt).toBe(Number.POSITIVE_INFINITY);
  expect(aimAt(160)).toBe(0);
});

test('with once, its going is noticed between searches', () => {
  const { sighting, scene, aimAt } = watch((ms) => (ms === 120 ? undefined : 100), { once: true });
  aimAt(100);
  sighting.spend(unpackPoint(sighting.answer));
  sighting.notice([pane]);
  vi.setSystemTime(sighting.recheckAt);
  sighting.recheck(scene);
  expect(aimAt(300, { isWatching: false })).toBe(0);
});

test('one that jumps far is clicked without a wait', () => {
  expect(watch((ms) => (ms < 100 ? 100 : 600)).aimAt(100)).toBe(0);
});

test('a loose match is not followed out of the area, and moves with its window', () => {
  expect(
    watch((ms) => 0.5 * ms, { ...LOOSELY, area: { x: 0, y: 0, width: 200, height: 120 } }).aimAt(900),
  ).toBeNull();
  vi.setSystemTime(0);
  const { sighting, xAt } = sightingOf(new LooseFinder(kernel, COIN, 10), () => [
    [COIN, 100],
    [COIN, 500],
  ]);
  const xIn = (left, time) => {
    sighting.placeIn({ x: left, y: 0, width: 200, height: 120 }, { x: 0, y: 0 });
    return xAt(time);
  };
  expect([xIn(0, 100), xIn(400, 200)]).toEqual([124, 524]);
});

test('a change is searched by itself, and what is elsewhere stays known', () => {
  const things = (ms) => [[COIN, 100], ...(ms > 0 ? [[COIN, 500]] : [])];
  const { sighting, xAt, reads } = sightingOf(new PictureFinder(kernel, COIN, 10), things, {
    query: { once: true },
  });
  xAt(0);
  sighting.spend(unpackPoint(sighting.answer));
  const before = reads();
  expect(xAt(20, { changes: [{ x: 500, y: 30, width: SIDE, height: SIDE }] })).toBe(524);
  expect(reads() - before).toBe(1);
});

describe('a colour under the pointer', () => {
  const tile = (rgb) => painted(40, 40, () => rgb);
  const [bright, dim] = [0x00_c000, 0x00_9400];
  const xAfter = (later, { ground = GROUND, tolerance = 10 } = {}) =>
    sightingOf(new ColourFinder(bright, tolerance), (ms) => (ms < 50 ? [[tile(bright), 100]] : later), {
      ground,
      pointer: { x: 120, y: 50 },
    }).xAt(400);

  test('may change its shade', () => expect(xAfter([[tile(dim), 100]])).toBe(120));
  test('but not with a tighter tolerance', () =>
    expect(xAfter([[tile(dim), 100]], { tolerance: 5 })).toBeNull());
  test('gives way to the colour itself', () =>
    expect(
      xAfter([
        [tile(dim), 100],
        [tile(bright), 500],
      ]),
    ).toBe(520));
  test('has gone when only a ground of that shade is left', () =>
    expect(xAfter([], { ground: dim })).toBeNull());
});
