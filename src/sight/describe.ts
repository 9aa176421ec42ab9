import { formatPoint } from '../profile/points';
import type { Words } from '../text/words';
import { say, sentences } from '../text/words';
import type { Survey } from './messages';

/** `loose` is what the reader calls that option. */
export function describeMiss({ miss, advice = {} }: Survey, loose: Words): Words {
  if (!miss) return say('sight.noMatchLarger');
  if (!miss.isAlike) return say('sight.noMatchNothing');
  const { tolerance } = advice;
  const withLoose = tolerance
    ? say('sight.wouldFoundTolerance', { loose, tolerance })
    : say('sight.wouldFound', { loose });
  const cure = advice.loose
    ? withLoose
    : tolerance !== undefined && say('sight.wouldFoundTolerant', { tolerance });
  return sentences(say('sight.noMatchNearest', { point: formatPoint(miss.centre), why: miss.why }), cure);
}
