import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { host } from '../platform/host';
import { ask } from '../remote/client';
import { homeFolder, runtimePaths } from '../storage/folders';
import type { Exit } from './exit';

/** Looked up by hand, because loading the `electron` package would start a download. */
export function installedElectron(resolve: (name: string) => string): string | undefined {
  try {
    const folder = dirname(resolve('electron/package.json'));
    const binary = join(folder, 'dist', readFileSync(join(folder, 'path.txt'), 'utf8'));
    return existsSync(binary) ? binary : undefined;
  } catch {
    return undefined;
  }
}

/** False if there is no desktop app to open. */
export async function openDesktop(exit: Exit): Promise<boolean> {
  if ((await ask(runtimePaths(homeFolder()).socket, 'show'))?.ok) {
    exit(0);
    return true;
  }
  const electron = installedElectron(require.resolve);
  if (!electron) {
    console.error('Electron is not installed, so there is no desktop app; running in this terminal instead.');
    return false;
  }
  spawn(electron, [join(__dirname, '..'), ...host.sandboxFlags()], { stdio: 'inherit' }).on('exit', (code) =>
    exit(code ?? 1),
  );
  return true;
}
