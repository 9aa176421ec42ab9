import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE, DIST, ROOT } from './paths';
import { run } from './shell';

const SOURCES = 'src/vision/kernel';
const COMPILER = join(ROOT, 'node_modules/assemblyscript');
const FLAGS = '-O3 --initialMemory 1 --enable simd --runtime stub --noAssert --use abort='.split(' ');

/** Compiles the image search to WebAssembly, unless this very source has been compiled before. */
export function buildKernel(): void {
  const hash = createHash('sha256').update(FLAGS.join());
  const sources = readdirSync(join(ROOT, SOURCES)).map((name) => join(ROOT, SOURCES, name));
  for (const input of [...sources, join(COMPILER, 'package.json')]) hash.update(readFileSync(input));
  const built = join(CACHE, `search-${hash.digest('hex').slice(0, 16)}.wasm`);
  if (!existsSync(built)) {
    const unfinished = `${built}.${process.pid}.wasm`;
    run(process.execPath, [
      join(COMPILER, 'bin/asc.js'),
      `${SOURCES}/index.ts`,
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
