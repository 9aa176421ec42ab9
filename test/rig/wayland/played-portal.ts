import { serveOnBus } from '../bus-service';
import type { Stage } from '../stage';

const BACK_END = 'org.freedesktop.impl.portal.desktop.played';
const SHORTCUTS = 'org.freedesktop.impl.portal.GlobalShortcuts';
const DESKTOP = '/org/freedesktop/portal/desktop';

/** xdg-desktop-portal-hyprland, behind the real portal: it ignores the preferred trigger, and describes none. Call it before the portal starts. */
export async function playHyprlandShortcuts(stage: Stage) {
  let session = '';
  const signal = await serveOnBus(stage, BACK_END, ({ member, body = [] }) => {
    if (member === 'GetAll') return ['a{sv}', [['version', ['u', 1]]]];
    if (member === 'CreateSession') session = body[1];
    if (member === 'CreateSession') return ['ua{sv}', 0, []];
    if (member !== 'BindShortcuts') return member === 'Close' ? [''] : undefined;
    const bound = body[2].map(([id]) => [id, [['trigger_description', ['s', '']]]]);
    return ['ua{sv}', 0, [['shortcuts', ['a(sa{sv})', bound]]]];
  });
  stage.write(
    'portals/played.portal',
    `[portal]\nDBusName=${BACK_END}\nInterfaces=${SHORTCUTS};\nUseIn=Hyprland\n`,
  );
  return (id, ...members) => {
    for (const member of members) signal(DESKTOP, `${SHORTCUTS}.${member}`, 'osta{sv}', session, id, 0, []);
  };
}

/** The front end from 1.22 on, with its shorter tokens, over a desktop that remembers consent but has no libei. */
export async function playPortalWithoutLibei(stage: Stage) {
  const seen = { calls: [], restored: [], tokens: [] };
  const signal = await serveOnBus(stage, 'org.freedesktop.portal.Desktop', ({ member, body, sender }) => {
    seen.calls.push(member);
    if (member === 'ConnectToEIS') return new Error('No such method');
    if (member === 'Get') return body[0].endsWith('RemoteDesktop') ? ['v', ['u', 2]] : undefined;
    if (member === 'SelectDevices') seen.restored.push(body[1].restore_token);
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
