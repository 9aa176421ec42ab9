import { resolve } from 'node:path';
import { FieldError, InputError, messageOf } from '../profile/errors';
import { FIELD_NAMES, type Patch } from '../profile/fields';
import { knownKey } from '../profile/records';
import { isEmbedded } from '../profile/targets';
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
  const patch: Patch = {
    ...Object.fromEntries(reset.map((flag) => [fieldOf(flag), null])),
    ...patchOf(options),
  };
  if (Object.keys(patch).length === 0)
    throw new InputError('Say what to change, as in `staccato set --rate 25`.');
  // The running instance has another working folder.
  if (typeof patch.image === 'string' && !isEmbedded(patch.image)) patch.image = resolve(patch.image);
  if (typeof patch.list === 'string') patch.list = resolve(patch.list);
  return remote('set', options, patch);
}
