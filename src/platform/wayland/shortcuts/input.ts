import { say } from '../../../text/words';
import { type Input, LACKS_OF_UNHEARD_INPUT } from '../../parts/input';
import type { Part, Verdict } from '../../parts/missing';
import { isDesktop } from '../desktops';
import { Portal } from '../portal/portal';
import { bindingAdvice } from './advice';
import type { SendInput } from './hearing-check';
import { examineKdeHotkey } from './kde';
import { PortalTriggers } from './triggers';

async function examine(hotkey: string, isRunning: boolean): Promise<Verdict> {
  if (typeof (await Portal.versionOf('GlobalShortcuts')) !== 'number')
    return {
      level: 'note',
      text: say('wayland.desktopPortalNot', { advice: bindingAdvice() }),
    };
  const checked = isDesktop('kde') ? await examineKdeHotkey(hotkey).catch(() => undefined) : undefined;
  const text = isRunning
    ? say('wayland.runningNoHotkey', { advice: bindingAdvice() })
    : say('wayland.desktopPortalHotkeys', { hotkey });
  return checked ?? { level: 'note', text };
}

export async function openWaylandInput(send?: SendInput): Promise<Part<Input>> {
  if ((await Portal.versionOf('GlobalShortcuts')) === 'absent')
    return { missing: say('wayland.desktopGivesPrograms', { advice: bindingAdvice() }) };
  return {
    triggers: new PortalTriggers(send),
    examine,
    label: 'the GlobalShortcuts portal',
    lacks: LACKS_OF_UNHEARD_INPUT,
    maxRate: null,
  };
}
