import { createHash } from 'node:crypto';
import { chmodSync, cpSync, existsSync, lstatSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { packagingFor } from '../../build/packaging';
import { ROOT } from '../../build/paths';
import { run } from '../../build/shell';
import { version } from '../../package.json';
import { Stage } from '../rig/stage';

/* The steps of .github/workflows/build.yml that no other test takes. */

const files = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: ROOT })
  .split('\0')
  .filter((file) => file && existsSync(join(ROOT, file)));

let stage: Stage;
beforeEach(() => {
  stage = new Stage();
});
afterEach(() => stage.close());

test('Windows and macOS can check out every file as it is', () => {
  const paths = new Set(files.flatMap((file) => [file, dirname(file)]));
  expect(new Set([...paths].map((path) => path.toLowerCase())).size).toBe(paths.size);
  const refusedByWindows = /[<>:"|?*\\]|[. ](\/|$)|(^|\/)(aux|con|nul|prn|com\d|lpt\d)(\.|\/|$)|.{150}/i;
  expect(files.filter((file) => refusedByWindows.test(file))).toEqual([]);
  expect(files.filter((file) => lstatSync(join(ROOT, file)).isSymbolicLink())).toEqual([]);
  // Git on Windows gives any other text file its own line ends.
  const lineEnds = run('git', ['ls-files', '--eol'], { cwd: ROOT }).trim().split('\n');
  expect(lineEnds.filter((line) => !/eol=(lf|crlf)|attr\/-text/.test(line))).toEqual([]);
});

test('each file that the packaging names is there', () => {
  const configuration = packagingFor(
    { binary: '', isStandIn: false },
    { platform: 'win32', arch: 'x64', isSigned: false },
  );
  const named = JSON.stringify(configuration).match(/(?<=")(build|assets)\/[\w./-]+(?=")/g);
  expect(named.length).toBeGreaterThan(5);
  expect(named.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});

test.for([
  ['win32', []],
  ['darwin', ['test/vision']],
])(
  '`npm test` takes the branch for %s and passes, with nothing built',
  { timeout: 300_000 },
  async ([platform, only]) => {
    const clone = join(stage.folder, 'a clone');
    for (const file of files) cpSync(join(ROOT, file), join(clone, file));
    symlinkSync(join(ROOT, 'node_modules'), join(clone, 'node_modules'));
    // The modules load first, since the compiler that they need is Linux's.
    const script = stage.write(
      'a clone/as-runner.ts',
      `await import('./build/test-runner');
    Object.defineProperty(process, 'platform', { value: '${platform}' });
    await import('./build/test');`,
    );
    const options = { cwd: clone, env: { PATH: process.env.PATH, NO_COLOR: '1' } };
    const printed = run(process.execPath, ['--import', 'tsx', script, ...only], options);
    expect(printed).toMatch(/only the unit tests run here[\s\S]*Tests +\d+ passed \(\d+\)/);
  },
);

function draftRelease(tag, names) {
  const { folder } = stage;
  chmodSync(stage.write('bin/gh', '#!/bin/sh\necho "$@"\n'), 0o755);
  for (const name of names) stage.write(`release/${name}`, name);
  stage.env.PATH = `${join(folder, 'bin')}:${stage.env.PATH}`;
  const release = join(folder, 'release');
  return {
    release,
    ended: stage.spawn(['bash', join(ROOT, 'build/draft-release.sh'), tag, release]).result(),
  };
}

test('a tag drafts a release with the installers and their checksums', async () => {
  const names = ['Staccato-arm64.dmg', 'Staccato-x64-setup.exe'];
  const { release, ended } = draftRelease(`v${version}`, names);
  const { code, stdout } = await ended;
  expect(code).toBe(0);
  expect(stdout).toMatch(
    new RegExp(`^release create v${version} --draft .* ${names.join(' ')} SHA256SUMS.txt\\n$`),
  );
  expect(readFileSync(join(release, 'SHA256SUMS.txt'), 'utf8')).toBe(
    names.map((name) => `${createHash('sha256').update(name).digest('hex')}  ${name}\n`).join(''),
  );
});

test.for([
  ['v99.0.0', 'a.exe', 'package.json says'],
  [`v${version}`, 'staccato~testbuild.deb', 'test build'],
])('no release is drafted for %s with %s', async ([tag, name, why]) => {
  expect(await draftRelease(tag, [name]).ended).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining(why),
  });
});
