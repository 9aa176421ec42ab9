import { join, resolve } from 'node:path';
import { host } from '../platform/host';

/** The user's configuration folder. */
export function homeFolder(): string {
  const { env } = process;
  return env.STACCATO_HOME ? resolve(env.STACCATO_HOME) : host.configFolder(env);
}

export function profilesFolder(home: string): string {
  return join(home, 'profiles');
}

/** FNV-1a. It only has to keep names short and apart, and node:crypto takes a while to load. */
function fingerprint(text: string): string {
  let hash = 0xcbf2_9ce4_8422_2325n;
  for (const byte of Buffer.from(text)) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100_0000_01b3n);
  return hash.toString(16);
}

/** Each configuration folder has its own instance. build/linux/toggle.pl works out the same name. */
export function runtimePaths(home: string): { socket: string; ledger: string } {
  const folder = host.runtimeFolder();
  const name = `staccato-${fingerprint(host.canonicalPath(home))}`;
  return { socket: host.socket.address(folder, name), ledger: join(folder, `${name}.held`) };
}
