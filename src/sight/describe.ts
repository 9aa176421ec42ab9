import { formatPoint } from '../profile/points';
import type { Survey } from './messages';

/** `loose` is what the reader calls that option. */
export function describeMiss({ miss, advice = {} }: Survey, loose: string): string {
  if (!miss) return 'No match: it is larger than the area that is searched.';
  if (!miss.isAlike) return 'No match, and nothing there is like it.';
  const cures = [advice.loose && loose, advice.tolerance && `a tolerance of ${advice.tolerance}`].filter(
    Boolean,
  );
  const cure = cures.length > 0 ? ` It would be found with ${cures.join(', or with ')}.` : '';
  return `No match. The nearest is at ${formatPoint(miss.centre)}, but ${miss.why}.${cure}`;
}
