import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ColourFinder } from '../../src/vision/colour-finder';
import { FINE, patternOf } from '../../src/vision/pattern';
import { colourAt, cropped } from '../../src/vision/picture';
import { PictureFinder } from '../../src/vision/picture-finder';
import { badge, newKernel, painted, pasted } from '../rig/pictures';

const kernel = newKernel();
const channelsOf = (rgb) => [rgb & 255, (rgb >> 8) & 255, rgb >> 16];
const lumaOf = (rgb) =>
  channelsOf(rgb).reduce((sum, value, index) => sum + value * [29, 150, 77][index], 0) >> 8;

function matchesIn(screen, finder) {
  kernel.hold(screen).set(screen.bytes);
  return [...finder.matches(kernel)];
}
const cornersIn = (screen, picture, tolerance = 10) =>
  matchesIn(screen, new PictureFinder(kernel, picture, tolerance)).map(({ x, y }) => `${x},${y}`);

/** Every pixel and cell at every place, with no vectors and no short cuts. Only the leeways come from the pattern. */
function exhaustive(screen, picture, pattern, bound, barred) {
  const isSolid = (x, y) =>
    x < picture.width && y < picture.height && picture.bytes[4 * (y * picture.width + x) + 3] > 0;
  let best = null;
  for (let y = 0; y + picture.height <= screen.height; y++)
    for (let x = 0; x + picture.width <= screen.width; x++) {
      if (
        barred.some(
          (it) =>
            x < it.x + it.width &&
            it.x < x + picture.width &&
            y < it.y + it.height &&
            it.y < y + picture.height,
        )
      )
        continue;
      const errors = [];
      for (let at = 0; at < pattern.probes.length; at += 4) {
        const [px, py, , leeway] = pattern.probes.subarray(at);
        errors.push(
          (256 * Math.abs(lumaOf(colourAt(screen, x + px, y + py)) - lumaOf(colourAt(picture, px, py)))) /
            leeway,
        );
      }
      for (let at = 0; at < pattern.cells.length; at += 12)
        for (const channel of [0, 1, 2]) {
          let sum = 0;
          for (let bit = 0; bit < 16; bit++) {
            const [px, py] = [pattern.cells[at] + (bit % 4), pattern.cells[at + 1] + (bit >> 2)];
            if (isSolid(px, py))
              sum +=
                channelsOf(colourAt(screen, x + px, y + py))[channel] -
                channelsOf(colourAt(picture, px, py))[channel];
          }
          errors.push((256 * Math.abs(sum)) / pattern.cells[at + 8 + channel]);
        }
      const distance = Math.ceil(Math.max(...errors));
      if (distance <= (best ? best.distance - 1 : bound)) best = { x, y, distance };
    }
  return best ?? undefined;
}

/** Few colours in a repeating tile, with a little noise, so that near misses and ties are common. */
const screens = fc
  .record({
    width: fc.integer({ min: 1, max: 50 }),
    height: fc.integer({ min: 1, max: 14 }),
    tile: fc.array(
      fc.array(fc.constantFrom(0x20_2020, 0x24_2020, 0xe0_e0e0, 0xe0_2020, 0x20_8020), {
        minLength: 1,
        maxLength: 5,
      }),
      { minLength: 1, maxLength: 4 },
    ),
    noise: fc.array(fc.constantFrom(0, 0, 0, 1, 0x03_0000, 0x0f_0f0f), {
      minLength: 1,
      maxLength: 61,
      size: 'max',
    }),
  })
  .map(({ width, height, tile, noise }) =>
    painted(width, height, (x, y) => {
      const row = tile[y % tile.length];
      return row[x % row.length] + noise[(7 * y + x) % noise.length];
    }),
  );
const boxes = fc.record({
  x: fc.nat(40),
  y: fc.nat(10),
  width: fc.integer({ min: 1, max: 11 }),
  height: fc.integer({ min: 1, max: 7 }),
});

