import { Failure } from '../../profile/errors';
import type { Words } from '../../text/words';
import { asSentence } from '../../text/words';

/** A part that this desktop lacks is a sentence saying why. */
export interface Missing {
  missing: Words;
}

export type Part<Present extends object> = Present | Missing;

export function isMissing(part: object): part is Missing {
  return 'missing' in part;
}

/** Throws the reason if the part is missing. */
export function required<Present extends object>(part: Part<Present>): Present {
  if (isMissing(part)) throw new Failure(asSentence(part.missing));
  return part;
}

export type Feature =
  | 'points'
  | 'pointer'
  | 'keys'
  | 'sideButtons'
  | 'hold'
  | 'mouseHotkey'
  | 'hideHotkey'
  | 'record'
  | 'panelGuard'
  | 'keepOnTop'
  | 'badge'
  | 'pixels'
  | 'picker'
  | 'apps'
  | 'background'
  | 'repeatHotkey'
  | 'heldModifiers';

/** For each thing that a user could ask for and not get here, the reason. */
export type Limitations = Partial<Record<Feature, Words>>;

/** One line of `doctor`. A problem keeps Staccato from its main job; a note does not. */
export interface Verdict {
  level: 'ok' | 'note' | 'problem';
  text: Words;
}
