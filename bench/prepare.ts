import { cpus } from 'node:os';
import { prepareAppCommand } from '../build/app-command';
import { bundle } from '../build/bundler';
import { anyElectron } from '../build/electron';
import { ensurePackages, PACKAGES } from '../build/system-packages';

export async function prepare(): Promise<void> {
  if (process.platform !== 'linux') throw new Error('This needs Linux, for its private X display.');
  ensurePackages(PACKAGES.clicker, PACKAGES.electron, PACKAGES.privateDisplay, PACKAGES.desktopTests);
  await bundle();
  prepareAppCommand(await anyElectron());
  console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.version}`);
}
