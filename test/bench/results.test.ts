import { expect, test } from 'vitest';
import { inRuns, judge, report } from '../../bench/results';

async function judged(values, aim) {
  const left = [...values];
  const lines = [];
  const figures = await inRuns(values.length, async () => report('a figure', left.shift(), 'ms', aim));
  return { isMet: judge(figures, (line) => lines.push(line.trim().replace(/ +/g, ' '))), lines };
}

test('a figure is given as its median and its range', async () => {
  expect(await judged([3, 1, 2], { atMost: 3 })).toEqual({
    isMet: true,
    lines: ['a figure 2.00 ms 1.00 to 3.00 met (at most 3)'],
  });
});

test.each([
  [[1, 1, 4], { atMost: 3 }],
  [[2, 5, 5], { atLeast: 3 }],
  [[0, -4, 0], { within: 3 }],
  [[1, Number.NaN, 1], { atMost: 3 }],
])('one run of %j that misses %j fails the whole', async (values, aim) => {
  const { isMet, lines } = await judged(values, aim);
  expect(isMet).toBe(false);
  expect(lines[0]).toContain('MISSED in 1 of 3');
});

test('runs that report different figures are not mixed', async () => {
  const labels = ['one', 'another'];
  await expect(inRuns(2, async () => report(labels.shift(), 1, ''))).rejects.toThrow('differ at "another"');
});
