import { host } from '../platform/host';
import type { Platform } from '../platform/open-platform';
import { isMissing, type Verdict } from '../platform/parts/missing';
import type { HotkeyCheck } from '../platform/parts/triggers';
import { homeFolder } from '../storage/folders';
import { logPath } from '../storage/log';
import { asSentence, distinct, say, sentences } from '../text/words';
import type { Finding } from './finding';

const NO_TRAY = say('doctor.noneClosingWindow');

/** `check` is what triggers that have been armed with `hotkey` say of it. */
export function examineHotkey({ input }: Platform, hotkey: string, check: HotkeyCheck): Verdict {
  if (isMissing(input)) return { level: 'note', text: input.missing };
  if (!check.works) return { level: 'note', text: check.problem };
  return {
    level: 'ok',
    text: sentences(
      say('doctor.heardThrough', { key: check.label, route: input.label }),
      host.keyHint(hotkey),
    ),
  };
}

export function logFinding(): Finding {
  return { topic: say('doctor.topic.log'), level: 'ok', text: logPath(homeFolder()) };
}

/** Nothing here asks for consent or sends input. `doctor --json` has released the default `outputTopic`, which is jargon to a player. */
export async function examine(
  platform: Platform,
  hotkey: Verdict,
  outputTopic = say('doctor.backEnd'),
): Promise<Finding[]> {
  const { output, session, limitations, bounds } = platform;
  const desktopName = process.env.XDG_CURRENT_DESKTOP;
  const permission = (await output.backend.examinePermission?.()) ?? session.permission;
  const hasTray = (await session.tray()) !== 'none';
  const cap = bounds.maxRate ? [say('doctor.rateHeldSecond', { maxRate: bounds.maxRate })] : [];
  return [
    {
      topic: say('doctor.topic.desktop'),
      level: 'ok',
      text: `${session.name}${desktopName ? ` (${desktopName})` : ''}`,
    },
    { topic: outputTopic, level: 'ok', text: output.backend.label },
    { topic: say('doctor.topic.hotkey'), ...hotkey },
    { topic: say('doctor.topic.permissions'), ...permission },
    { topic: say('doctor.topic.libraries'), ...platform.examineLibraries() },
    {
      topic: say('doctor.topic.tray'),
      level: hasTray ? 'ok' : 'note',
      text: hasTray ? say('doctor.found') : NO_TRAY,
    },
    logFinding(),
    ...distinct([...Object.values(limitations), ...cap]).map(
      (text): Finding => ({ topic: say('doctor.topic.limit'), level: 'note', text: asSentence(text) }),
    ),
  ];
}
