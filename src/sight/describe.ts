import { formatPoint } from '../profile/points';
import type { Words } from '../text/words';
import { say, sentences } from '../text/words';
import type { Survey } from './messages';

/** What the reader calls the two options that can cure a miss. */
interface OptionNames {
  loose: Words;
  tolerance(value: number): Words;
}

export function describeMiss({ miss, advice = {} }: Survey, names: OptionNames): Words {
  if (!miss) return say('sight.noMatchLarger');
  if (!miss.isAlike) return say('sight.noMatchNothing');
  const [option, other] = [
    ...(advice.loose ? [names.loose] : []),
    ...(advice.tolerance ? [names.tolerance(advice.tolerance)] : []),
  ];
  const cure =
    option !== undefined &&
    (other ? say('sight.foundWithEither', { option, other }) : say('sight.foundWith', { option }));
  return sentences(say('sight.noMatchNearest', { point: formatPoint(miss.centre), why: miss.why }), cure);
}
