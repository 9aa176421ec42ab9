import { host } from '../platform/host';
import type { Platform } from '../platform/open-platform';
import { isMissing, type Verdict } from '../platform/parts/missing';
import type { HotkeyCheck } from '../platform/parts/triggers';
import { homeFolder } from '../storage/folders';
import { logPath } from '../storage/log';
import type { Finding } from './finding';

const NO_TRAY =
  'There is none, so closing the window quits the app. On GNOME, install the AppIndicator extension.';

/** `check` is what triggers that have been armed with `hotkey` say of it. */
export function examineHotkey({ input }: Platform, hotkey: string, check: HotkeyCheck): Verdict {
  if (isMissing(input)) return { level: 'note', text: input.missing };
  if (!check.works) return { level: 'note', text: check.problem };
  return {
    level: 'ok',
    text: `${check.label}, heard through ${input.label}. ${host.keyHint(hotkey)}`.trim(),
  };
}

export function logFinding(): Finding {
  return { topic: 'Log', level: 'ok', text: logPath(homeFolder()) };
}

/** Nothing here asks for consent or sends input. */
export async function examine(platform: Platform, hotkey: Verdict): Promise<Finding[]> {
  const { output, session, limitations, bounds } = platform;
  const desktopName = process.env.XDG_CURRENT_DESKTOP;
  const permission = (await output.backend.examinePermission?.()) ?? session.permission;
  const hasTray = (await session.tray()) !== 'none';
  const cap = bounds.maxRate ? [`The rate is held to ${bounds.maxRate} a second`] : [];
  return [
    { topic: 'Desktop', level: 'ok', text: `${session.name}${desktopName ? ` (${desktopName})` : ''}` },
    { topic: 'Back end', level: 'ok', text: output.backend.label },
    { topic: 'Hotkey', ...hotkey },
    { topic: 'Permissions', ...permission },
    { topic: 'Libraries', ...platform.examineLibraries() },
    { topic: 'Tray', level: hasTray ? 'ok' : 'note', text: hasTray ? 'Found.' : NO_TRAY },
    logFinding(),
    ...[...new Set(Object.values(limitations)), ...cap].map(
      (text): Finding => ({ topic: 'Limit', level: 'note', text: `${text}.` }),
    ),
  ];
}
