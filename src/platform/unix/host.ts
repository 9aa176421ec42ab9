import { accessSync, chmodSync, constants, lstatSync, mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { causeOf, errorCode, Failure } from '../../profile/errors';
import { say } from '../../text/words';
import type { Host } from '../parts/host';

const LONGEST_PARENT = 52;

/** After `su`, a variable may still name another user's folder. And a socket's path is limited to about 100 bytes. */
function isUsable(folder: string | undefined): folder is string {
  try {
    accessSync(folder ?? '', constants.W_OK);
    return Buffer.byteLength(folder ?? '') <= LONGEST_PARENT;
  } catch {
    return false;
  }
}

function privateFolder(): string {
  const user = process.getuid?.();
  const folder = join([process.env.XDG_RUNTIME_DIR, tmpdir()].find(isUsable) ?? '/tmp', `staccato-${user}`);
  try {
    mkdirSync(folder, { mode: 0o700, recursive: true });
  } catch (error) {
    if (errorCode(error) !== 'EEXIST')
      throw new Failure(say('system.couldNotMade', { folder, cause: causeOf(error) }));
  }
  const stats = lstatSync(folder);
  if (!stats.isDirectory() || stats.uid !== user || stats.mode & 0o077) {
    throw new Failure(say('system.notFolderYours', { folder }));
  }
  return folder;
}

/** What Linux and macOS have in common. */
export const UNIX_HOST: Omit<Host, 'configFolder' | 'wakeLeadMs' | 'sharpenTimers' | 'keyHint'> = {
  runtimeFolder: privateFolder,
  canonicalPath: (path) => path,
  socket: {
    address: (folder, name) => join(folder, `${name}.sock`),
    isFile: true,
    restrictToUser: (address) => chmodSync(address, 0o600),
  },
  onEndRequest(listener): void {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT']) process.on(signal, listener);
  },
  isPassingLock: () => false,
  hasJobControl: true,
  // Chromium does not start as root with its sandbox on.
  sandboxFlags: () => (process.getuid?.() === 0 ? ['--no-sandbox'] : []),
};
