import { existsSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { CACHE, ROOT } from '../../build/paths';
import { run } from '../../build/shell';

/** Builds a C helper if its source is newer, and returns the program. */
export function compiled(source: string): string {
  const [from, to] = [join(ROOT, source), join(CACHE, basename(source, '.c'))];
  if (existsSync(to) && statSync(to).mtimeMs > statSync(from).mtimeMs) return to;
  mkdirSync(CACHE, { recursive: true });
  run('cc', ['-O2', from, '-o', `${to}.${process.pid}`, '-lX11', '-lXtst']);
  renameSync(`${to}.${process.pid}`, to);
  return to;
}
