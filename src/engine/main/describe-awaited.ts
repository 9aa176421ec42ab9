import { nounOf } from '../../profile/targets';
import type { ScreenQuery } from '../shared/operations';

/** For the status: why a run that waits for this query sends nothing. */
export function describeAwaited(query: ScreenQuery): string {
  if (query.pixel) return `a pixel is not ${query.colour} yet`;
  if (query.gone) return `${nounOf(query)} is still there`;
  return `${nounOf(query)} ${query.once ? 'has not appeared anew' : 'is not on the screen'}`;
}
