import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE } from './paths';
import { run } from './shell';

/**
 * Makes a folder of the cache from an npm package that has no place in package.json. `prepare` turns the unpacked
 * package into the folder to keep. An interrupted download leaves nothing that looks finished.
 */
export async function cachedPackage(
  folder: string,
  spec: string,
  integrity?: string,
  prepare: (unpacked: string) => Promise<string> = async (unpacked) => unpacked,
): Promise<string> {
  const target = join(CACHE, folder);
  if (existsSync(target)) return target;
  console.log(`Fetching ${spec}...`);
  mkdirSync(CACHE, { recursive: true });
  const scratch = mkdtempSync(join(CACHE, 'fetching-'));
  try {
    const tarball = join(scratch, run('npm', ['pack', '--silent', spec], { cwd: scratch }).trim());
    const actual = `sha512-${createHash('sha512').update(readFileSync(tarball)).digest('base64')}`;
    if (integrity && actual !== integrity)
      throw new Error(`${spec} does not have the expected hash; it was not used.`);
    run('tar', ['-xzf', tarball], { cwd: scratch });
    renameSync(await prepare(join(scratch, 'package')), target);
    return target;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
