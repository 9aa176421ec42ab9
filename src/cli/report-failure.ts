import { FieldError, InputError, messageOf } from '../profile/errors';
import { logError } from '../storage/log';
import { inEnglish } from '../text/translator';
import { flagOf } from './flags';

/** Says why a command failed, and returns its exit code. */
export function reportFailure(error: unknown): number {
  if (!(error instanceof InputError)) logError('The command failed', error);
  console.error(
    `staccato: ${error instanceof FieldError ? `${flagOf(error.field)}: ${inEnglish(error.problem)}` : messageOf(error)}`,
  );
  return error instanceof InputError ? 2 : 1;
}
