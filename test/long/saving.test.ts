import { readdirSync, readFileSync, watch } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect } from 'vitest';
import { CLI, ROOT } from '../../build/paths';
import { Library } from '../../src/storage/library';
import { test } from '../rig/fixtures';

const SAVER = `
import { ProfileFile } from './src/storage/profile-file';
const file = new ProfileFile(process.argv[2]);
file.refresh();
for (let rate = 1; ; rate++) file.save({ ...file.require(), rate, steps: Array(2000).fill({ type: 'wait', ms: rate }) });`;

test('killed 200 times while saving, the profile opens whole', async ({ stage }) => {
  const outfile = join(stage.folder, 'saver.cjs');
  buildSync({
    stdin: { contents: SAVER, resolveDir: ROOT },
    outfile,
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
  });
  const path = stage.write('profiles/A.json', { rate: 1, steps: Array(2000).fill({ type: 'wait', ms: 1 }) });
  const folder = join(path, '..');
  let killedMidSave = 0;
  for (let kill = 0; kill < 200; kill++) {
    // Each time after a different number of changes to the folder, so at a different point of a save.
    let changes = kill % 7;
    const watcher = watch(folder, () => changes-- <= 0 && saver.end());
    const saver = stage.spawn([process.execPath, outfile, path]);
    expect(await saver.exited).toBe('SIGKILL');
    watcher.close();
    killedMidSave += readdirSync(folder).length - 1;
    const { profile, problem } = new Library(folder).file('A');
    expect([problem, profile.steps.length, profile.steps.every(({ ms }) => ms === profile.rate)]).toEqual([
      null,
      2000,
      true,
    ]);
  }
  expect(killedMidSave).toBeGreaterThan(10);
});

test.for([
  [
    'a full disk',
    'head -c 1M /dev/zero > disk/filler 2>/dev/null',
    /disk\/A\.json could not be saved: the disk is full/,
  ],
  ['a read-only folder', 'mount -o remount,ro,bind disk', /the folder is read-only/],
])('%s is reported, and the old profile stays', async ([_name, spoil, cause], { stage }) => {
  stage.write('new.json', { rate: 2 });
  const script = `mkdir disk; mount -t tmpfs -o size=64k none disk; echo '{"rate": 1}' > disk/A.json; ${spoil}
    "$@" import new.json --out disk/A.json --force; code=$?; cp -r disk after; exit $code`;
  const { code, stderr } = await stage
    .spawn(['unshare', '-rm', 'sh', '-c', script, 'sh', process.execPath, CLI])
    .result();
  expect(stderr).toMatch(cause);
  expect(code).not.toBe(0);
  expect(readFileSync(join(stage.folder, 'after/A.json'), 'utf8')).toBe('{"rate": 1}\n');
  expect(readdirSync(join(stage.folder, 'after')).filter((name) => name.startsWith('A'))).toEqual(['A.json']);
});
