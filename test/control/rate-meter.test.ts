import { expect, test } from 'vitest';
import { RateMeter } from '../../src/control/rate-meter';

test('a slow rate reads true between ticks', () => {
  const meter = new RateMeter();
  expect([meter.measure(1, 0, 500), meter.measure(2, 4000, 4100), meter.measure(2, 4000, 7900)]).toEqual([
    0, 0.25, 0.25,
  ]);
});

test('a pause is left out', () => {
  const meter = new RateMeter();
  meter.measure(11, 1000, 1000);
  meter.startFrom({ ticks: 12, at: 5000 });
  expect(meter.measure(14, 5200, 5200)).toBe(10);
});

test('it follows a change within about a second, and falls to nothing when ticks stop', () => {
  const meter = new RateMeter();
  meter.measure(101, 1000, 1000);
  expect(meter.measure(1101, 2000, 2000)).toBe(1000);
  expect(meter.measure(1101, 2000, 4000)).toBe(0);
});
