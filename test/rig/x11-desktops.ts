import { readFileSync } from 'node:fs';
import { hasStatusNotifier } from '../../src/platform/linux/status-notifier';
import { visibleWindows } from './app';
import { until } from './until';

const START_MS = 90_000;

const DESKTOPS = {
  XFCE: {
    command: ['startxfce4'],
    services: ['org.xfce.Xfconf'],
    files: {
      // Without it, the panel asks a new user which layout to take.
      '.config/xfce4/xfconf/xfce-perchannel-xml/xfce4-panel.xml': () =>
        readFileSync('/etc/xdg/xfce4/panel/default.xml'),
    },
  },
  KDE: {
    command: ['startplasma-x11'],
    services: ['org.kde.ActivityManager', 'org.kde.kglobalaccel', 'org.kde.kded5', 'org.kde.Shutdown'],
    files: {
      '.config/startkderc': () => '[General]\nsystemdBoot=false\n',
      '.config/ksplashrc': () => '[KSplash]\nEngine=none\nTheme=None\n',
      '.config/kscreenlockerrc': () => '[Daemon]\nAutolock=false\n',
      // With no GPU, compositing would take both cores.
      '.config/kwinrc': () => '[Compositing]\nEnabled=false\n',
    },
  },
};

/** Asked afresh through X's own tools, not through the code under test. */
export function windowsOfType(stage, type, options) {
  const typeOf = (id) => stage.exec('sh', '-c', `xprop -id ${id} _NET_WM_WINDOW_TYPE || true`);
  return visibleWindows(stage, options).filter(({ id }) => type.test(typeOf(id)));
}

/** A whole session as a new user gets it, on the stage's display. */
export async function startDesktopSession(stage, name) {
  const { command, services, files } = DESKTOPS[name];
  Object.assign(stage.env, {
    XDG_CURRENT_DESKTOP: name,
    XDG_SESSION_TYPE: 'x11',
    QT_QUICK_BACKEND: 'software',
  });
  for (const [path, content] of Object.entries(files)) stage.write(path, content());
  const bus = await stage.openBus(services);
  const session = stage.spawn(command);
  process.env.DBUS_SESSION_BUS_ADDRESS = stage.env.DBUS_SESSION_BUS_ADDRESS;
  await until("the desktop's tray", hasStatusNotifier, START_MS);
  await until('its panel', () => windowsOfType(stage, /DOCK/).length > 0, START_MS);
  Object.assign(stage, { session, bus });
}
