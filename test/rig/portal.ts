import { dirname } from 'node:path';
import { serveOnBus } from './bus-service';
import type { Stage } from './stage';
import { until } from './until';
import { startMutter, waylandWitness } from './wayland';

const NAME = 'org.freedesktop.impl.portal.desktop.staccatotest';
const IMPLEMENTATION = 'org.freedesktop.impl.portal';
const MUTTER = 'org.gnome.Mutter.RemoteDesktop';
const FORWARDED = { NotifyPointerButton: 'ib', NotifyKeyboardKeysym: 'ub', NotifyPointerAxisDiscrete: 'ui' };

/** Mutter's private interface skips the user's consent, so it is used only here, behind the real portal. */
async function mutterSession(bus) {
  const path = await bus.call(
    { destination: MUTTER, path: '/org/gnome/Mutter/RemoteDesktop', interface: MUTTER },
    'CreateSession',
  );
  const call = (member, signature = '', ...body) =>
    bus.call({ destination: MUTTER, path, interface: `${MUTTER}.Session` }, member, signature, body);
  await call('Start');
  return call;
}

/** Headless mutter and the real xdg-desktop-portal, with this test as the desktop's dialogs. */
export async function startGnome(stage: Stage, { hasShortcuts }) {
  const bus = await startMutter(stage);
  const mutter = await mutterSession(bus);
  // Mutter makes its virtual devices at their first use, and a client must see them come.
  await mutter('NotifyPointerMotionRelative', 'dd', 1, 1);
  for (const down of [true, false]) await mutter('NotifyKeyboardKeysym', 'ub', 0xffe1, down);
  const witness = await waylandWitness(stage);
  await until('the pointer to enter the client', async () => {
    await mutter('NotifyPointerMotionRelative', 'dd', -2000, -2000);
    await mutter('NotifyPointerMotionRelative', 'dd', 300, 300);
    return witness.all('enter').length > 0;
  });

  const desktop = {
    witness,
    consents: true,
    remoteSession: '',
    shortcutsSession: '',
    shortcuts: [],
    revoke,
    activate,
  };
  const signal = await serveOnBus(stage, NAME, async ({ interface: name, member, body = [] }) => {
    const granted = (results = []) => ['ua{sv}', 0, results];
    if (member === 'GetAll')
      return [
        'a{sv}',
        [
          ['version', ['u', 1]],
          ['AvailableDeviceTypes', ['u', 3]],
        ],
      ];
    if (member === 'CreateSession')
      desktop[name.endsWith('RemoteDesktop') ? 'remoteSession' : 'shortcutsSession'] = body[1];
    if (member === 'CreateSession' || member === 'SelectDevices') return granted();
    if (member === 'Start') return desktop.consents ? granted([['devices', ['u', 3]]]) : ['ua{sv}', 1, []];
    if (member === 'BindShortcuts') {
      desktop.shortcuts = body[2];
      const bound = body[2].map(([id, wish]) => [
        id,
        [['trigger_description', ['s', `Press ${wish.preferred_trigger}`]]],
      ]);
      return granted([['shortcuts', ['a(sa{sv})', bound]]]);
    }
    const signature = FORWARDED[member];
    if (signature)
      await mutter(member, signature, body[2], signature.endsWith('b') ? body[3] === 1 : body[3]);
    return signature || member === 'Close' ? [''] : undefined;
  });
  function revoke() {
    signal(desktop.remoteSession, `${IMPLEMENTATION}.Session.Closed`);
  }
  function activate(...members) {
    for (const member of members) {
      const path = '/org/freedesktop/portal/desktop';
      signal(
        path,
        `${IMPLEMENTATION}.GlobalShortcuts.${member}`,
        'osta{sv}',
        desktop.shortcutsSession,
        desktop.shortcuts[0][0],
        0,
        [],
      );
    }
  }

  const interfaces = ['RemoteDesktop', ...(hasShortcuts ? ['GlobalShortcuts'] : [])].map(
    (each) => `${IMPLEMENTATION}.${each};`,
  );
  const file = stage.write(
    'portals/test.portal',
    `[portal]\nDBusName=${NAME}\nInterfaces=${interfaces.join('')}\nUseIn=GNOME\n`,
  );
  stage.spawn(['/usr/libexec/xdg-desktop-portal'], { env: { XDG_DESKTOP_PORTAL_DIR: dirname(file) } });
  await until('the portal', () => bus.hasOwner('org.freedesktop.portal.Desktop'));
  return desktop;
}
