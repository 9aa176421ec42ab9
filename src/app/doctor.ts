import { NO_ACCESSIBILITY } from '../platform/choose';
import { hasTray } from '../platform/linux/status-notifier';
import type { Platform } from '../platform/open-platform';
import { NutOutput } from '../platform/portable/nut';
import { Portal } from '../platform/wayland/portal';
import { NO_PORTAL } from '../platform/wayland/remote-desktop';
import { messageOf } from '../profile/errors';

export interface Finding {
  topic: string;
  /** A problem keeps Staccato from its main job; a note does not. */
  level: 'ok' | 'note' | 'problem';
  text: string;
}

const DESKTOPS = { x11: 'X11', wayland: 'Wayland', windows: 'Windows', macos: 'macOS' };
const BACKENDS = {
  x11: 'x11 (XTEST)',
  windows: 'windows (SendInput)',
  nut: 'nut (nut.js)',
  portal: 'portal (RemoteDesktop)',
  wlroots: 'wlroots (virtual pointer)',
};
const SOURCES = {
  xinput: 'XInput 2',
  windows: 'low-level hooks',
  uiohook: 'uiohook',
  portal: 'the GlobalShortcuts portal',
  none: 'nothing',
};

async function permissionFinding({ facts, link }: Platform): Promise<Omit<Finding, 'topic'>> {
  if (!facts.hasPermission) return { level: 'problem', text: NO_ACCESSIBILITY };
  if (facts.kind === 'macos') return { level: 'ok', text: 'Accessibility is granted.' };
  if (facts.kind === 'windows') {
    return {
      level: 'note',
      text: 'To click in a program that runs as administrator, run Staccato as administrator too.',
    };
  }
  if (link.backend !== 'portal') return { level: 'ok', text: 'None is needed.' };
  const portal = await Portal.open('RemoteDesktop').catch(() => undefined);
  portal?.bus.close();
  if (!portal) return { level: 'problem', text: NO_PORTAL };
  const when = portal.version >= 2 ? 'once' : 'each time Staccato is launched';
  return { level: 'ok', text: `The desktop asks for your consent to remote control, ${when}.` };
}

function librariesFinding({ facts }: Platform): Omit<Finding, 'topic'> {
  if (!facts.hasTunedPath)
    return {
      level: 'note',
      text: 'koffi does not load, so the slower back end is in use; reinstall Staccato.',
    };
  try {
    if (facts.kind === 'x11') new NutOutput();
    return { level: 'ok', text: 'None is missing.' };
  } catch (error) {
    return { level: 'note', text: `Only --backend nut is affected. ${messageOf(error)}` };
  }
}

export function macKeyHint(platform: string, hotkey: string): string {
  return platform === 'darwin' && /(^|\+)F\d+$/.test(hotkey)
    ? `On an Apple keyboard, ${hotkey} may need the Fn key.`
    : '';
}

/** The triggers must have been armed with `hotkey`. Nothing here asks for consent or sends input. */
export async function examine(platform: Platform, hotkey: string): Promise<Finding[]> {
  const { facts, link, triggers, limitations, capabilities } = platform;
  const check = triggers.check(hotkey);
  const desktopName = process.env.XDG_CURRENT_DESKTOP;
  const noTray =
    'There is none, so closing the window quits the app. On GNOME, install the AppIndicator extension.';
  const heard =
    check.works &&
    `${check.label}, heard through ${SOURCES[triggers.name]}. ${macKeyHint(process.platform, hotkey)}`;
  const cap = capabilities.maxRate ? [`The rate is held to ${capabilities.maxRate} a second`] : [];
  return [
    {
      topic: 'Desktop',
      level: 'ok',
      text: `${DESKTOPS[facts.kind]}${desktopName ? ` (${desktopName})` : ''}`,
    },
    { topic: 'Back end', level: 'ok', text: BACKENDS[link.backend] },
    {
      topic: 'Hotkey',
      ...(check.works ? { level: 'ok', text: String(heard).trim() } : { level: 'note', text: check.problem }),
    },
    { topic: 'Permissions', ...(await permissionFinding(platform)) },
    { topic: 'Libraries', ...librariesFinding(platform) },
    {
      topic: 'Tray',
      ...((await hasTray(facts)) ? { level: 'ok', text: 'Found.' } : { level: 'note', text: noTray }),
    },
    ...[...Object.values(limitations), ...cap].map(
      (text): Finding => ({ topic: 'Limit', level: 'note', text: `${text}.` }),
    ),
  ];
}
