import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LIMITS } from '../../src/profile/limits';
import { formatDuration, parseDuration, parsePercent, parseRate } from '../../src/profile/units';
import { resultOrNamedError } from '../rig/scratch';

test.for([
  ['250ms', 250],
  [' 100 MS ', 100],
  ['0,5s', 500],
  ['1h30m', 5_400_000],
  ['1 hour 2 seconds', 3_602_000],
  ['1 000 ms', 1000],
  ['30d', 2_592_000_000],
  ['0.1ms', 0.1],
  [0, 0],
])('the duration %j is %d ms', ([written, ms]) => expect(parseDuration(written)).toBe(ms));

test.for([
  [10, /needs a unit/],
  ['1,500s', /ambiguous/],
  ['1h30', /such as 250ms/],
  ['-1s', /from 0ms/],
  ['366d', /to 365d/],
  ['5 parsecs', /such as/],
])('the duration %j is refused', ([written, cause]) => expect(() => parseDuration(written)).toThrow(cause));

test.for([
  ['25', 25],
  ['0,5', 0.5],
  ['0,125', 0.125],
  ['1e3', 1000],
  ['10 000', 10_000],
  ['1,000,000', 1_000_000],
  ['２５', 25],
  ['25 cps', 25],
  ['MAX', 'max'],
])('the rate %j is %j', ([written, rate]) => expect(parseRate(written)).toBe(rate));

test.for(['1,000', '1.000', '0', '-1', '0x10', 'Infinity', '', '1000001', true, [5]])(
  'the rate %j is refused',
  (written) => expect(() => parseRate(written)).toThrow(/ambiguous|not allowed/),
);

test('a percentage may lack its sign, unless it could be a fraction', () => {
  expect(['20%', 20, '0.5 %'].map(parsePercent)).toEqual([20, 20, 0.5]);
  expect(() => parsePercent(0.2)).toThrow('write 20% or 0.2%');
});

test('every duration reads back as it was written, to the microsecond', () => {
  const microseconds = fc.oneof(
    fc.integer({ min: 0, max: 1e7 }),
    fc.integer({ min: 0, max: LIMITS.durationMs * 1000 }),
  );
  fc.assert(
    fc.property(microseconds, (us) => void expect(parseDuration(formatDuration(us / 1000))).toBe(us / 1000)),
  );
});

test('any value gives a duration in range or a named error', () => {
  const nearMisses = fc.string({ unit: fc.constantFrom(...'0123456789.,_ -+emshd') });
  fc.assert(
    fc.property(fc.oneof(fc.jsonValue(), fc.string({ unit: 'binary' }), nearMisses), (written) => {
      const ms = resultOrNamedError(() => parseDuration(written)) ?? 0;
      expect(ms >= 0 && ms <= LIMITS.durationMs).toBe(true);
    }),
    { numRuns: 3000 },
  );
});
