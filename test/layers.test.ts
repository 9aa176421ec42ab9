import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../build/paths';

/** A folder imports only those before it. docs/architecture.md has the same order. */
const LAYERS =
  'profile vision importers platform storage engine sight triggers control remote app cli ipc ui'.split(' ');
const SOURCE = join(ROOT, 'src');
const layerOf = (path) => relative(SOURCE, path).split(sep)[0];
const files = readdirSync(SOURCE, { recursive: true })
  .filter((name) => /\.tsx?$/.test(name))
  .map((name) => join(SOURCE, name));

test('imports go one way', () => {
  expect(new Set(files.map(layerOf))).toEqual(new Set(LAYERS));
  const upward = files.flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\.[^']+)'/g)]
      .map(([, name]) => join(dirname(file), name))
      .filter((target) => LAYERS.indexOf(layerOf(target)) > LAYERS.indexOf(layerOf(file)))
      .map((target) => `${file} imports ${target}`),
  );
  expect(upward).toEqual([]);
});

test('only src/platform asks which system it is on', () => {
  const asking = files.filter((file) => /process\.(platform|arch|getuid)/.test(readFileSync(file, 'utf8')));
  expect(new Set(asking.map(layerOf))).toEqual(new Set(['platform']));
});
