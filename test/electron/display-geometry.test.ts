import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromPixels, toPixels } from '../../electron/system/display-geometry';

const LEFT_OF_PRIMARY = { origin: { x: -1280, y: -100 }, pixelOrigin: { x: -1920, y: -150 }, scale: 1.5 };

test('a point on a scaled monitor left of the primary has negative pixels', () => {
  expect(toPixels({ x: -1180, y: 0 }, LEFT_OF_PRIMARY)).toEqual({ x: -1770, y: 0 });
});

test('every pixel is marked where it was picked', () => {
  const pixels = fc.record({
    x: fc.integer({ min: -1920, max: -1 }),
    y: fc.integer({ min: -150, max: 900 }),
  });
  fc.assert(
    fc.property(
      pixels,
      (point) =>
        void expect(toPixels(fromPixels(point, LEFT_OF_PRIMARY), LEFT_OF_PRIMARY)).toEqual({ ...point }),
    ),
  );
});
