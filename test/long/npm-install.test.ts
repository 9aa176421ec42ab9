import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT } from '../../build/paths';
import { run } from '../../build/shell';
import { expectClicks, test } from '../rig/fixtures';

/** The developer's own environment knows the way to the registry. What `npm test` has added would hide faults. */
const ENVIRONMENT = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache|userconfig))/.test(name)),
  ),
  PATH: process.env.PATH.split(':')
    .filter((folder) => !folder.includes('node_modules'))
    .join(':'),
};

async function npm(stage, cwd, ...words) {
  const { code, stdout, stderr } = await stage
    .spawn(['npm', '--prefer-offline', ...words], { cwd, env: ENVIRONMENT })
    .result();
  expect(code, stderr).toBe(0);
  return stdout.trim().split('\n').at(-1);
}

/** A copy of the working tree, so that building the package does not disturb the other tests' bundles. */
function copyOfCheckout(stage) {
  const copy = join(stage.folder, 'checkout');
  const files = run('git', ['ls-files', '-co', '--exclude-standard'], { cwd: ROOT }).trim().split('\n');
  for (const file of files.filter((each) => existsSync(join(ROOT, each))))
    cpSync(join(ROOT, file), join(copy, file));
  return copy;
}

const SOURCES = {
  // The copy installs its own packages. Through a link to ours, `npm ci` would empty them.
  tarball: async (stage, copy) => join(copy, await npm(stage, copy, 'pack')),
  folder: () => '.',
  'git URL'(stage, copy) {
    stage.exec(
      'sh',
      '-c',
      'cd checkout && git init -q && git add -A && git -c user.name=test -c user.email=test@invalid commit -qm test',
    );
    return `git+file://${copy}`;
  },
};

async function expectToClick(stage, witness, staccato) {
  expect(await stage.spawn([staccato, 'run', '--now', '--count', '5', '--rate', 'max']).exited).toBe(0);
  await expectClicks(witness, 5);
}

test.for(['tarball', 'git URL'])(
  'the %s installs into a project, and clicks',
  { timeout: 400_000 },
  async (kind, { x11, witness }) => {
    const source = await SOURCES[kind](x11, copyOfCheckout(x11));
    const project = join(x11.write('project/package.json', {}), '..');
    await npm(x11, project, 'install', source);
    const staccato = join(project, 'node_modules/.bin/staccato');
    await expectToClick(x11, witness, staccato);
    await x11.spawn([staccato]).says(/(?=[\s\S]*Electron is not installed)(?=[\s\S]*is ready)/);
  },
);

test.for(Object.keys(SOURCES))(
  '`npm install --global` of the %s gives a command that clicks',
  { timeout: 400_000 },
  async (kind, { x11, witness }) => {
    const [copy, prefix] = [copyOfCheckout(x11), join(x11.folder, 'global')];
    const source = await SOURCES[kind](x11, copy);
    await npm(x11, copy, 'install', '--global', '--prefix', prefix, source);
    await expectToClick(x11, witness, join(prefix, 'bin/staccato'));
  },
);
