// Runs the self-test of the app that `npm run dist` has packaged, on this machine's own screen.
import { existsSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { host } from '../src/platform/host';
import { ROOT } from './paths';
import { handOver, main } from './shell';

const PACKAGED: Partial<Record<NodeJS.Platform, string[]>> = {
  linux: ['linux-unpacked/staccato-app', 'linux-arm64-unpacked/staccato-app'],
  win32: ['win-unpacked/Staccato.exe', 'win-arm64-unpacked/Staccato.exe'],
  darwin: ['mac-arm64', 'mac'].map((folder) => `${folder}/Staccato.app/Contents/MacOS/Staccato`),
};

main(async () => {
  const app = PACKAGED[process.platform]?.map((path) => join(ROOT, 'release', path)).find(existsSync);
  if (!app) throw new Error('There is no packaged app; run `npm run dist` first.');
  const home = mkdtempSync(join(tmpdir(), 'staccato-'));
  process.env.STACCATO_HOME = home;
  // On a build machine the pointer may rest on the menu bar, where the test would send nothing.
  const profile = join(home, 'move.json');
  writeFileSync(profile, JSON.stringify({ count: 1, steps: [{ type: 'move', x: 400, y: 300 }] }));
  await handOver(app, [...host.sandboxFlags(), '--command-line', '--', 'run', '--now', '--profile', profile]);
  return await handOver(app, [...host.sandboxFlags(), '--self-test']);
});
