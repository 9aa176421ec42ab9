import { say } from '../text/words';
import { plainText, refuse } from './units';

const HOUR_MS = 3_600_000;

/** Rewrites the other spellings that can mean only one time. A bare `14` or `14.30` could be a number, and `2h` a delay. */
function withColon(text: string): string {
  return text
    .replace(/^noon$/, '12:00')
    .replace(/^midnight$/, '0:00')
    .replace(/([ap])\. ?m\.?$/, '$1m')
    .replace(
      /^(\d\d?)(?:\.(\d\d))? ?([ap]m)$/,
      (_, hours, minutes = '00', half) => `${hours}:${minutes}${half}`,
    );
}

/** As HH:MM, HH:MM:SS or HH:MM:SS.mmm, whichever says it all. */
export function parseTimeOfDay(value: unknown): string {
  const text = typeof value === 'string' ? withColon(plainText(value)) : '';
  const parts = /^(\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,3}))?)? ?([ap]m)?$/.exec(text);
  const [, written = '99', minutes, seconds = '00', fraction = '', half] = parts ?? [];
  const isValid = half ? Number(written) >= 1 && Number(written) <= 12 : Number(written) < 24;
  if (!isValid) refuse(value, say('value.timeDaySuch'));
  const hours = half ? (Number(written) % 12) + (half === 'pm' ? 12 : 0) : Number(written);
  return `${String(hours).padStart(2, '0')}:${minutes}:${seconds}.${fraction.padEnd(3, '0')}`.replace(
    /(:00)?\.000$/,
    '',
  );
}

/** When the local clock next shows this time, in milliseconds since 1970. A time that summer time skips comes an hour later. */
export function nextOccurrence(time: string, after: number): number {
  const [hours = 0, minutes = 0, seconds = 0, ms = 0] = time.split(/[:.]/).map(Number);
  const today = new Date(after);
  const candidates = [0, 1].flatMap((days) => {
    const first = new Date(
      today.getFullYear(),
      today.getMonth(),
      today.getDate() + days,
      hours,
      minutes,
      seconds,
      ms,
    );
    // When summer time ends, an hour or half of one comes twice.
    const again = [HOUR_MS / 2, HOUR_MS].map((later) => new Date(first.getTime() + later));
    return [first, ...again.filter((each) => each.getHours() === hours && each.getMinutes() === minutes)];
  });
  return Math.min(...candidates.map(Number).filter((each) => each > after));
}
