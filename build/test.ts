import { join } from 'node:path';
import { prepareAppCommand } from './app-command';
import { bundle } from './bundler';
import { anyElectron } from './electron';
import { ROOT } from './paths';
import { handOver, main } from './shell';
import { ensurePackages, PACKAGES } from './system-packages';
import { prepareWindowsBuild } from './windows-build';

main(async () => {
  const words = process.argv.slice(2);
  await bundle();
  if (process.platform === 'linux') {
    ensurePackages(...Object.values(PACKAGES));
    prepareAppCommand(await anyElectron());
    await prepareWindowsBuild();
  } else {
    console.log("The end-to-end tests need Linux's private displays, so only the unit tests run here.");
    words.push('--project', 'unit');
  }
  return handOver(process.execPath, [join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run', ...words]);
});
