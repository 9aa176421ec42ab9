import { Bus } from '../../linux/dbus';
import { isDesktop } from '../desktops';
import { DESKTOP } from './portal';

const KDE_LAYOUTS = {
  destination: 'org.kde.keyboard',
  path: '/Layouts',
  interface: 'org.kde.KeyboardLayouts',
};
const GNOME_SOURCES = 'org.gnome.desktop.input-sources';
/** GNOME Shell loads the user's layouts this many at a time. */
const GNOME_GROUPS = 3;

const IBUS = 'org.freedesktop.IBus';

/** Undefined means that there are several, and the desktop does not say which is active. */
type Report = (group: number | undefined) => void;

async function followKde(report: Report): Promise<void> {
  const bus = await Bus.open('session');
  await bus.onSignal({ interface: KDE_LAYOUTS.interface, member: 'layoutChanged' }, ([group]) =>
    report(Number(group)),
  );
  report(await bus.call<number>(KDE_LAYOUTS, 'getLayout'));
}

async function followGnome(report: Report): Promise<void> {
  const bus = await Bus.open('session');
  const settings = { ...DESKTOP, interface: 'org.freedesktop.portal.Settings' };
  const read = (key: string): Promise<unknown[]> => bus.call(settings, 'Read', 'ss', [GNOME_SOURCES, key]);
  const update = async (): Promise<void> => {
    const all = (await read('sources')).map(String);
    const current = (await read('mru-sources')).map(String).find((source) => all.includes(source));
    // The Shell records a switch only while IBus runs.
    const isKnown = all.length < 2 || (await bus.hasOwner(IBUS));
    report(isKnown ? Math.max(0, all.indexOf(current ?? '')) % GNOME_GROUPS : undefined);
  };
  const tryUpdate = (): Promise<void> => update().catch(() => undefined);
  await bus.onSignal(
    { interface: settings.interface, member: 'SettingChanged', arg0: GNOME_SOURCES },
    tryUpdate,
  );
  for (const name of [DESKTOP.destination, IBUS]) await bus.onOwnerChange(name, tryUpdate);
  await update();
}

/** Wayland tells only the client with the focus which layout is active, so the desktop is asked. With one layout, it may not answer. */
export async function followActiveGroup(report: Report): Promise<void> {
  if (isDesktop('kde')) await followKde(report).catch(() => undefined);
  if (isDesktop('gnome')) await followGnome(report).catch(() => undefined);
}
