import { isRecord } from '../../profile/records';
import type { Interruption } from '../parts/session';
import { Bus } from './dbus';

const LOGIND = 'org.freedesktop.login1';
const SCREEN_SAVERS = ['freedesktop', 'gnome', 'cinnamon', 'mate', 'xfce'].map(
  (name) => `org.${name}.ScreenSaver`,
);

type Stop = (reason: Interruption) => void;

async function watchLogind(stop: Stop): Promise<void> {
  const bus = await Bus.open('system');
  const manager = { destination: LOGIND, path: '/org/freedesktop/login1', interface: `${LOGIND}.Manager` };
  await bus.onSignal(
    { interface: manager.interface, member: 'PrepareForSleep' },
    ([isGoing]) => isGoing && stop('suspend'),
  );
  // If our own session cannot be told, any session's lock stops the run: the safe mistake.
  const path = await bus.call<string>(manager, 'GetSession', 's', ['auto']).catch(() => undefined);
  const session = path ? { path } : {};
  await bus.onSignal({ interface: `${LOGIND}.Session`, member: 'Lock', ...session }, () => stop('lock'));
  await bus.onSignal(
    {
      interface: 'org.freedesktop.DBus.Properties',
      member: 'PropertiesChanged',
      arg0: `${LOGIND}.Session`,
      ...session,
    },
    ([, changed]) => isRecord(changed) && changed.LockedHint === true && stop('lock'),
  );
}

async function watchScreenSavers(stop: Stop): Promise<void> {
  const bus = await Bus.open('session');
  for (const name of SCREEN_SAVERS) {
    await bus.onSignal(
      { interface: name, member: 'ActiveChanged' },
      ([isActive]) => isActive && stop('lock'),
    );
  }
}

/** Linux announces sleep and screen locks on D-Bus. A machine without a bus announces nothing. */
export async function watchSleepAndLock(stop: Stop): Promise<void> {
  await Promise.allSettled([watchLogind(stop), watchScreenSavers(stop)]);
}
