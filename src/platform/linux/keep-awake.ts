import { closeSync } from 'node:fs';
import { Failure } from '../../profile/errors';
import { t } from '../../text/current';
import { say } from '../../text/words';
import { APP_ID } from '../app-id';
import { type Address, Bus } from './dbus';
import { LOGIND_MANAGER } from './sleep-and-lock';

const REASON = t('system.runGoing');
const GNOME_SUSPEND_AND_IDLE = 4 | 8;

const serviceAt = (destination: string, path: string, name = destination): Address => ({
  destination,
  path,
  interface: name,
});

/** Each desktop obeys one of these. All of them end when the caller leaves the bus, so a crash leaves nothing behind. */
const INHIBITORS: readonly [to: Address, signature: string, body: unknown[]][] = [
  [serviceAt('org.freedesktop.ScreenSaver', '/org/freedesktop/ScreenSaver'), 'ss', [APP_ID, REASON]],
  [serviceAt('org.xfce.ScreenSaver', '/org/xfce/ScreenSaver'), 'ss', [APP_ID, REASON]],
  [
    serviceAt(
      'org.freedesktop.PowerManagement',
      '/org/freedesktop/PowerManagement/Inhibit',
      'org.freedesktop.PowerManagement.Inhibit',
    ),
    'ss',
    [APP_ID, REASON],
  ],
  [
    serviceAt('org.gnome.SessionManager', '/org/gnome/SessionManager'),
    'susu',
    [APP_ID, 0, REASON, GNOME_SUSPEND_AND_IDLE],
  ],
];

async function askDesktop(): Promise<() => void> {
  const bus = await Bus.open('session');
  const asked = await Promise.allSettled(
    INHIBITORS.map(async ([to, signature, body]) => {
      // A call alone would start another desktop's service.
      if (!(await bus.hasOwner(to.destination))) throw new Error('It is not running.');
      await bus.call(to, 'Inhibit', signature, body);
    }),
  );
  if (asked.some(({ status }) => status === 'fulfilled')) return () => bus.close();
  bus.close();
  throw new Error('No service answered.');
}

/** Only against sleep for idleness: closing the lid still works. */
async function askLogind(): Promise<() => void> {
  const bus = await Bus.open('system', { isNative: true });
  try {
    const lock = await bus.callForFile(LOGIND_MANAGER, 'Inhibit', 'ssss', [
      'idle',
      'Staccato',
      REASON,
      'block',
    ]);
    return () => closeSync(lock);
  } finally {
    bus.close();
  }
}

export async function keepAwake(): Promise<() => void> {
  const answers = await Promise.allSettled([askDesktop(), askLogind()]);
  const ends = answers.flatMap((answer) => (answer.status === 'fulfilled' ? answer.value : []));
  if (ends.length === 0) throw new Failure(say('system.neitherDesktopNor'));
  return () => {
    for (const end of ends) end();
  };
}
