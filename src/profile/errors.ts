/** Something the user gave us is wrong. The message is complete, and the terminal exits 2. */
export class InputError extends Error {}

/** An input error in one field, so that each front end can name it its own way (`--rate`, `"rate"`). */
export class FieldError extends InputError {
  constructor(
    readonly field: string,
    readonly problem: string,
  ) {
    super(`${quote(field)}: ${problem}`);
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
export function within<T>(place: string | (() => string), action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${typeof place === 'string' ? place : place()}: ${error.message}`);
  }
}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the folder is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the disk does not take a file this large',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is not a folder',
  ENAMETOOLONG: 'the name is too long',
};

/** From a watch on a folder, these codes mean one of Linux's limits, and have nothing to do with the disk. */
const WATCH_CAUSES: Record<string, string> = {
  ENOSPC: "the system's limit on watched folders is reached (fs.inotify.max_user_watches)",
  EMFILE: "the system's limit on watching programs is reached (fs.inotify.max_user_instances)",
};

export function messageOf(error: unknown): string {
  const code = errorCode(error) ?? '';
  const isWatch = error instanceof Error && 'syscall' in error && error.syscall === 'watch';
  return (
    (isWatch ? WATCH_CAUSES[code] : undefined) ??
    SYSTEM_CAUSES[code] ??
    (error instanceof Error ? error.message : String(error))
  );
}
