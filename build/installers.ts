import { build } from 'electron-builder';
import { buildDeb } from './deb';
import type { ElectronBuild } from './electron';
import { packagingFor } from './packaging';
import { ROOT } from './paths';
import { buildRpm } from './rpm';
import { chooseSigning } from './signing';

/** Builds this system's installers from the current bundles. On Linux, only the AppImage needs a download. */
export async function buildInstallers(electron: ElectronBuild, withAppImage = false): Promise<string[]> {
  const isLinux = process.platform === 'linux';
  const { platform, arch, env } = process;
  const config = packagingFor(electron, { platform, arch, isSigned: chooseSigning(platform, env) });
  const files = await build({ projectDir: ROOT, config, dir: isLinux && !withAppImage, publish: 'never' });
  const unpacked = `release/linux${process.arch === 'x64' ? '' : `-${process.arch}`}-unpacked`;
  return isLinux
    ? [...files, ...[buildDeb, buildRpm].map((pack) => pack(unpacked, electron.isStandIn))]
    : files;
}
