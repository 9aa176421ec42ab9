import { LINUX_HOST } from './linux/host';
import { MACOS_HOST } from './macos/host';
import type { Host } from './parts/host';
import { WINDOWS_HOST } from './windows/host';

export function hostOf(system: NodeJS.Platform): Host {
  if (system === 'win32') return WINDOWS_HOST;
  return system === 'darwin' ? MACOS_HOST : LINUX_HOST;
}

export const host = hostOf(process.platform);
