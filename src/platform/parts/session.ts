import type { Verdict } from './missing';

export type Interruption = 'suspend' | 'lock';

/** Who draws the tray's menu; `none` if an icon would not be seen, which Electron cannot tell. */
export type TrayKind = 'none' | 'app' | 'desktop';

/** The user's desktop session, apart from input and output. */
export interface Session {
  name: string;
  /** While this is a problem, no run starts. */
  permission: Verdict;
  /** Resolves once sleep and screen locks are being listened for. */
  watch(stop: (reason: Interruption) => void): Promise<void>;
  tray(): Promise<TrayKind>;
}
