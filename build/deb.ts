import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { author } from '../package.json';
import { labelsOf, withLinuxTree } from './linux-tree';
import { ROOT } from './paths';
import { run } from './shell';

const DEPENDS = [
  'libc6 (>= 2.34)',
  ...['libgtk-3-0', 'libasound2', 'libxt6'].map((name) => `${name}t64 | ${name}`),
  ...'libnss3 libgbm1 libxss1 libxkbcommon0 libxcb1 libx11-6 libxtst6 libxrandr2'.split(' '),
];

const OWN_FILES = {
  'usr/share/staccato/apparmor-profile': 'build/linux/apparmor-profile',
  'DEBIAN/postinst': 'build/linux/postinst',
  'DEBIAN/postrm': 'build/linux/postrm',
};

/** Makes a .deb of electron-builder's unpacked app with dpkg-deb, which needs no download. Returns its path. */
export function buildDeb(unpacked: string, isTestBuild: boolean): string {
  const architecture = run('dpkg', ['--print-architecture']).trim();
  const { version, summary } = labelsOf(isTestBuild);
  const file = join(ROOT, 'release', `staccato_${version}_${architecture}.deb`);
  withLinuxTree(unpacked, OWN_FILES, (tree) => {
    const control = {
      Package: 'staccato',
      Version: version,
      Architecture: architecture,
      Maintainer: author,
      'Installed-Size': Number.parseInt(run('du', ['-sk', tree]), 10),
      Depends: DEPENDS.join(', '),
      Recommends: 'xdg-desktop-portal, libnotify4, libei1',
      Section: 'utils',
      Priority: 'optional',
      Description: summary,
    };
    const lines = Object.entries(control).map(([key, value]) => `${key}: ${value}\n`);
    writeFileSync(join(tree, 'DEBIAN/control'), lines.join(''));
    run('dpkg-deb', [
      '--root-owner-group',
      ...(isTestBuild ? ['-Zgzip', '-z1'] : ['-Zxz']),
      '--build',
      tree,
      file,
    ]);
  });
  return file;
}
