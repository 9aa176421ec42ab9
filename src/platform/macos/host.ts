import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Host } from '../parts/host';
import { UNIX_HOST } from '../unix/host';

export const MACOS_HOST: Host = {
  ...UNIX_HOST,
  configFolder: () => join(homedir(), 'Library', 'Application Support', 'Staccato'),
  wakeLeadMs: 0.5,
  sharpenTimers: () => undefined,
  keyHint: (hotkey) =>
    /(^|\+)F\d+$/.test(hotkey) ? `On an Apple keyboard, ${hotkey} may need the Fn key.` : '',
};
