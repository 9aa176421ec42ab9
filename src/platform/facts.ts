import { Failure } from '../profile/errors';
import { say } from '../text/words';
import { koffi } from './native-library';
import type { BackendName } from './parts/output';
import { offersLibei } from './wayland/portal/backend';
import { offersVirtualPointer } from './wayland/wlroots/backend';
import { XConnection } from './x11/connection';

export type DesktopKind = 'x11' | 'wayland' | 'windows' | 'macos';

/** What was found out about the machine. Every choice is made from this alone. */
export interface Facts {
  kind: DesktopKind;
  isElectron: boolean;
  /** The system's own calls can be reached through koffi. */
  hasTunedPath: boolean;
  hasVirtualPointer: boolean;
  hasLibei: boolean;
}

function hasKoffi(): boolean {
  try {
    return process.arch.endsWith('64') && koffi() !== undefined;
  } catch {
    return false;
  }
}

/** A set DISPLAY does not prove X11: under XWayland, clicks would reach X11 applications only. */
function isWayland({ WAYLAND_DISPLAY, XDG_SESSION_TYPE, DISPLAY }: NodeJS.ProcessEnv): boolean {
  if (WAYLAND_DISPLAY || XDG_SESSION_TYPE === 'wayland') return true;
  if (!DISPLAY) throw new Failure(say('system.noDisplayRun'));
  if (!hasKoffi()) return false;
  const connection = new XConnection();
  const isXWayland = connection.findExtension('XWAYLAND') !== undefined;
  connection.close();
  return isXWayland;
}

export async function findFacts(forced?: BackendName): Promise<Facts> {
  const system = ({ win32: 'windows', darwin: 'macos' } as const)[process.platform as string];
  const kind = system ?? (isWayland(process.env) ? 'wayland' : 'x11');
  const wantsXWayland = kind === 'wayland' && (forced === 'x11' || forced === 'nut');
  // libnut crashes where there is no X display, so one is opened here first.
  if (wantsXWayland) new XConnection().close();
  const hasChoice = kind === 'wayland' && !forced;
  const hasVirtualPointer = hasChoice && offersVirtualPointer();
  return {
    kind,
    isElectron: process.versions.electron !== undefined,
    hasTunedPath: hasKoffi(),
    hasVirtualPointer,
    hasLibei: hasChoice && !hasVirtualPointer && (await offersLibei()),
  };
}
