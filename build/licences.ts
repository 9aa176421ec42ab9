import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './paths';

/** Shipped as they are, beside the bundles. The three libnut packages have one licence. */
const NATIVE_PACKAGES = [
  'koffi',
  'uiohook-napi',
  'node-gyp-build',
  '@nut-tree-fork/libnut-linux',
  'bindings',
  'file-uri-to-path',
];

const LIBUIOHOOK = `libuiohook, which is linked into uiohook-napi
Copyright (C) 2006-2023 Alexander Barker
Licensed under the GNU Lesser General Public License, version 3 or later. That licence and the GNU General Public
License, on which it builds, come with Staccato, in its licences folder. The source is in the uiohook-napi package on npm and at
https://github.com/kwhat/libuiohook. The module is a separate file, uiohook-napi.node, which you may replace with
your own build.`;

function noticeOf(name: string): string {
  const folder = join(ROOT, 'node_modules', name);
  const { version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<
    string,
    string
  >;
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  if (!file) throw new Error(`${name} has no licence file to ship.`);
  return `${name} ${version} (${license})\n\n${readFileSync(join(folder, file), 'utf8').trim()}`;
}

/** The notices of every package that ships, given the files that went into the bundles. */
export function licenceNotices(bundledFiles: string[]): string {
  const bundled = bundledFiles.flatMap((file) => /^node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? []);
  const names = [...new Set([...bundled, ...NATIVE_PACKAGES])].sort();
  return `${[LIBUIOHOOK, ...names.map(noticeOf)].join(`\n\n${'-'.repeat(100)}\n\n`)}\n`;
}
