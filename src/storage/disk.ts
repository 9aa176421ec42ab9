import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { blockFor } from '../platform/clock';
import { host } from '../platform/host';
import { causeOf, errorCode, Failure, InputError } from '../profile/errors';
import { LIMITS } from '../profile/limits';
import { say } from '../text/words';

const UNFINISHED = /\.\d+\.staccato-tmp$/;
const RENAME = { tries: 40, gapMs: 25 } as const;
const megabytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MB`;

function checkSize(bytes: number, limit: number = LIMITS.fileBytes): void {
  if (bytes <= limit) return;
  throw new InputError(say('files.tooLarge', { bytes: megabytes(bytes), limit: megabytes(limit) }));
}

export function readBytes(path: string, limit?: number): Buffer {
  try {
    const stats = statSync(path);
    // A pipe or a device could block for ever, or never end.
    if (!stats.isFile())
      throw new InputError(stats.isDirectory() ? say('disk.itIsA') : say('files.notOrdinaryFile'));
    checkSize(stats.size, limit);
    return readFileSync(path);
  } catch (error) {
    throw new InputError(causeOf(error));
  }
}

/** A name under which a file is no profile yet, and is cleared away if it is left. */
export function unfinishedNameOf(path: string): string {
  return `${path}.${process.pid}.staccato-tmp`;
}

export function renamePatiently(from: string, to: string): void {
  for (let tries = 1; ; tries++) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (tries === RENAME.tries || !host.isPassingLock(errorCode(error))) throw error;
      blockFor(RENAME.gapMs);
    }
  }
}

/** Leaves the old content or the new, whenever the process dies. A link and the file's mode are kept. */
export function writeAtomically(path: string, text: string): void {
  const existing = existsSync(path) ? statSync(path) : undefined;
  const target = existing ? realpathSync(path) : path;
  const unfinished = unfinishedNameOf(target);
  try {
    if (existing && !existing.isFile()) throw new Failure(say('files.notOrdinaryFile'));
    checkSize(Buffer.byteLength(text));
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(unfinished, text, { flush: true, mode: existing?.mode ?? 0o600 });
    renamePatiently(unfinished, target);
  } catch (error) {
    if (existsSync(unfinished)) rmSync(unfinished);
    throw new Failure(say('files.couldNotSaved', { path, cause: causeOf(error) }));
  }
}

/** Clears away what a save left behind when it was killed. */
export function removeUnfinishedSaves(folder: string): void {
  try {
    for (const name of readdirSync(folder)) if (UNFINISHED.test(name)) rmSync(join(folder, name));
  } catch {
    // In a missing or read-only folder they do no harm.
  }
}

/** Changes whenever the file does; undefined if it is not there. */
export function stampOf(path: string): string | undefined {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return undefined;
  }
}
