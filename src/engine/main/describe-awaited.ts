import { nounOf } from '../../profile/targets';
import type { Words } from '../../text/words';
import { say } from '../../text/words';
import type { ScreenQuery } from '../shared/operations';

/** For the status: why a run that waits for this query sends nothing. */
export function describeAwaited(query: ScreenQuery): Words {
  if (query.pixel) return say('run.pixelNotYet', { colour: query.colour });
  if (query.gone) return say('run.isStillThere', { target: nounOf(query) });
  return query.once
    ? say('run.notAppearedAnew', { target: nounOf(query) })
    : say('run.notScreen', { target: nounOf(query) });
}
