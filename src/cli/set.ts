import { FieldError, InputError, messageOf } from '../profile/errors';
import { FIELD_NAMES } from '../profile/fields';
import { knownKey } from '../profile/records';
import { patchOf, type SetOptions } from './flags';
import { remote } from './remote';

const RESETTABLE = FIELD_NAMES.filter((name) => name !== 'steps');

function fieldOf(flag: string): string {
  try {
    return knownKey(flag, RESETTABLE);
  } catch (error) {
    throw new FieldError('reset', messageOf(error));
  }
}

export function set({ reset = [], ...options }: SetOptions): Promise<number> {
  const patch = { ...Object.fromEntries(reset.map((flag) => [fieldOf(flag), null])), ...patchOf(options) };
  if (Object.keys(patch).length === 0)
    throw new InputError('Say what to change, as in `staccato set --rate 25`.');
  return remote('set', options, patch);
}
