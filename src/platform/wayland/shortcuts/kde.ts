import { Bus } from '../../linux/dbus';
import type { Verdict } from '../../parts/missing';

const SERVICE = 'org.kde.kglobalaccel';
const QT_F1 = 0x100_0030;

type Info = [
  id: string,
  description: string,
  component: string,
  program: string,
  context: string,
  contextName: string,
  keys: number[],
];

interface KdeShortcut {
  description: string;
  program: string;
  /** In Qt's numbers. */
  keys: number[];
}

/** What KDE has really assigned. Its portal repeats what was asked for, even if another program has the key. */
export async function kdeShortcuts(bus: Bus): Promise<KdeShortcut[]> {
  const registry = { destination: SERVICE, path: '/kglobalaccel', interface: 'org.kde.KGlobalAccel' };
  const infosAt = (path: string): Promise<Info[]> =>
    bus.call({ destination: SERVICE, path, interface: `${SERVICE}.Component` }, 'allShortcutInfos');
  const infos = await Promise.all((await bus.call<string[]>(registry, 'allComponents')).map(infosAt));
  return infos
    .flat()
    .map(([, description, , program, , , keys]) => ({ description, program, keys: keys.filter(Boolean) }));
}

/** For a function key, which is all that `doctor` asks about. */
export async function examineKdeHotkey(hotkey: string): Promise<Verdict> {
  const bus = await Bus.open('session');
  const all = await kdeShortcuts(bus).finally(() => bus.close());
  const ours = all.find(({ description }) => description.endsWith(`Staccato (${hotkey})`));
  const owner = all.find(({ keys }) => keys.includes(QT_F1 + Number(hotkey.slice(1)) - 1));
  const settings = 'in System Settings > Shortcuts';
  if (owner && owner === ours) return { level: 'ok', text: `KDE has ${hotkey} assigned to Staccato.` };
  if (ours?.keys.length)
    return { level: 'ok', text: `Staccato has another key in place of ${hotkey}, ${settings}.` };
  if (owner)
    return {
      level: 'note',
      text: `${owner.program} has ${hotkey}; free it ${settings}, or choose another hotkey.`,
    };
  if (ours) return { level: 'note', text: `Staccato's shortcut has no key; give it one ${settings}.` };
  return { level: 'ok', text: `${hotkey} is free, and KDE assigns it when Staccato starts.` };
}
