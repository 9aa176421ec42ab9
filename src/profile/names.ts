import type { Words } from '../text/words';
import { say } from '../text/words';
import { InputError, quote } from './errors';
import { LIMITS } from './limits';

// Windows' rules apply everywhere, so that a folder of profiles can be copied to any system.
const FORBIDDEN_CHARACTERS = /[\\/:*?"<>|\p{Cc}]/gu;
const DEVICE_NAME = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** A name that is safe as a file name inside the profiles folder. */
export function parseProfileName(written: string): string {
  const name = written.normalize('NFC').trim();
  const refuse = (cause: Words): never => {
    throw new InputError(say('profile.cannotProfileName', { written: quote(written), cause }));
  };
  if (name === '' || name.length > LIMITS.nameLength)
    refuse(say('profile.mustCharacters', { nameLength: LIMITS.nameLength }));
  if (name.match(FORBIDDEN_CHARACTERS)) refuse(say('profile.cannotHold'));
  if (name.startsWith('.') || name.endsWith('.')) refuse(say('profile.cannotBeginEnd'));
  if (DEVICE_NAME.test(name)) refuse(say('profile.windowsKeepsName'));
  return name;
}

/** The nearest valid name to any text, with room for a number after it. */
export function suggestProfileName(text: string): string {
  const clean = text.normalize('NFC').replace(FORBIDDEN_CHARACTERS, ' ');
  const name = clean.slice(0, LIMITS.nameLength - 8).replace(/^[.\s]+|[.\s]+$/g, '');
  return name === '' || DEVICE_NAME.test(name) ? 'Imported' : name;
}

/** As file names are compared on Windows and macOS. */
export const isSameName = (one: string, other: string): boolean => one.toLowerCase() === other.toLowerCase();

/** Pages have no `node:path`. */
export const fileNameOf = (path: string): string => path.replace(/.*[\\/]/, '');
