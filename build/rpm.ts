import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { machine } from 'node:os';
import { join } from 'node:path';
import { author, license } from '../package.json';
import { APP_ID } from '../src/platform/app-id';
import { labelsOf, withLinuxTree } from './linux-tree';
import { ROOT } from './paths';
import { run } from './shell';

/** By library, since Fedora and openSUSE name their packages differently. */
const LIBRARIES =
  'libgtk-3.so.0 libasound.so.2 libnss3.so libgbm.so.1 libxkbcommon.so.0 libxcb.so.1 libX11.so.6 libXtst.so.6 libXt.so.6 libXrandr.so.2';

function specOf(isTestBuild: boolean): string {
  const { version, summary } = labelsOf(isTestBuild);
  const requires = [
    ...LIBRARIES.split(' ').map((name) => `${name}()(64bit)`),
    'libc.so.6(GLIBC_2.34)(64bit)',
  ];
  // Left to itself, rpmbuild would offer Chromium's own libraries to the whole system.
  return `Name: staccato
Version: ${version}
Release: 1
Summary: ${summary}
License: ${license}
Packager: ${author}
AutoReqProv: no
Requires: ${requires.join(', ')}
Recommends: xdg-desktop-portal, libnotify.so.4()(64bit), libei.so.1()(64bit), perl(Socket), perl(integer)

%description
${summary}

%files
%defattr(-,root,root,-)
/opt/Staccato
/usr/bin/staccato
/usr/share/applications/${APP_ID}.desktop
/usr/share/doc/staccato
/usr/share/icons/hicolor/*/apps/staccato.png
/usr/share/staccato
`;
}

/** Makes an .rpm of electron-builder's unpacked app with rpmbuild, which needs no download. Returns its path. */
export function buildRpm(unpacked: string, isTestBuild: boolean): string {
  const [release, work] = [join(ROOT, 'release'), join(ROOT, 'release', 'rpm')];
  const name = `staccato-${labelsOf(isTestBuild).version}-1.${machine()}.rpm`;
  const macros = {
    _topdir: work,
    _dbpath: join(work, 'database'),
    _rpmdir: release,
    _rpmfilename: name,
    _binary_payload: isTestBuild ? 'w1.gzdio' : 'w6.xzdio',
    // These would collide with those of any other app on the same Electron.
    _build_id_links: 'none',
  };
  mkdirSync(work, { recursive: true });
  writeFileSync(join(work, 'staccato.spec'), specOf(isTestBuild));
  const defines = Object.entries(macros).flatMap((macro) => ['--define', macro.join(' ')]);
  withLinuxTree(unpacked, {}, (tree) =>
    run('rpmbuild', ['-bb', '--buildroot', tree, ...defines, join(work, 'staccato.spec')]),
  );
  rmSync(work, { recursive: true });
  return join(release, name);
}
