import type { Area, Point } from '../../profile/points';
import type { Verdict } from './missing';
import type { TrayEvents, TrayView } from './tray';

export type Interruption = 'suspend' | 'lock';

/** Who draws the tray's menu; `none` if an icon would not be seen, which Electron cannot tell. */
export type TrayKind = 'none' | 'app' | 'desktop';

/** The user's desktop session, apart from input and output. */
export interface Session {
  name: string;
  /** While this is a problem, no run starts. */
  readonly permission: Verdict;
  /** Where looking at the screen takes a permission of its own. It asks the user nothing. */
  maySeeScreen?(): boolean;
  /** For what the system must be told during a run. Returns how to end that. */
  beginRun?(): () => void;
  /** Keeps the computer from sleeping, and its screen from locking, while it is idle. Resolves with how to end that. */
  keepAwake(): Promise<() => void>;
  /** False where the desktop does not say. */
  isLocked(): Promise<boolean>;
  /** Resolves once sleep and screen locks are being listened for. */
  watch(stop: (reason: Interruption) => void): Promise<void>;
  tray(): Promise<TrayKind>;
  /** What to bind a key to, on a desktop that may give programs none. */
  toggleCommand?: string;
  /** Where points are not in the pixels that Electron knows of: the monitors, in their units. */
  logicalMonitors?(): Area[];
  /** Where there is no `windows` part: the system's number of the window that a click there would hit. */
  windowNumberAt?(point: Point): number;
  /** For a desktop that misdraws Electron's tray menu. Undefined elsewhere. */
  openOwnTray(events: TrayEvents): Promise<TrayView | undefined>;
  /** For a desktop that would otherwise pull the display and the bus from under the app. */
  watchLogout(quit: () => void): void;
  /** Whether the user chose a dark theme in a way that Chromium may overlook. */
  hasDarkTheme(): boolean;
}

/** For the systems where Electron does all of this well. */
export const LEFT_TO_ELECTRON: Pick<Session, 'openOwnTray' | 'watchLogout' | 'hasDarkTheme'> = {
  openOwnTray: () => Promise.resolve(undefined),
  watchLogout: () => undefined,
  hasDarkTheme: () => false,
};
