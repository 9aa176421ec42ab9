import { afterEach, expect, test, vi } from 'vitest';
import { nextOccurrence, parseTimeOfDay } from '../../src/profile/time-of-day';

afterEach(() => vi.unstubAllEnvs());

test.for([
  ['14:30', '14:30'],
  ['9:05:00', '09:05'],
  ['14:30:00.25', '14:30:00.250'],
  ['23:59:59,999', '23:59:59.999'],
  ['12:00 AM', '00:00'],
  ['2:30:10pm', '14:30:10'],
  ['2pm', '14:00'],
  ['12 a.m.', '00:00'],
  ['2.30 PM', '14:30'],
  ['Noon', '12:00'],
])('%s is %s', ([written, time]) => expect(parseTimeOfDay(written)).toBe(time));

test.for(['24:00', '14:60', '14', '13:00 pm', '14.30', 1430, '0pm', '2h'])(
  '%s is no time of day',
  (written) => expect(() => parseTimeOfDay(written)).toThrow(/time of day/),
);

test.for([
  ['later today', '14:30:00.250', '2027-01-10T10:00Z', '2027-01-10T13:30:00.250Z'],
  ['tomorrow', '09:00', '2027-01-31T08:00Z', '2027-02-01T08:00:00.000Z'],
  ['after summer time has begun', '09:00', '2027-03-27T20:00Z', '2027-03-28T07:00:00.000Z'],
  ['in the hour that is skipped', '02:30', '2027-03-27T20:00Z', '2027-03-28T01:30:00.000Z'],
  ['first in the hour that comes twice', '02:30', '2027-10-30T20:00Z', '2027-10-31T00:30:00.000Z'],
  ['second in that hour', '02:30', '2027-10-31T00:45Z', '2027-10-31T01:30:00.000Z'],
])('in Berlin, a time that is %s', ([, time, now, then]) => {
  vi.stubEnv('TZ', 'Europe/Berlin');
  expect(new Date(nextOccurrence(time, Date.parse(now))).toISOString()).toBe(then);
});