test('the search gives what a plain exhaustive one gives', () => {
  let found = 0;
  fc.assert(
    fc.property(
      screens,
      screens,
      fc.boolean(),
      boxes,
      fc.nat(9),
      fc.constantFrom(0, 2, 10, 40, 255),
      fc.array(boxes, { maxLength: 2 }),
      (screen, other, isFromIt, box, holes, tolerance, barred) => {
        const source = isFromIt ? screen : other;
        const picture = painted(box.width, box.height, (x, y) =>
          holes > 5 && (x + 2 * y) % holes === 1
            ? undefined
            : colourAt(source, (box.x + x) % source.width, (box.y + y) % source.height),
        );
        const pattern = patternOf(kernel, picture);
        kernel.hold(screen).set(screen.bytes);
        const place = kernel.search(pattern, tolerance * FINE, barred);
        expect(place).toEqual(exhaustive(screen, picture, pattern, tolerance * FINE, barred));
        if (place) found++;
      },
    ),
    { numRuns: 1000 },
  );
  expect(found).toBeGreaterThan(200);
});

test('patches of a colour are those that a flood fill finds', () => {
  fc.assert(
    fc.property(
      screens,
      fc.constantFrom(0x20_2020, 0xe0_2020),
      fc.constantFrom(0, 4, 20),
      (screen, rgb, tolerance) => {
        const apart = (x, y) =>
          Math.max(
            ...channelsOf(colourAt(screen, x, y)).map((value, index) =>
              Math.abs(value - channelsOf(rgb)[index]),
            ),
          );
        const seen = new Set();
        const fill = (x, y) => {
          if (
            x < 0 ||
            y < 0 ||
            x >= screen.width ||
            y >= screen.height ||
            seen.has(`${x},${y}`) ||
            apart(x, y) > tolerance
          )
            return [];
          seen.add(`${x},${y}`);
          return [{ x, y }, ...fill(x - 1, y), ...fill(x + 1, y), ...fill(x, y - 1), ...fill(x, y + 1)];
        };
        const patches = Array.from({ length: screen.width * screen.height }, (_, at) =>
          fill(at % screen.width, Math.floor(at / screen.width)),
        )
          .filter(({ length }) => length >= Math.min(4, screen.width * screen.height))
          .map((pixels) => ({
            pixels,
            distance: Math.round(pixels.reduce((sum, { x, y }) => sum + apart(x, y), 0) / pixels.length),
          }))
          .sort((a, b) => a.distance - b.distance);
        const matches = matchesIn(screen, new ColourFinder(rgb, tolerance));
        expect(matches.map(({ distance }) => distance)).toEqual(patches.map(({ distance }) => distance));
        for (const [index, { centre }] of matches.entries())
          expect(patches[index].pixels).toContainEqual(centre);
      },
    ),
  );
});

const flat = (width, height, rgb) => painted(width, height, () => rgb);

test('of several matches the best comes first, and then the first in reading order', () => {
  const screen = flat(200, 100, 0);
  for (const [rgb, x, y] of [
    [0x28_d25b, 5, 5],
    [0x22_cc55, 150, 40],
    [0x22_cc55, 20, 41],
    [0x22_cc55, 90, 40],
  ])
    pasted(screen, badge(rgb), x, y);
  expect(cornersIn(screen, badge(0x22_cc55))).toEqual(['90,40', '150,40', '20,41', '5,5']);
  expect(cornersIn(screen, badge(0x22_cc55), 0)).toHaveLength(3);
});

test('a flat picture matches only its own colour', () => {
  const screen = pasted(flat(100, 60, 0xf0_f0f0), flat(16, 16, 0xff_ffff), 41, 23);
  expect(cornersIn(screen, flat(16, 16, 0xff_ffff))).toEqual(['41,23']);
  for (const rgb of [0, 0x80_8080, 0xff_ffe0]) expect(cornersIn(screen, flat(16, 16, rgb))).toEqual([]);
});

test('a fine pattern is not taken for its mean colour, nor for its inverse', () => {
  const chequer = (phase) => painted(8, 8, (x, y) => ((x + y + phase) % 2 ? 0xff_ffff : 0));
  expect(cornersIn(pasted(flat(40, 8, 0x80_8080), chequer(1), 20, 0), chequer(0))).toEqual([]);
});

test('transparent pixels match anything', () => {
  const ring = painted(21, 21, (x, y) =>
    Math.abs(Math.hypot(x - 10, y - 10) - 9) < 1 ? 0xff_d000 : undefined,
  );
  const screen = painted(120, 70, (x, y) => (x * 2_654_435 + y * y * 40_503) & 0xff_ffff);
  expect(cornersIn(screen, ring)).toEqual([]);
  expect(cornersIn(pasted(screen, ring, 77, 30), ring)).toEqual(['77,30']);
  expect(cornersIn(cropped(screen, { x: 77, y: 30, width: 21, height: 21 }), ring)).toEqual(['0,0']);
});
