import { inEnglish } from '../text/translator';
import type { Words } from '../text/words';
import { NAMED_KEYS } from './inputs';

const HIDDEN = '<…>';
const LONGEST = 500;
/** A message names a key or a chord without quotes: by a single character, or by one of these names. */
const KEY = `(?:${NAMED_KEYS.join('|')}|\\S)`;
const CHORD = new RegExp(`(?<!\\S)${KEY}(?:\\+${KEY})*(?=[,.;:]?(?:\\s|$))`, 'gu');
/** Words of one letter that are no key. Keys are named by capitals. */
const ORDINARY = /^(a |X (display|server))/;

/** A message as it may be logged. Users' texts and window titles are always quoted in messages, and keys have names. */
export function withoutUserInput(message: Words): string {
  const unquoted = inEnglish(message)
    .slice(0, LONGEST)
    // A long value is cut off before its closing quote, and then all the rest goes.
    .replace(/"(?:[^"\\…]|\\.)*(?:"|.*)/gs, HIDDEN)
    .replace(/(?<!\w)'(?:.*'(?!\w)|.*)/s, HIDDEN)
    .replace(/data:\S*/gi, HIDDEN);
  return unquoted.replace(CHORD, (chord, at: number) => (ORDINARY.test(unquoted.slice(at)) ? chord : HIDDEN));
}
