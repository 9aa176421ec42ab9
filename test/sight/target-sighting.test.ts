import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { unpackPoint } from '../../src/engine/shared/query-channel';
import { paneOf } from '../../src/platform/parts/capture';
import { Scene } from '../../src/sight/scene';
import { TargetSighting } from '../../src/sight/target-sighting';
import { LooseFinder } from '../../src/vision/loose-finder';
import { cropped } from '../../src/vision/picture';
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

/** `leftAt` says where the coin is at each time, if it is there. */
function watch(leftAt, { Finder = PictureFinder, once = false } = {}) {
  const read = (_pane, area, into) => {
    const [ground, left] = [painted(pane.width, pane.height, () => 0x10_2030), leftAt(Date.now())];
    cropped(left === undefined ? ground : pasted(ground, COIN, Math.round(left), 30), area, into);
  };
  const scene = new Scene({ panes: () => [pane], read }, kernel);
  const sighting = new TargetSighting(new Finder(kernel, COIN, 10), { once }, () => undefined);
  return {
    sighting,
    /** Looks every 20 ms until then, or only at the end. Gives how far ahead of the coin's middle a click would go. */
    aimAt(time, { isWatching = true } = {}) {
      do {
        vi.advanceTimersByTime(isWatching ? Math.min(20, time - Date.now()) : time - Date.now());
        sighting.notice(undefined);
        sighting.look(scene);
      } while (Date.now() < time);
      const { answer } = sighting;
      return typeof answer === 'number'
        ? unpackPoint(answer).x - Math.round(leftAt(time)) - SIDE / 2
        : answer;
    },
  };
}

test.for([PictureFinder, LooseFinder])(
  'a moving target is clicked ahead of where it was seen, and never off it: %o',
  (Finder) => {
    expect(watch((ms) => 0.2 * ms, { Finder }).aimAt(200)).toBe(7);
    vi.setSystemTime(0);
    expect(watch((ms) => 700 - 1.2 * ms, { Finder }).aimAt(200)).toBe(-SIDE / 3);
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
  expect(aimAt(1080)).toBe(7);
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

test('a frame in which a loose search misses it does not make a new appearance', () => {
  const { sighting, aimAt } = watch((ms) => (ms === 140 ? undefined : 100), {
    Finder: LooseFinder,
    once: true,
  });
  aimAt(100);
  sighting.spend(unpackPoint(sighting.answer));
  expect(aimAt(300)).toBeNull();
});
