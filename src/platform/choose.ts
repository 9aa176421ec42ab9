import { InputError, within } from '../profile/errors';
import { parseChoice } from '../profile/units';
import { hasAccessibilityPermission } from './macos/accessibility';
import { koffi } from './native-library';
import { SOURCE_NAMES, type SourceName } from './parts/input';
import type { BackendName } from './parts/output';
import { WaylandConnection } from './wayland/connection';
import { VIRTUAL_POINTER } from './wayland/virtual-pointer';
import { XConnection } from './x11/connection';

export type DesktopKind = 'x11' | 'wayland' | 'windows' | 'macos';

/** What was found out about the machine. The choices below are made from this alone. */
export interface Facts {
  kind: DesktopKind;
  isElectron: boolean;
  /** XTEST and XInput, or SendInput and hooks, can be reached through koffi. */
  hasTunedPath: boolean;
  hasVirtualPointer: boolean;
  hasPermission: boolean;
}

const BACKENDS: Readonly<Record<DesktopKind, readonly BackendName[]>> = {
  x11: ['x11', 'nut'],
  wayland: ['portal', 'wlroots', 'x11', 'nut'],
  windows: ['windows', 'nut'],
  macos: ['nut'],
};

export const NO_ACCESSIBILITY =
  'macOS has not allowed Staccato to control the computer. Turn it on (or your terminal, for `staccato run`) in System Settings > Privacy & Security > Accessibility, then start Staccato again.';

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
  if (!DISPLAY)
    throw new Error('There is no display; run Staccato inside a desktop session, or set DISPLAY.');
  if (!hasKoffi()) return false;
  const connection = new XConnection();
  const isXWayland = connection.findExtension('XWAYLAND') !== undefined;
  connection.close();
  return isXWayland;
}

async function offersVirtualPointer(): Promise<boolean> {
  const connection = await WaylandConnection.open();
  connection.close();
  return connection.offers(VIRTUAL_POINTER);
}

export async function findFacts(forced?: BackendName): Promise<Facts> {
  const system = ({ win32: 'windows', darwin: 'macos' } as const)[process.platform as string];
  const kind = system ?? (isWayland(process.env) ? 'wayland' : 'x11');
  const wantsXWayland = kind === 'wayland' && (forced === 'x11' || forced === 'nut');
  // libnut crashes where there is no X display, so one is opened here first.
  if (wantsXWayland) new XConnection().close();
  return {
    kind,
    isElectron: process.versions.electron !== undefined,
    hasTunedPath: hasKoffi(),
    hasVirtualPointer: kind === 'wayland' && !forced && (await offersVirtualPointer()),
    hasPermission: kind !== 'macos' || hasAccessibilityPermission(),
  };
}

export function chooseBackend(
  { kind, hasTunedPath, hasVirtualPointer }: Facts,
  forced?: BackendName,
): BackendName {
  if (forced && !BACKENDS[kind].includes(forced)) {
    throw new InputError(
      `--backend: ${forced} does not work on this desktop; use ${BACKENDS[kind].join(' or ')}`,
    );
  }
  if (forced) return forced;
  if (kind === 'wayland') return hasVirtualPointer ? 'wlroots' : 'portal';
  return kind !== 'macos' && hasTunedPath ? kind : 'nut';
}

export function chooseSource(
  facts: Facts,
  forced = process.env.STACCATO_TRIGGER,
): SourceName | 'portal' | { none: string } {
  if (forced) return within('STACCATO_TRIGGER', () => parseChoice(forced, SOURCE_NAMES));
  if (facts.kind === 'wayland') return 'portal';
  if (!facts.hasPermission) return { none: NO_ACCESSIBILITY };
  // There uiohook waits on the main dispatch queue, which plain Node never serves: the keyboard would hang.
  if (facts.kind === 'macos' && !facts.isElectron) {
    return { none: 'On macOS only the desktop app can hear a hotkey; in a terminal, use `staccato toggle`.' };
  }
  if (facts.kind === 'macos' || !facts.hasTunedPath) return 'uiohook';
  return facts.kind === 'x11' ? 'xinput' : 'windows';
}

/** How to get a stop key on a Wayland desktop that gives programs none. */
export function bindingAdvice(desktop = process.env.XDG_CURRENT_DESKTOP ?? ''): string {
  const places: [RegExp, string][] = [
    [/gnome|ubuntu/i, 'in Settings > Keyboard > Custom Shortcuts'],
    [/kde/i, 'in System Settings > Keyboard > Shortcuts > Add New > Command'],
    [/sway/i, "with `bindsym --no-repeat F8 exec staccato toggle` in sway's config"],
    [/hyprland/i, 'with `bind = , F8, exec, staccato toggle` in hyprland.conf'],
  ];
  const place = places.find(([name]) => name.test(desktop))?.[1] ?? "in your desktop's keyboard settings";
  return `Bind a key to \`staccato toggle\` ${place}.`;
}
