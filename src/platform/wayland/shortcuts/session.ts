import { isDesktop } from '../desktops';
import { isPlasmaAtLeast } from '../kwin/version';
import { type Portal, PortalRefused } from '../portal/portal';
import { fileShortcuts, kdeShortcuts } from './kde';
import { encodeWishes, labelOf, type Wish } from './wishes';

/** KDE files an app's shortcuts under this, where it knows no app id. */
const SESSION_NAME = 'Staccato';

type ShortcutList = [id: string, details: { trigger_description?: string }][];

export interface SessionEvents {
  activated(id: string): void;
  deactivated(id: string): void;
  /** The keys that the desktop has given, as it describes them, by id. */
  assigned(labels: Map<string, string>): void;
  closed(): void;
}

async function labelsOf(
  portal: Portal,
  list: unknown,
  wishes: readonly Wish[],
): Promise<Map<string, string>> {
  const shortcuts = Array.isArray(list) ? (list as ShortcutList) : [];
  const real = isDesktop('kde') ? await kdeShortcuts(portal.bus).catch(() => []) : [];
  const isKeyless = (id: string): boolean => {
    const entries = real.filter(
      ({ description }) => description === wishes.find((wish) => wish.id === id)?.description,
    );
    return entries.length > 0 && entries.every(({ keys }) => keys.length === 0);
  };
  return new Map(
    shortcuts.map(([id, details]) => [id, isKeyless(id) ? '' : labelOf(details.trigger_description ?? '')]),
  );
}

/** Asks for the shortcuts, which may bring up a dialog. They last until the portal's connection is closed. */
export async function bindShortcuts(
  portal: Portal,
  wishes: readonly Wish[],
  events: SessionEvents,
): Promise<void> {
  const encoded = encodeWishes(wishes);
  const opensSettings = (await isPlasmaAtLeast(6, 0)) && !(await isPlasmaAtLeast(6, 4));
  if (opensSettings && portal.knowsAppId) await fileShortcuts(portal.bus, wishes).catch(() => undefined);
  // KDE 5.27 takes them here only, and for BindShortcuts just opens its settings.
  const { path, results } = await portal.createSession(events.closed, {
    session_handle_token: ['s', SESSION_NAME],
    shortcuts: ['a(sa{sv})', encoded],
  });
  const learn = async (list: unknown): Promise<void> => events.assigned(await labelsOf(portal, list, wishes));
  const on = (member: string, listener: (detail: unknown) => unknown): Promise<void> =>
    portal.bus.onSignal(
      { interface: portal.address.interface, member },
      ([session, detail]) => session === path && listener(detail),
    );
  await on('Activated', (id) => events.activated(String(id)));
  await on('Deactivated', (id) => events.deactivated(String(id)));
  await on('ShortcutsChanged', learn);
  const list = async (): Promise<unknown> => (await portal.request('ListShortcuts', 'o', [path])).shortcuts;
  const known = opensSettings ? await list() : results.shortcuts;
  const ids = Array.isArray(known) ? (known as ShortcutList).map(([id]) => id) : undefined;
  // Plasma 6 takes the keys of all that it lists, so one that is left over must go too.
  const isBound =
    ids && wishes.every(({ id }) => ids.includes(id)) && (!opensSettings || ids.length === wishes.length);
  if (isBound) return await learn(known);
  // GNOME 48.0 reports a failure after binding them.
  const bound = await portal
    .request('BindShortcuts', 'oa(sa{sv})s', [path, encoded, ''])
    .catch((error: unknown) => {
      if (error instanceof PortalRefused) return error.results;
      throw error;
    });
  // KDE 6 may answer without the list.
  return await learn(bound.shortcuts ?? (await list()));
}
