import { type Input, LACKS_OF_UNHEARD_INPUT } from '../../parts/input';
import type { Part, Verdict } from '../../parts/missing';
import { isDesktop } from '../desktops';
import { Portal } from '../portal/portal';
import { bindingAdvice } from './advice';
import { examineKdeHotkey } from './kde';
import { PortalTriggers } from './triggers';

async function examine(hotkey: string): Promise<Verdict> {
  if (typeof (await Portal.versionOf('GlobalShortcuts')) !== 'number')
    return {
      level: 'note',
      text: `The desktop's portal does not answer, so there is no hotkey yet. ${bindingAdvice()}`,
    };
  const checked = isDesktop('kde') ? await examineKdeHotkey(hotkey).catch(() => undefined) : undefined;
  const text = `The desktop has a portal for hotkeys. Whether it gives ${hotkey} is known only once Staccato runs.`;
  return checked ?? { level: 'note', text };
}

export async function openWaylandInput(): Promise<Part<Input>> {
  if ((await Portal.versionOf('GlobalShortcuts')) === 'absent')
    return { missing: `This desktop gives programs no hotkeys. ${bindingAdvice()}` };
  return {
    triggers: new PortalTriggers(),
    examine,
    label: 'the GlobalShortcuts portal',
    lacks: LACKS_OF_UNHEARD_INPUT,
    maxRate: null,
  };
}
