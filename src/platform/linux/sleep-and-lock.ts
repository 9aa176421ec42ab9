import { isRecord } from '../../profile/records';
import type { Interruption } from '../parts/session';
import { askOn, Bus } from './dbus';

const LOGIND = 'org.freedesktop.login1';
export const LOGIND_MANAGER = {
  destination: LOGIND,
  path: '/org/freedesktop/login1',
  interface: `${LOGIND}.Manager`,
};
const SCREEN_SAVERS = ['freedesktop', 'gnome', 'cinnamon', 'mate', 'xfce'].map(
  (name) => `org.${name}.ScreenSaver`,
);

type Stop = (reason: Interruption) => void;

async function watchLogind(stop: Stop): Promise<void> {
  const bus = await Bus.open('system');
  await bus.onSignal(
    { interface: LOGIND_MANAGER.interface, member: 'PrepareForSleep' },
    ([isGoing]) => isGoing && stop('suspend'),
  );
  // If our own session cannot be told, any session's lock stops the run: the safe mistake.
  const path = await bus.call<string>(LOGIND_MANAGER, 'GetSession', 's', ['auto']).catch(() => undefined);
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

async function askLogind(bus: Bus): Promise<unknown> {
  const path = await bus.call<string>(LOGIND_MANAGER, 'GetSession', 's', ['auto']);
  return await bus.property({ destination: LOGIND, path, interface: `${LOGIND}.Session` }, 'LockedHint');
}

async function askScreenSavers(bus: Bus): Promise<boolean> {
  const isActive = async (name: string): Promise<unknown> =>
    (await bus.hasOwner(name)) &&
    (await bus.call(
      { destination: name, path: `/${name.replaceAll('.', '/')}`, interface: name },
      'GetActive',
    ));
  return (await Promise.all(SCREEN_SAVERS.map((name) => isActive(name).catch(() => false)))).includes(true);
}

export async function isLocked(): Promise<boolean> {
  const answers = [askOn('system', askLogind), askOn('session', askScreenSavers)];
  return (await Promise.all(answers.map((answer) => answer.catch(() => false)))).includes(true);
}
