import { join } from 'node:path';
import { prepareAppCommand } from './app-command';
import { bundle } from './bundler';
import { anyElectron } from './electron';
import { ROOT } from './paths';
import { handOver } from './shell';
import { ensurePackages, PACKAGES } from './system-packages';

/** Installs and builds what every test on a private display needs, and `more` packages. */
export async function prepareDisplayTests(...more: string[][]): Promise<void> {
  ensurePackages(PACKAGES.clicker, PACKAGES.electron, PACKAGES.privateDisplay, PACKAGES.x11Tests, ...more);
  await bundle();
  prepareAppCommand(await anyElectron());
}

/** Runs these projects of vitest.config.ts, narrowed by the script's own arguments. */
export function runTests(...projects: string[]): Promise<number> {
  const vitest = join(ROOT, 'node_modules/vitest/vitest.mjs');
  const chosen = projects.map((project) => `--project=${project}`);
  return handOver(process.execPath, [vitest, 'run', ...chosen, ...process.argv.slice(2)]);
}
