import { say } from '../../../text/words';
import { APP_ID } from '../../app-id';
import type { Bus } from '../../linux/dbus';
import { askOn } from '../../linux/dbus';
import type { Verdict } from '../../parts/missing';
import { qtKeyOf } from './qt-keys';
import type { Wish } from './wishes';

const SERVICE = 'org.kde.kglobalaccel';
const REGISTRY = { destination: SERVICE, path: '/kglobalaccel', interface: 'org.kde.KGlobalAccel' };
/** Flags of `setShortcut`. With the first, a key that the user has chosen for that shortcut is kept. */
const SET = { ifNew: 0, asDefault: 8 } as const;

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
  id: string;
  component: string;
  description: string;
  program: string;
  /** In Qt's numbers. */
  keys: number[];
}

/** What KDE has really assigned. Its portal repeats what was asked for, even if another program has the key. */
export async function kdeShortcuts(bus: Bus): Promise<KdeShortcut[]> {
  const infosAt = (path: string): Promise<Info[]> =>
    bus.call({ destination: SERVICE, path, interface: `${SERVICE}.Component` }, 'allShortcutInfos');
  const infos = await Promise.all((await bus.call<string[]>(REGISTRY, 'allComponents')).map(infosAt));
  return infos.flat().map(([id, description, component, program, , , keys]) => ({
    id,
    component,
    description,
    program,
    keys: keys.filter(Boolean),
  }));
}

/**
 * Files our shortcuts with KDE as its portal would, and removes those no longer wanted. A session that is made after
 * this has them without BindShortcuts, which before Plasma 6.4 asks nothing and always opens System Settings.
 */
export async function fileShortcuts(bus: Bus, wishes: readonly Wish[]): Promise<void> {
  const filed = (await kdeShortcuts(bus)).filter(({ component }) => component === APP_ID).map(({ id }) => id);
  for (const id of filed)
    if (!wishes.some((wish) => wish.id === id)) await bus.call(REGISTRY, 'unregister', 'ss', [APP_ID, id]);
  for (const { id, description } of wishes) {
    const [action, key] = [[APP_ID, id, 'Staccato', description], qtKeyOf(id)];
    if (key === undefined || filed.includes(id)) continue;
    await bus.call(REGISTRY, 'doRegister', 'as', [action]);
    for (const flags of Object.values(SET))
      await bus.call(REGISTRY, 'setShortcut', 'asaiu', [action, [key], flags]);
  }
}

export async function examineKdeHotkey(hotkey: string): Promise<Verdict> {
  const all = await askOn('session', kdeShortcuts);
  // The app describes its shortcuts in the user's language, where the name may come anywhere.
  const isOurs = ({ description }: KdeShortcut): boolean =>
    description.includes('Staccato') && description.endsWith(`(${hotkey})`);
  const ours = all.find(isOurs);
  const owner = all.find(({ keys }) => keys.includes(qtKeyOf(hotkey) ?? 0));
  if (owner && isOurs(owner)) return { level: 'ok', text: say('wayland.kdeAssigned', { hotkey }) };
  if (ours?.keys.length) return { level: 'ok', text: say('wayland.anotherKeyPlace', { hotkey }) };
  if (owner)
    return {
      level: 'note',
      text: say('wayland.freeSystemSettings', { program: owner.program, hotkey }),
    };
  if (ours) return { level: 'note', text: say('wayland.shortcutNoKey') };
  return { level: 'ok', text: say('wayland.freeKdeAssigns', { hotkey }) };
}
