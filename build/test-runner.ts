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

/** What Node needs to run these projects of vitest.config.ts, narrowed by the script's own arguments. */
export function vitestWords(projects: string[]): string[] {
  const chosen = projects.map((project) => `--project=${project}`);
  return [join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run', ...chosen, ...process.argv.slice(2)];
}

export function runTests(...projects: string[]): Promise<number> {
  return handOver(process.execPath, vitestWords(projects));
}
