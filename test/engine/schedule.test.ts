import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Schedule, STALL_MS } from '../../src/engine/shared/schedule';

const intervals = fc.oneof(
  fc.double({ min: 0.1, max: 1000, noNaN: true }),
  fc.constantFrom(3_600_000, 30 * 86_400_000),
);
const fraction = fc.double({ min: 0, max: 1, noNaN: true, maxExcluded: true });

function scheduleOf(intervalMs, jitter = 0, random = Math.random) {
  const schedule = new Schedule(undefined, random);
  schedule.follow({ intervalMs, jitter }, 0);
  return schedule;
}

test('late wake-ups add up to no drift', () => {
  fc.assert(
    fc.property(
      intervals,
      fc.array(fraction, { minLength: 1, maxLength: 200, size: 'max' }),
      (intervalMs, delays) => {
        const schedule = scheduleOf(intervalMs);
        let ticks = 0;
        for (const delay of delays)
          ticks += schedule.claim(schedule.next + delay * 0.99 * STALL_MS, Number.POSITIVE_INFINITY);
        expect([schedule.next, schedule.dropped]).toEqual([ticks * intervalMs, 0]);
      },
    ),
  );
});

test('workers that share the slots share one schedule, in bounded batches', () => {
  const slots = new Float64Array(8);
  const workers = [1, 2, 3].map(() => new Schedule(slots));
  workers[0].follow({ intervalMs: 1, jitter: 0 }, 0);
  expect(workers.map((worker) => worker.claim(9.5, 4))).toEqual([4, 4, 2]);
});

test('after a stall, one tick goes out, and the rest are dropped and counted', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 500 }),
      fc.integer({ min: STALL_MS + 1, max: 1e9 }),
      (intervalMs, stall) => {
        const schedule = scheduleOf(intervalMs);
        schedule.claim(0, 1);
        expect(schedule.claim(intervalMs + stall, 1000)).toBe(1);
        expect([schedule.dropped, schedule.next]).toEqual([
          Math.floor(stall / intervalMs),
          2 * intervalMs + stall,
        ]);
      },
    ),
  );
});

test('a rate times a duration is the number of ticks', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 3000 }), fc.integer({ min: 1, max: 3 }), (rate, seconds) => {
      const schedule = scheduleOf(1000 / rate);
      let ticks = 0;
      while (schedule.isDueBefore(seconds * 1000))
        ticks += schedule.claim(schedule.next + 5, 128, seconds * 1000);
      expect(ticks).toBe(rate * seconds);
    }),
  );
});

test('jitter keeps each gap within its bounds, and the mean exact', () => {
  fc.assert(
    fc.property(fraction, fc.infiniteStream(fraction), (jitter, randoms) => {
      const schedule = scheduleOf(100, jitter, () => randoms.next().value);
      for (let tick = 0; tick < 50; tick++) {
        schedule.claim(schedule.next, 1);
        expect(Math.abs(schedule.next - schedule.last - 100)).toBeLessThanOrEqual(100 * jitter + 1e-9);
      }
      expect(Math.abs(schedule.next - 5000)).toBeLessThanOrEqual(50);
    }),
  );
});

test('a new pace counts from the last tick, and owes nothing', () => {
  const schedule = scheduleOf(3_600_000);
  schedule.claim(0, 1);
  schedule.follow({ intervalMs: 1000, jitter: 0 }, 400);
  expect(schedule.next).toBe(1000);
  schedule.follow({ intervalMs: 1, jitter: 0 }, 500);
  expect([schedule.claim(500, 128), schedule.dropped]).toEqual([1, 0]);
});

test('a tick that outlasts the interval delays the next, and drops none', () => {
  const schedule = scheduleOf(10);
  schedule.claim(0, 1);
  schedule.notBefore(500);
  expect([schedule.claim(499, 9), schedule.claim(500, 9), schedule.dropped]).toEqual([0, 1, 0]);
});
