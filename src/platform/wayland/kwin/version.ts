import { askOn } from '../../linux/dbus';
import { lazy } from '../../native-library';
import { isDesktop } from '../desktops';

export const KWIN = 'org.kde.KWin';

const plasmaVersion = lazy(async (): Promise<number[]> => {
  if (!isDesktop('kde')) return [];
  const report = await askOn('session', (bus) =>
    bus.call<string>({ destination: KWIN, path: '/KWin', interface: KWIN }, 'supportInformation'),
  );
  return (/KWin version: (\d+)\.(\d+)/.exec(report) ?? []).slice(1).map(Number);
});

/** False on other desktops, and where KWin does not say. */
export async function isPlasmaAtLeast(major: number, minor: number): Promise<boolean> {
  const [ownMajor = 0, ownMinor = 0] = await plasmaVersion().catch(() => []);
  return ownMajor > major || (ownMajor === major && ownMinor >= minor);
}
