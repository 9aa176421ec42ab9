import { expect, test } from 'vitest';
import { DwellDetector } from '../../src/engine/worker/dwell-detector';
import { pointerStop } from '../../src/engine/worker/pointer-stop';
import { DEFAULT_PROFILE } from '../../src/profile/profile';

test('by default, a dwell is 1 s within 10 px, after a move', () => {
  const detector = new DwellDetector({ x: 0, y: 0 });
  const at = (x, time) => detector.progress({ x, y: 0 }, time, DEFAULT_PROFILE);
  expect([at(10, 5000), at(50, 6000), at(60, 6500), at(61, 6900), at(55, 7900)]).toEqual([0, 0, 0.5, 0, 1]);
});

test('only the outer corners of two monitors stop a run', () => {
  const screen = { contains: (x, y) => x >= -100 && x < 100 && y >= 0 && y < 100 };
  const stop = (x, y, from = { x: 50, y: 50 }) => pointerStop({ stopAtCorner: true }, { x, y }, from, screen);
  expect([stop(-100, 0), stop(99, 99), stop(0, 0), stop(-1, 99)]).toEqual([
    'corner',
    'corner',
    undefined,
    undefined,
  ]);
  expect(stop(99, 99, { x: 99, y: 99 })).toBeUndefined();
});
