import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { FieldError, messageOf } from '../profile/errors';

export interface OutOptions {
  out: string;
  force?: boolean;
  json?: boolean;
}

/** Checked before the work is done, so that a recording is not made only to be lost. */
export function checkOutFile({ out, force }: OutOptions): void {
  if (existsSync(out) && statSync(out).size > 0 && !force)
    throw new FieldError('out', `${out} exists; choose another name, or add --force`);
  let folder = dirname(resolve(out));
  while (!existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder);
  try {
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw new FieldError('out', `${out} cannot be written: ${messageOf(error)}`);
  }
}
