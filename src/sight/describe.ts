import { formatPoint } from '../profile/points';
import type { Miss } from '../vision/finder';

/** Beyond this, raising the tolerance would be bad advice. */
const SENSIBLE_TOLERANCE = 60;

export function describeMiss(miss: Miss | undefined): string {
  if (!miss) return 'No match: it is larger than the area that is searched.';
  const tolerance = Math.ceil(miss.distance);
  const advice = tolerance <= SENSIBLE_TOLERANCE ? ` A tolerance of about ${tolerance} would take it.` : '';
  return `No match. The nearest is at ${formatPoint(miss.centre)}, but ${miss.why}.${advice}`;
}
