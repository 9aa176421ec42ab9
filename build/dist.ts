import { bundle } from './bundler';
import { anyElectron, officialElectron } from './electron';
import { buildInstallers } from './installers';
import { main } from './shell';
import { ensurePackages, PACKAGES } from './system-packages';

main(async () => {
  const isRelease = process.argv.includes('--release');
  ensurePackages(PACKAGES.installers);
  const electron = isRelease ? officialElectron() : await anyElectron();
  if (!electron) throw new Error('A release needs the official Electron binary, which could not be fetched.');
  await bundle();
  for (const file of await buildInstallers(electron, isRelease)) console.log(`Built ${file}`);
  return 0;
});
