import { expect, test } from 'vitest';
import { simulatedWorker } from '../rig/simulated-worker';

const timesOf = (sent, event) =>
  sent.filter((line) => line.includes(event)).map((line) => Number.parseInt(line, 10));
const clicksApart = (count, ms) =>
  Array.from({ length: count }, () => [
    { type: 'wait', ms },
    { type: 'click', x: 200, y: 200 },
  ])
    .flat()
    .slice(1);

test.for([
  [2, 600, 100, [0, 550]],
  [3, 600, 100, [0, 550, 1100]],
  [4, 600, 100, [0, 6, 12, 18]],
  [3, 100, 0.1, [0, 100, 200]],
  [5, 100, 0.1, [0, 1000, 2000, 3000, 4000]],
])('%d clicks at one spot, %d ms apart and at speed %d, come at %j', ([count, ms, speed, times]) => {
  const sent = simulatedWorker({ count: 1, speed, steps: clicksApart(count, ms) }).play();
  expect(timesOf(sent, 'down')).toEqual(times);
});

test('steps that stray a little past the edges play at the edges', () => {
  const places = [
    [-3, 302],
    [1000, 1004],
    [-32, -1],
    [500, 1031],
  ];
  const sent = simulatedWorker({ count: 1, steps: places.map(([x, y]) => ({ type: 'move', x, y })) }).play();
  expect(sent).toEqual(['0 move 0,302', '0 move 999,999', '0 move 0,0', '0 move 500,999']);
});

test.for([{ steps: [{ type: 'click', x: 1040, y: 5 }] }, { at: '1000,5' }])(
  '%j is on no monitor, and clicks nothing',
  (patch) => {
    const { play, state } = simulatedWorker({ count: 1, ...patch });
    expect([play(), state.stopReason]).toEqual([[], 'error']);
  },
);

test('a random wait takes any time between its two ends', () => {
  const steps = [
    { type: 'text', text: 'a' },
    { type: 'wait', ms: 200, upToMs: 600 },
  ];
  const times = simulatedWorker({ steps, count: 300, speed: 2 })
    .play()
    .map((event) => Number.parseInt(event, 10));
  const gaps = times
    .slice(1)
    .map((time, index) => time - times[index])
    .sort((a, b) => a - b);
  expect(gaps[0]).toBeGreaterThanOrEqual(99);
  expect([gaps[0] < 120, gaps.at(-1) > 280, gaps.at(-1) <= 301]).toEqual([true, true, true]);
});
