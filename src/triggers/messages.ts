import type { Recorded, SourceName } from '../platform/parts/trigger-source';
import type { Arming, HotkeyEvent, LetGo } from '../platform/parts/triggers';

export interface ListenerSetup {
  buffer: SharedArrayBuffer;
  source: SourceName;
}

export type ToListener = { type: 'arm'; arming: Arming } | { type: 'backstop' } | { type: 'close' };

export type FromListener =
  | { type: 'armed'; unknownHotkeys: string[] }
  | { type: 'hotkey'; event: HotkeyEvent }
  | { type: 'letGo'; how: LetGo }
  | { type: 'recorded'; events: Recorded[] }
  | { type: 'lost'; message: string };
