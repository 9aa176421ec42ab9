import { existsSync, mkdirSync, readdirSync, renameSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { CACHE, ROOT } from '../../build/paths';
import { run } from '../../build/shell';

/** Builds a C helper if any C file in its folder is newer, and returns the program. */
export function compiled(source: string, flags = (): string[] => ['-lX11', '-lXtst', '-lXi']): string {
  const [from, to] = [join(ROOT, source), join(CACHE, source.replace(/\W/g, '-'))];
  const sources = readdirSync(dirname(from)).filter((name) => name.endsWith('.c'));
  const changedAt = Math.max(...sources.map((name) => statSync(join(dirname(from), name)).mtimeMs));
  if (existsSync(to) && statSync(to).mtimeMs > changedAt) return to;
  mkdirSync(CACHE, { recursive: true });
  run('cc', ['-O2', from, '-o', `${to}.${process.pid}`, ...flags()]);
  renameSync(`${to}.${process.pid}`, to);
  return to;
}

/** Bundles a script that imports the project's own modules, and returns its path. */
export function bundled(script: string, name: string, folder = CACHE): string {
  const outfile = join(folder, name);
  buildSync({
    stdin: { contents: script, resolveDir: ROOT },
    outfile,
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    external: ['koffi', 'uiohook-napi', 'dbus-native'],
  });
  return outfile;
}

const PROTOCOLS = {
  'xdg-shell': 'stable/xdg-shell/xdg-shell.xml',
  'xdg-output': 'unstable/xdg-output/xdg-output-unstable-v1.xml',
};

export function compiledForWayland(source: string): string {
  return compiled(source, () => {
    const folder = join(CACHE, `protocols-${process.env.VITEST_POOL_ID ?? 0}`);
    mkdirSync(folder, { recursive: true });
    const sources = Object.entries(PROTOCOLS).map(([name, file]) => {
      const description = `/usr/share/wayland-protocols/${file}`;
      run('wayland-scanner', ['client-header', description, join(folder, `${name}.h`)]);
      run('wayland-scanner', ['private-code', description, join(folder, `${name}.c`)]);
      return join(folder, `${name}.c`);
    });
    return [...sources, `-I${folder}`, '-lwayland-client', '-lxkbcommon'];
  });
}
