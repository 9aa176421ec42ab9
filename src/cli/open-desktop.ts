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

function launch(flags: string[], exit: Exit): boolean {
  const electron = installedElectron(require.resolve);
  if (!electron) return false;
  const words = [join(__dirname, '..'), ...host.sandboxFlags(), ...flags];
  spawn(electron, words, { stdio: 'inherit' }).on('exit', (code) => exit(code ?? 1));
  return true;
}

/** False if there is no desktop app to open. */
export async function openDesktop(exit: Exit): Promise<boolean> {
  if ((await ask(runtimePaths(homeFolder()).socket, 'show'))?.ok) {
    exit(0);
    return true;
  }
  if (launch([], exit)) return true;
  console.error('Electron is not installed, so there is no desktop app; running in this terminal instead.');
  return false;
}

export function openSelfTest(exit: Exit): void {
  if (!launch(['--self-test'], exit))
    throw new Error('The self-test needs the desktop app, and Electron is not installed.');
}
