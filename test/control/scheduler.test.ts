import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Scheduler } from '../../src/control/scheduler';
import { parseProfile } from '../../src/profile/format';
import { parseSchedule } from '../../src/profile/weekly-schedule';
import { inEnglish } from '../../src/text/translator';

const HOUR_MS = 3_600_000;
beforeEach(() => {
  vi.stubEnv('TZ', 'Europe/Berlin');
  vi.useFakeTimers();
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

function scheduled(schedule, from) {
  vi.setSystemTime(new Date(from));
  const seen = { starts: [], missed: [], isLocked: false };
  new Scheduler({
    isLocked: async () => seen.isLocked,
    start: () => seen.starts.push(new Date().toISOString().slice(5, 19)),
    missed: (message) => seen.missed.push(inEnglish(message)),
    changed: () => undefined,
  }).follow(new Map([['Chore', { schedule: parseSchedule(schedule) }]]));
  return seen;
}

/** Up to a second before each of these times the computer sleeps, and then it is awake for three. */
async function wakeAround(...times) {
  for (const time of times) {
    vi.setSystemTime(Date.parse(time) - 1500);
    await vi.advanceTimersByTimeAsync(3000);
  }
}

test.for([
  ['Daily 9:00', 'daily 09:00'],
  ['every day at 6pm', 'daily 18:00'],
  ['mon - fri 9:00', 'Mon-Fri 09:00'],
  ['weekdays 9 am', 'Mon-Fri 09:00'],
  ['Sat,Sun 18:30:15', 'Sat,Sun 18:30:15'],
  ['Fri-Mon noon', 'Mon,Fri,Sat,Sun 12:00'],
  ['Tuesdays and Thurs 7:05', 'Tue,Thu 07:05'],
])('%s is %s', ([written, read]) => {
  expect([parseSchedule(written), parseSchedule(read)]).toEqual([read, read]);
});

test.for(['09:00', 'daily', 'daily 9', 'Mon 25:00', 'Funday 9:00', 'S 9:00'])(
  'the schedule %j is refused',
  (written) => {
    expect(() => parseSchedule(written)).toThrow(/not allowed/);
  },
);

test('a scheduled run must end by itself', () => {
  expect(() => parseProfile('{"schedule":"daily 9:00"}')).toThrow(/must end by itself/);
});

test('it keeps to the local clock when summer time begins, and to its days', async () => {
  const seen = scheduled('Sat,Sun 9:00', '2027-03-26T00:00Z');
  await wakeAround(
    '2027-03-26T08:00Z',
    '2027-03-27T08:00Z',
    '2027-03-28T07:00Z',
    '2027-03-28T08:00Z',
    '2027-03-29T07:00Z',
  );
  expect(seen).toMatchObject({ starts: ['03-27T08:00:00', '03-28T07:00:00'], missed: [] });
});

test('a time that is skipped or repeated starts one run', async () => {
  const spring = scheduled('Sun 2:30', '2027-03-27T12:00Z');
  await wakeAround('2027-03-28T00:30Z', '2027-03-28T01:30Z');
  expect(spring.starts).toEqual(['03-28T01:30:00']);
  vi.clearAllTimers();
  const autumn = scheduled('Sun 2:30', '2027-10-30T12:00Z');
  await wakeAround('2027-10-31T00:30Z', '2027-10-31T01:30Z');
  expect(autumn.starts).toEqual(['10-31T00:30:00']);
});

test('it starts neither late, nor on a locked screen, nor twice when the clock is set back', async () => {
  const seen = scheduled('daily 9:00', '2027-01-04T07:00Z');
  vi.setSystemTime(Date.now() + 2 * HOUR_MS);
  await vi.advanceTimersByTimeAsync(2000);
  seen.isLocked = true;
  await wakeAround('2027-01-05T08:00Z');
  seen.isLocked = false;
  await wakeAround('2027-01-06T08:00Z', '2027-01-06T08:00Z', '2027-01-07T08:00Z');
  expect(seen.missed).toEqual([
    expect.stringMatching(/Mon 09:00.*asleep/),
    expect.stringMatching(/Tue 09:00.*locked/),
  ]);
  expect(seen.starts).toEqual(['01-06T08:00:00', '01-07T08:00:00']);
});
