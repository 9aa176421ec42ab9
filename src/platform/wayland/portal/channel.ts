import type { Point } from '../../../profile/points';
import { say } from '../../../text/words';

/** One thing that a keyboard or a mouse does. Codes are the kernel's. */
export type DeviceAction =
  | ({ type: 'move' } & Point)
  | { type: 'moveBy' | 'scroll'; dx: number; dy: number }
  | { type: 'button' | 'key'; code: number; down: boolean };

/** The way that a RemoteDesktop session's input takes to the compositor: libei, or the portal's own calls. */
export interface Channel {
  /** Whether it can place the pointer with no monitor shared. */
  placesUnshared: boolean;
  /** What it returns must be awaited before the next action. */
  perform(action: DeviceAction): Promise<void> | undefined;
  /** Resolves once the desktop has taken everything. */
  confirm(): Promise<void>;
  close(): void;
}

export const REVOKED = say('wayland.desktopEndedRemote');
