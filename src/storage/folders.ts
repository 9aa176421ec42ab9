import { accessSync, constants, lstatSync, mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { errorCode, messageOf } from '../profile/errors';

const LONGEST_PARENT = 52;

/** FNV-1a. It only has to keep names short and apart, and node:crypto takes a while to load. */
function fingerprint(text: string): string {
  let hash = 0xcbf2_9ce4_8422_2325n;
  for (const byte of Buffer.from(text)) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100_0000_01b3n);
  return hash.toString(16);
}

/** After `su`, a variable may still name another user's folder. And a socket's path is limited to about 100 bytes. */
function isUsable(folder: string | undefined): folder is string {
  try {
    accessSync(folder ?? '', constants.W_OK);
    return Buffer.byteLength(folder ?? '') <= LONGEST_PARENT;
  } catch {
    return false;
  }
}

/** Not the configuration folder, whose path may be too long for a socket, and which may be read-only. */
function privateFolder(): string {
  const user = process.getuid?.();
  if (user === undefined) return tmpdir();
  const folder = join([process.env.XDG_RUNTIME_DIR, tmpdir()].find(isUsable) ?? '/tmp', `staccato-${user}`);
  try {
    mkdirSync(folder, { mode: 0o700, recursive: true });
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw new Error(`${folder} could not be made: ${messageOf(error)}.`);
  }
  const stats = lstatSync(folder);
  if (!stats.isDirectory() || stats.uid !== user || stats.mode & 0o077) {
    throw new Error(`${folder} is not a folder of yours alone; remove it and try again.`);
  }
  return folder;
}

/** Each configuration folder has its own instance. build/linux/toggle.pl works out the same name. */
export function runtimePaths(home: string): { socket: string; ledger: string } {
  const isWindows = process.platform === 'win32';
  const name = `staccato-${fingerprint(isWindows ? home.toLowerCase() : home)}`;
  const base = join(privateFolder(), name);
  return { socket: isWindows ? `\\\\.\\pipe\\${name}` : `${base}.sock`, ledger: `${base}.held` };
}
