import { chmodSync, cpSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { description, version } from '../package.json';
import { APP_ID } from '../src/platform/app-id';
import { ROOT } from './paths';
import { run } from './shell';

export function labelsOf(isTestBuild: boolean): { version: string; summary: string } {
  return isTestBuild
    ? {
        version: `${version}~testbuild`,
        summary: `TEST BUILD on a stand-in Electron, not for release. ${description}`,
      }
    : { version, summary: description };
}

/** Lays out what the .deb and the .rpm both install, with `more` (where to: from where), for as long as `pack` takes. */
export function withLinuxTree(
  unpacked: string,
  more: Record<string, string>,
  pack: (tree: string) => void,
): void {
  const tree = join(ROOT, 'release', 'tree');
  const copies: Record<string, string> = {
    'opt/Staccato': unpacked,
    'usr/bin/staccato': 'build/linux/staccato',
    [`usr/share/applications/${APP_ID}.desktop`]: `build/linux/${APP_ID}.desktop`,
    'usr/share/staccato/toggle.pl': 'build/linux/toggle.pl',
    'usr/share/doc/staccato/copyright': 'LICENSE',
    ...more,
  };
  for (const icon of readdirSync(join(ROOT, 'assets/icons'))) {
    copies[`usr/share/icons/hicolor/${icon.replace('.png', '')}/apps/staccato.png`] = `assets/icons/${icon}`;
  }
  rmSync(tree, { recursive: true, force: true });
  mkdirSync(tree);
  for (const [to, from] of Object.entries(copies))
    cpSync(join(ROOT, from), join(tree, to), { recursive: true });
  run('chmod', ['-R', 'u=rwX,go=rX', tree]);
  // Chromium's fallback where the kernel allows no user namespaces.
  chmodSync(join(tree, 'opt/Staccato/chrome-sandbox'), 0o4755);
  pack(tree);
  rmSync(tree, { recursive: true, force: true });
}
