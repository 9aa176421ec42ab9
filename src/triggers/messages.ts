import type { Blocker, Recorded, SourceName } from '../platform/parts/trigger-source';
import type { Arming, HotkeyEvent, LetGo } from '../platform/parts/triggers';
import type { Words } from '../text/words';

export interface ListenerSetup {
  source: SourceName;
}

export type ToListener =
  | { type: 'arm'; arming: Arming }
  | { type: 'release'; hotkey: string }
  | { type: 'liftChord' }
  | { type: 'backstop' }
  | { type: 'close' };

export type FromListener =
  | { type: 'armed'; unknownHotkeys: string[] }
  | { type: 'hotkey'; event: HotkeyEvent }
  | { type: 'released' }
  | { type: 'closed' }
  | { type: 'letGo'; how: LetGo }
  | { type: 'recorded'; events: Recorded[] }
  | { type: 'blocked'; blocker: Blocker | undefined }
  | { type: 'lost'; message: Words };
