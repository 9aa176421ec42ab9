import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE, DIST, ROOT } from './paths';
import { run } from './shell';

const SOURCE = 'src/vision/kernel/search.ts';
const COMPILER = join(ROOT, 'node_modules/assemblyscript');
const FLAGS = '-O3 --enable simd --runtime stub --noAssert --use abort='.split(' ');

/** Compiles the image search to WebAssembly, unless this very source has been compiled before. */
export function buildKernel(): void {
  const hash = createHash('sha256').update(FLAGS.join());
  for (const input of [join(ROOT, SOURCE), join(COMPILER, 'package.json')]) hash.update(readFileSync(input));
  const built = join(CACHE, `search-${hash.digest('hex').slice(0, 16)}.wasm`);
  if (!existsSync(built)) {
    const unfinished = `${built}.${process.pid}.wasm`;
    run(process.execPath, [
      join(COMPILER, 'bin/asc.js'),
      SOURCE,
      '--baseDir',
      ROOT,
      '-o',
      unfinished,
      ...FLAGS,
    ]);
    renameSync(unfinished, built);
  }
  mkdirSync(DIST, { recursive: true });
  copyFileSync(built, join(DIST, 'search.wasm'));
}
