import { homedir } from 'node:os';
import { join } from 'node:path';
import { say } from '../../text/words';
import { type Call, openLibrary } from '../native-library';
import type { Host } from '../parts/host';
import { UNIX_HOST } from '../unix/host';

/** The quality of service whose timers macOS does not gather together, and which it keeps on the fast cores. */
const USER_INTERACTIVE = 0x21;

export const MACOS_HOST: Host = {
  ...UNIX_HOST,
  configFolder: () => join(homedir(), 'Library', 'Application Support', 'Staccato'),
  wakeLeadMs: 0.5,
  sharpenTimers(): undefined {
    try {
      openLibrary('/usr/lib/libSystem.B.dylib')<Call>('int pthread_set_qos_class_self_np(uint32_t, int)')(
        USER_INTERACTIVE,
        0,
      );
    } catch {
      // Without koffi the timers are only less exact.
    }
  },
  keyHint: (hotkey) => (/(^|\+)F\d+$/.test(hotkey) ? say('macos.appleKeyboardMay', { hotkey }) : ''),
};
