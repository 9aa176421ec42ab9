import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { ROOT } from '../build/paths';

/** A folder imports only those before it. docs/architecture.md has the same order. */
const LAYERS =
  'text profile vision importers platform storage engine sight triggers control remote app cli ipc ui'.split(
    ' ',
  );
const SOURCE = join(ROOT, 'src');
const layerOf = (path) => relative(SOURCE, path).split(sep)[0];
const sourcesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => join(folder, name));
const files = sourcesIn(SOURCE);

const importsAmong = (sources, isWrong) =>
  sources.flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\.[^']+)'/g)]
      .map(([, name]) => join(dirname(file), name))
      .filter((target) => isWrong(file, target))
      .map((target) => `${file} imports ${target}`),
  );

test('imports go one way', () => {
  expect(new Set(files.map(layerOf))).toEqual(new Set(LAYERS));
  const rank = (path) => LAYERS.indexOf(layerOf(path));
  expect(importsAmong(files, (file, target) => rank(target) > rank(file))).toEqual([]);
});

test('only src/platform asks which system it is on', () => {
  const asking = files.filter((file) => /process\.(platform|arch|getuid)/.test(readFileSync(file, 'utf8')));
  expect(new Set(asking.map(layerOf))).toEqual(new Set(['platform']));
});

const ENGINE = join(SOURCE, 'engine');
const threadOf = (path) => (layerOf(path) === 'engine' ? relative(ENGINE, path).split(sep)[0] : undefined);
const engineFiles = files.filter(threadOf);

test("the engine's files are sorted by thread, and one thread's code does not import another's", () => {
  expect(new Set(engineFiles.map(threadOf))).toEqual(new Set(['shared', 'main', 'worker']));
  const crossing = importsAmong(
    engineFiles,
    (file, target) => ![undefined, 'shared', threadOf(file)].includes(threadOf(target)),
  );
  expect(crossing).toEqual([]);
});

test("nothing outside a worker imports a worker's code, and other threads import only what is shared", () => {
  const outside = [...files.filter((file) => !threadOf(file)), ...sourcesIn(join(ROOT, 'electron'))];
  expect(importsAmong(outside, (_, target) => threadOf(target) === 'worker')).toEqual([]);
  for (const entry of ['sight/thread.ts', 'triggers/listener.ts', 'app/import/thread.ts']) {
    const { metafile } = buildSync({
      entryPoints: [join(SOURCE, entry)],
      absWorkingDir: ROOT,
      bundle: true,
      packages: 'external',
      platform: 'node',
      write: false,
      metafile: true,
    });
    const fromEngine = Object.keys(metafile.inputs).filter((path) => /engine\/(main|worker)/.test(path));
    expect([entry, fromEngine]).toEqual([entry, []]);
  }
});

test("the engine's main thread never blocks, and a shared method that does says so in its name", () => {
  const textsOf = (thread) =>
    engineFiles.filter((file) => threadOf(file) === thread).map((file) => readFileSync(file, 'utf8'));
  expect(textsOf('main').flatMap((text) => text.match(/Atomics\.wait\(|\bblock[A-Z]\w*\(/g) ?? [])).toEqual(
    [],
  );
  const blocking = textsOf('shared')
    .flatMap((text) => text.split(/^ {2}(?=\w.*\{$)/m))
    .filter((method) => method.includes('Atomics.wait('));
  expect(blocking.length).toBeGreaterThan(0);
  for (const method of blocking) expect(method).toMatch(/^block[A-Z]/);
});

test('docs/architecture.md says why each file of the engine exists', () => {
  const listed = [
    ...readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8').matchAll(/^\| `(\w+\/[\w-]+\.ts)` \|/gm),
  ];
  expect(listed.map(([, path]) => join(ENGINE, path)).sort()).toEqual(engineFiles.toSorted());
});
