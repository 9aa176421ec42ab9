import { chmodSync, cpSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { author, description, version } from '../package.json';
import { APP_ID } from '../src/platform/app-id';
import { ROOT } from './paths';
import { run } from './shell';

const DEPENDS = [
  'libc6 (>= 2.34)',
  ...['libgtk-3-0', 'libasound2', 'libxt6'].map((name) => `${name}t64 | ${name}`),
  ...'libnss3 libgbm1 libxss1 libxkbcommon0 libxcb1 libx11-6 libxtst6 libxrandr2'.split(' '),
];

/** Makes a .deb of electron-builder's unpacked app with dpkg-deb, which needs no download. Returns its path. */
export function buildDeb(unpacked: string, isTestBuild: boolean): string {
  const tree = join(ROOT, 'release', 'deb');
  const architecture = run('dpkg', ['--print-architecture']).trim();
  const label = isTestBuild ? `${version}~testbuild` : version;
  const copies: Record<string, string> = {
    'opt/Staccato': unpacked,
    'usr/bin/staccato': 'build/linux/staccato',
    [`usr/share/applications/${APP_ID}.desktop`]: `build/linux/${APP_ID}.desktop`,
    'usr/share/staccato/apparmor-profile': 'build/linux/apparmor-profile',
    'usr/share/staccato/toggle.pl': 'build/linux/toggle.pl',
    'usr/share/doc/staccato/copyright': 'LICENSE',
    'DEBIAN/postinst': 'build/linux/postinst',
    'DEBIAN/postrm': 'build/linux/postrm',
  };
  for (const icon of readdirSync(join(ROOT, 'assets/icons'))) {
    copies[`usr/share/icons/hicolor/${icon.replace('.png', '')}/apps/staccato.png`] = `assets/icons/${icon}`;
  }
  rmSync(tree, { recursive: true, force: true });
  mkdirSync(tree);
  for (const [to, from] of Object.entries(copies))
    cpSync(join(ROOT, from), join(tree, to), { recursive: true });

  const control = {
    Package: 'staccato',
    Version: label,
    Architecture: architecture,
    Maintainer: author,
    'Installed-Size': Number.parseInt(run('du', ['-sk', tree]), 10),
    Depends: DEPENDS.join(', '),
    Recommends: 'xdg-desktop-portal, libnotify4',
    Section: 'utils',
    Priority: 'optional',
    Description: `${isTestBuild ? 'TEST BUILD on a stand-in Electron, not for release. ' : ''}${description}`,
  };
  writeFileSync(
    join(tree, 'DEBIAN/control'),
    Object.entries(control)
      .map(([key, value]) => `${key}: ${value}\n`)
      .join(''),
  );
  run('chmod', ['-R', 'u=rwX,go=rX', tree]);
  // Chromium's fallback where the kernel allows no user namespaces.
  chmodSync(join(tree, 'opt/Staccato/chrome-sandbox'), 0o4755);

  const file = join(ROOT, 'release', `staccato_${label}_${architecture}.deb`);
  run('dpkg-deb', [
    '--root-owner-group',
    ...(isTestBuild ? ['-Zgzip', '-z1'] : ['-Zxz']),
    '--build',
    tree,
    file,
  ]);
  rmSync(tree, { recursive: true });
  return file;
}
