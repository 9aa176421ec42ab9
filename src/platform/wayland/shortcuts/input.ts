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
      text: `The desktop's portal does not answer, so there is no hotkey yet. ${bindingAdvice()}`,
    };
  const checked = isDesktop('kde') ? await examineKdeHotkey(hotkey).catch(() => undefined) : undefined;
  const text = isRunning
    ? `Staccato is running with no hotkey. If the desktop's dialog for it is open, answer that; if it was cancelled, launch Staccato again to be asked anew. ${bindingAdvice()}`
    : `The desktop has a portal for hotkeys. Staccato asks it for ${hotkey} when it starts, which may bring up a dialog.`;
  return checked ?? { level: 'note', text };
}

export async function openWaylandInput(send?: SendInput): Promise<Part<Input>> {
  if ((await Portal.versionOf('GlobalShortcuts')) === 'absent')
    return { missing: `This desktop gives programs no hotkeys. ${bindingAdvice()}` };
  return {
    triggers: new PortalTriggers(send),
    examine,
    label: 'the GlobalShortcuts portal',
    lacks: LACKS_OF_UNHEARD_INPUT,
    maxRate: null,
  };
}
