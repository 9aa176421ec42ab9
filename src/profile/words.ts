/* What the parts of a profile are called. */

import type { Words } from '../text/words';
import { say, sentences } from '../text/words';
import { buttonOf, inputsOf, mainInputOf } from './inputs';
import { toThousandths } from './units';

const TIME_UNITS = [
  ['days', 86_400_000],
  ['hours', 3_600_000],
  ['minutes', 60_000],
] as const;

export function capitalised(text: string): string {
  return text.replace(/./, (first) => first.toUpperCase());
}

/** As in "1 hour 30 minutes". */
export function describeTime(ms: number): Words {
  if (ms < 1000) return say('unit.milliseconds', { count: toThousandths(ms) });
  let rest = toThousandths(ms);
  const parts = TIME_UNITS.map(([unit, unitMs]) => {
    const count = Math.floor(rest / unitMs);
    rest = toThousandths(rest % unitMs);
    return count > 0 && say(`unit.${unit}`, { count });
  });
  return sentences(...parts, rest > 0 && say('unit.seconds', { count: rest / 1000 }));
}

/** A day of the coming week, and a time. */
export function describeMoment(at: number): Words {
  return say(new Date(at).getSeconds() === 0 ? 'unit.dayAndTime' : 'unit.dayAndSecond', { at });
}

/** A key goes by what is printed on it. A mouse button has no such name. */
export function describeChord(chord: string): Words {
  const inputs = inputsOf(chord);
  const button = buttonOf(mainInputOf(chord));
  if (!button) return chord;
  const name = say(`button.name.${button}`);
  return inputs.length === 1 ? name : say('key.chord', { modifiers: inputs.slice(0, -1).join('+'), name });
}
