import { serveOnBus } from '../bus-service';
import type { Stage } from '../stage';

const BACK_END = 'org.freedesktop.impl.portal.desktop.played';
const SHORTCUTS = 'org.freedesktop.impl.portal.GlobalShortcuts';
const DESKTOP = '/org/freedesktop/portal/desktop';

/** How each answers BindShortcuts: its response code, and its description of a preferred trigger. */
const VERSIONS = {
  // xdg-desktop-portal-gnome 48.0 leaves its response at 2 after a successful bind.
  'GNOME 48.0': {
    code: 2,
    describe: (trigger) => `Press ${trigger.replace(/(\w+)\+/g, (_, name) => `<${name.toLowerCase()}>`)}`,
  },
  // xdg-desktop-portal-hyprland ignores the preferred trigger, and describes none.
  Hyprland: { code: 0, describe: () => '' },
};

/** A back end for hotkeys that Debian 12 lacks, behind the real portal. Call it before the portal starts. */
export async function playShortcuts(stage: Stage, version: keyof typeof VERSIONS) {
  const { code, describe } = VERSIONS[version];
  let session = '';
  const signal = await serveOnBus(stage, BACK_END, ({ member, body = [] }) => {
    if (member === 'GetAll') return ['a{sv}', [['version', ['u', 1]]]];
    if (member === 'CreateSession') session = body[1];
    if (member === 'CreateSession') return ['ua{sv}', 0, []];
    if (member !== 'BindShortcuts') return member === 'Close' ? [''] : undefined;
    const bound = body[2].map(([id, wish]) => [
      id,
      [['trigger_description', ['s', describe(wish.preferred_trigger)]]],
    ]);
    return ['ua{sv}', code, [['shortcuts', ['a(sa{sv})', bound]]]];
  });
  const desktop = stage.env.XDG_CURRENT_DESKTOP;
  stage.write(
    'portals/played.portal',
    `[portal]\nDBusName=${BACK_END}\nInterfaces=${SHORTCUTS};\nUseIn=${desktop}\n`,
  );
  return (id, ...members) => {
    for (const member of members) signal(DESKTOP, `${SHORTCUTS}.${member}`, 'osta{sv}', session, id, 0, []);
  };
}

/** The front end from 1.22 on, which Debian 12 lacks: it knows an app by its menu entry, and remembers consent. */
export async function playNewPortal(stage: Stage, hasMenuEntry: () => boolean) {
  const seen = { selections: [], registered: new Set(), tokens: [] };
  const signal = await serveOnBus(stage, 'org.freedesktop.portal.Desktop', ({ member, body, sender }) => {
    if (member === 'Register' && !hasMenuEntry())
      return new Error(`Could not register app ID: App info not found for '${body[0]}'`);
    if (member === 'Register') seen.registered.add(body[0]);
    if (member === 'Get') return body[0].endsWith('RemoteDesktop') ? ['v', ['u', 2]] : undefined;
    if (member === 'SelectDevices') seen.selections.push(body[1]);
    const token = body.at(-1)?.handle_token;
    if (!token) return [''];
    const results = [
      ['session_handle', ['s', '/session']],
      ['devices', ['u', 3]],
    ];
    if (member === 'Start') {
      seen.tokens.push(`${seen.tokens.length}_`.padEnd(22, 'Z'));
      results.push(['restore_token', ['s', seen.tokens.at(-1)]]);
    }
    const path = `${DESKTOP}/request/${sender.slice(1).replace('.', '_')}/${token}`;
    signal(path, 'org.freedesktop.portal.Request.Response', 'ua{sv}', 0, results);
    return ['o', path];
  });
  return seen;
}
