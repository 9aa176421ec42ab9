import { say } from '../text/words';
import { parseTimeOfDay } from './time-of-day';
import { plainText, refuse } from './units';

/** From Monday, so that `Sat-Sun` is a range like any other. */
const DAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];
const NAMED_RANGES: readonly [RegExp, string][] = [
  [/daily|every ?day/, 'mon-sun'],
  [/weekdays?/, 'mon-fri'],
  [/weekends?/, 'sat-sun'],
];
const EXAMPLES = say('value.daysTimeSuch');

const shortName = (day: number): string => DAYS[day]?.slice(0, 3) ?? '';

function dayOf(word: string): number {
  const isIt = (name: string): boolean => word.length >= 2 && `${name.toLowerCase()}s`.startsWith(word);
  return DAYS.findIndex(isIt);
}

/** In the order of the week; empty if a word is no day. */
function readDays(written: string): number[] {
  const text = NAMED_RANGES.reduce((rest, [name, range]) => rest.replace(name, range), written.toLowerCase());
  const parts = text
    .replace(/^(every|on) /, '')
    .replace(/ ?[-–—] ?| to /g, '-')
    .split(/(?:[,; ]|\band\b)+/)
    .filter(Boolean);
  const days = new Set<number>();
  for (const part of parts) {
    const [first = -1, last = first, ...more] = part.split('-').map(dayOf);
    if (first < 0 || last < 0 || more.length > 0) return [];
    for (let day = first; day !== last; day = (day + 1) % DAYS.length) days.add(day);
    days.add(last);
  }
  return [...days].sort();
}

function formatDays(days: number[]): string {
  const [first = 0, last = 0] = [days[0], days.at(-1)];
  if (days.length === DAYS.length) return 'daily';
  const isRange = days.length > 2 && last - first === days.length - 1;
  return isRange ? `${shortName(first)}-${shortName(last)}` : days.map(shortName).join(',');
}

/** Gives it in one spelling, as in `Mon-Fri 09:00`. */
export function parseSchedule(value: unknown): string {
  const [, written = '', time] = /^(.+?)(?: at)? +(\d.*|noon|midnight)$/.exec(plainText(value)) ?? [];
  const days = readDays(written);
  return days.length > 0 ? `${formatDays(days)} ${parseTimeOfDay(time)}` : refuse(value, EXAMPLES);
}

/**
 * The first start after `after`, both in milliseconds since 1970. Each day has one at most: a time that summer time
 * skips comes an hour later, and one that it repeats comes the first time.
 */
export function nextStart(schedule: string, after: number): number {
  const [written = '', time = ''] = schedule.split(' ');
  const [days, from] = [readDays(written), new Date(after)];
  const [hours = 0, minutes = 0, seconds = 0, ms = 0] = time.split(/[:.]/).map(Number);
  for (let ahead = 0; ; ahead++) {
    const date = [from.getFullYear(), from.getMonth(), from.getDate() + ahead] as const;
    const start = new Date(...date, hours, minutes, seconds, ms).getTime();
    const day = (new Date(...date, 12).getDay() + DAYS.length - 1) % DAYS.length;
    if (start > after && days.includes(day)) return start;
  }
}
