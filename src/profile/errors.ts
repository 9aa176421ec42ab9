import { inEnglish } from '../text/translator';
import type { Words } from '../text/words';
import { placed, say } from '../text/words';

/** An error that the user may get to read. Its `message` is in English, and its `words` can be put into any language. */
export class Failure extends Error {
  constructor(readonly words: Words = '') {
    super(inEnglish(words));
  }
}

/** Something the user gave us is wrong. The message is complete, and the terminal exits 2. */
export class InputError extends Failure {}

/** An input error in one field, so that each front end can name it its own way (`--rate`, `"rate"`). */
export class FieldError extends InputError {
  constructor(
    readonly field: string,
    readonly problem: Words,
  ) {
    super(placed(quote(field), problem));
  }
}

const LONGEST_QUOTE = 60;

/** Shows a user's value in a message: short, and with no control characters for a terminal to obey. */
export function quote(value: unknown): string {
  const shortened = typeof value === 'string' ? value.slice(0, LONGEST_QUOTE) : value;
  const text = typeof shortened === 'number' ? String(shortened) : (JSON.stringify(shortened) ?? 'nothing');
  return printable(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}

export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '\uFFFD');
}

/** Says where an input error happened: a file, a step, a record. */
export function within<T>(place: Words | (() => Words), action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(placed(typeof place === 'function' ? place() : place, error.words));
  }
}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

const SYSTEM_CAUSES: Record<string, Words> = {
  ENOENT: say('disk.noSuchFile'),
  EACCES: say('disk.permissionDenied'),
  EPERM: say('disk.permissionDenied'),
  EROFS: say('disk.folderReadOnly'),
  ENOSPC: say('disk.full'),
  EDQUOT: say('disk.quotaUsed'),
  EFBIG: say('disk.notTake'),
  EISDIR: say('disk.itIsA'),
  ENOTDIR: say('disk.partPathNot'),
  ENAMETOOLONG: say('disk.nameTooLong'),
};

/** From a watch on a folder, these codes mean one of Linux's limits, and have nothing to do with the disk. */
const WATCH_CAUSES: Record<string, Words> = {
  ENOSPC: say('disk.systemLimitWatched'),
  EMFILE: say('disk.systemLimitWatching'),
};

export function causeOf(error: unknown): Words {
  if (error instanceof Failure) return error.words;
  const code = errorCode(error) ?? '';
  const isWatch = error instanceof Error && 'syscall' in error && error.syscall === 'watch';
  return (
    (isWatch ? WATCH_CAUSES[code] : undefined) ??
    SYSTEM_CAUSES[code] ??
    (error instanceof Error ? error.message : String(error))
  );
}

/** For the terminal and the log. */
export function messageOf(error: unknown): string {
  return inEnglish(causeOf(error));
}
