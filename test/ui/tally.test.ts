import { expect, test } from 'vitest';
import { Tally } from '../../src/ui/testing/tally';

const every = (ms, count, from = 0) => Array.from({ length: count }, (_, index) => from + index * ms);

test.for([
  ['a steady run', every(10, 200), 100],
  ['a slow one', every(20_000, 3), 0.05],
  ['one with a hiccup', every(10, 200).map((time) => (time > 1900 ? time + 90 : time)), 100],
  ['a second run, by itself', [...every(10, 200), ...every(100, 5, 3500)], 10],
  ['a rate that was changed', [...every(10, 200), ...every(40, 100, 2000)], 25],
  ['a single press', [5], undefined],
])('the rate of %s', ([, times, rate]) => {
  const tally = new Tally();
  for (const time of times) tally.add({ kind: 'down', input: 'left', time });
  expect([tally.presses, tally.pace()?.rate]).toEqual([times.length, rate]);
});
