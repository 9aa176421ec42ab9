import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { buildKernel } from './kernel';
import { licenceNotices } from './licences';
import { CLI, DIST, ROOT } from './paths';

/** dbus-native loads an XML parser for introspection and an X11 client for old buses; we use neither. */
const leaveOutUnused: Plugin = {
  name: 'leave-out-unused',
  setup(bundler): void {
    bundler.onResolve({ filter: /^(xml2js|x11)$/ }, ({ path }) => ({ path, namespace: 'unused' }));
    bundler.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: 'module.exports = {};' }));
  },
};

const COMMON: BuildOptions = {
  absWorkingDir: ROOT,
  outdir: DIST,
  bundle: true,
  metafile: true,
  minifyWhitespace: true,
  minifySyntax: true,
  legalComments: 'none',
  logLevel: 'warning',
};

/** V8 keeps a script's text at two bytes a character if any needs that, and esbuild leaves those of regular expressions unescaped. */
function escapeToAscii(script: string): void {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(script, readFileSync(script, 'utf8').replace(/[\u0080-\uffff]/g, escaped));
}

export async function bundle(): Promise<void> {
  rmSync(DIST, { recursive: true, force: true });
  buildKernel();
  const results = await Promise.all([
    build({
      ...COMMON,
      entryPoints: {
        staccato: 'src/cli/main.ts',
        desktop: 'electron/main.ts',
        preload: 'electron/pages/preload.ts',
        worker: 'src/engine/worker/entry.ts',
        importer: 'src/app/import/thread.ts',
        sight: 'src/sight/thread.ts',
        listener: 'src/triggers/listener.ts',
      },
      platform: 'node',
      target: 'node20.18',
      // Workers inside an asar archive and sandboxed preloads both need CommonJS.
      format: 'cjs',
      outExtension: { '.js': '.cjs' },
      mainFields: ['module', 'main'],
      external: ['electron', 'koffi', 'uiohook-napi', '@nut-tree-fork/*'],
      plugins: [leaveOutUnused],
    }),
    build({
      ...COMMON,
      entryPoints: {
        'ui/page': 'src/ui/main.tsx',
        'ui/style': 'src/ui/style.css',
        'ui/index': 'src/ui/index.html',
      },
      loader: { '.html': 'copy' },
      target: 'chrome130',
    }),
  ]);
  for (const script of Object.keys(results[0].metafile?.outputs ?? {})) escapeToAscii(join(ROOT, script));
  const bundled = results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
  writeFileSync(join(DIST, 'THIRD-PARTY-LICENCES.txt'), licenceNotices(bundled));
  copyFileSync(join(ROOT, 'src/platform/wayland/kwin/script.js'), join(DIST, 'kwin-script.js'));
  chmodSync(CLI, 0o755);
}
