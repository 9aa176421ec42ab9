import { closeSync } from 'node:fs';
import { Failure } from '../../profile/errors';
import { t } from '../../text/current';
import { say } from '../../text/words';
import { APP_ID } from '../app-id';
import { type Address, Bus } from './dbus';
import { LOGIND_MANAGER } from './sleep-and-lock';

const GNOME_SUSPEND_AND_IDLE = 4 | 8;

const serviceAt = (destination: string, path: string, name = destination): Address => ({
  destination,
  path,
  interface: name,
});

/** Each desktop obeys one of these. All of them end when the caller leaves the bus, so a crash leaves nothing behind. */
const inhibitors = (reason: string): [to: Address, signature: string, body: unknown[]][] => [
  [serviceAt('org.freedesktop.ScreenSaver', '/org/freedesktop/ScreenSaver'), 'ss', [APP_ID, reason]],
  [serviceAt('org.xfce.ScreenSaver', '/org/xfce/ScreenSaver'), 'ss', [APP_ID, reason]],
  [
    serviceAt(
      'org.freedesktop.PowerManagement',
      '/org/freedesktop/PowerManagement/Inhibit',
      'org.freedesktop.PowerManagement.Inhibit',
    ),
    'ss',
    [APP_ID, reason],
  ],
  [
    serviceAt('org.gnome.SessionManager', '/org/gnome/SessionManager'),
    'susu',
    [APP_ID, 0, reason, GNOME_SUSPEND_AND_IDLE],
  ],
];

async function askDesktop(reason: string): Promise<() => void> {
  const bus = await Bus.open('session');
  const asked = await Promise.allSettled(
    inhibitors(reason).map(async ([to, signature, body]) => {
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
async function askLogind(reason: string): Promise<() => void> {
  const bus = await Bus.open('system', { isNative: true });
  try {
    const lock = await bus.callForFile(LOGIND_MANAGER, 'Inhibit', 'ssss', [
      'idle',
      'Staccato',
      reason,
      'block',
    ]);
    return () => closeSync(lock);
  } finally {
    bus.close();
  }
}

export async function keepAwake(): Promise<() => void> {
  const reason = t('system.runGoing');
  const answers = await Promise.allSettled([askDesktop(reason), askLogind(reason)]);
  const ends = answers.flatMap((answer) => (answer.status === 'fulfilled' ? answer.value : []));
  if (ends.length === 0) throw new Failure(say('system.neitherDesktopNor'));
  return () => {
    for (const end of ends) end();
  };
}
