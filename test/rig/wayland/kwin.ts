import { copyFileSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Bus } from '../../../src/platform/linux/dbus';
import type { Program } from '../program';
import type { Stage } from '../stage';
import { until } from '../until';
import type { Witness } from '../witness';
import {
  allowUnasked,
  type Desktop,
  type Layout,
  openStageBus,
  shareEnvironment,
  startPipeWire,
  startPortal,
} from './session';

export interface Kde extends Desktop {
  bus: Bus;
  /** The X display that KWin draws on. */
  outerDisplay: string;
  /** On that display: the user's keyboard and mouse. */
  hands: Witness;
  portal: Program;
  startPortal(): Promise<Program>;
}

interface KwinOptions extends Layout {
  version?: '5' | '6';
  /** What the bus may start on demand. */
  services?: string[];
}

/** KWin in a window of an X display, whose keyboard and mouse are then the user's, and KDE's own portal. */
export async function startKwin(
  stage: Stage,
  { monitors = 1, scale = 1, layouts = 'us', version = '5', services = [] }: KwinOptions = {},
): Promise<Kde> {
  await stage.openDisplay(`${1280 * monitors * scale}x${800 * scale}`);
  stage.exec('xset', 'r', 'off');
  const hands = await stage.witness([0, 0, 1, 1]);
  const outer = stage.env.DISPLAY ?? '';
  delete stage.env.DISPLAY;
  Object.assign(stage.env, {
    XDG_CURRENT_DESKTOP: 'KDE',
    KDE_SESSION_VERSION: version,
    KDE_FULL_SESSION: 'true',
    XDG_SESSION_TYPE: 'wayland',
    LIBGL_ALWAYS_SOFTWARE: '1',
    QT_QUICK_BACKEND: 'software',
  });
  stage.write('.config/kxkbrc', `[Layout]\nUse=true\nLayoutList=${layouts}\n`);
  await stage.openBus(services);
  const bus = await openStageBus(stage);
  await startPipeWire(stage);
  // A copy has no file capability, which a container would refuse.
  const binary = join(stage.folder, 'kwin_wayland');
  copyFileSync('/usr/bin/kwin_wayland', binary);
  const flags = `--x11-display ${outer} --width 1280 --height 800 --output-count ${monitors} --scale ${scale}`;
  const session = stage.write('session.sh', 'echo "display $DISPLAY $XAUTHORITY"');
  const kwin = stage.spawnServer([
    binary,
    ...`${flags} --socket wayland-0 --no-lockscreen --xwayland`.split(' '),
    `sh ${session}`,
  ]);
  await kwin.says(/display :\d+/);
  const onOuter = (...words: string[]): string => stage.exec('env', `DISPLAY=${outer}`, 'xdotool', ...words);
  const screens = (
    stage.exec('xwininfo', '-display', outer, '-root', '-children').match(/0x\w+(?= "KDE)/g) ?? []
  ).sort();
  for (const [index, id] of screens.entries()) onOuter('windowmove', id, String(1280 * scale * index), '0');
  onOuter('windowfocus', screens[0] ?? '');
  Object.assign(stage.env, {
    WAYLAND_DISPLAY: 'wayland-0',
    DISPLAY: /display (:\d+)/.exec(kwin.stdout)?.[1],
  });
  await shareEnvironment(stage, bus, { QT_QPA_PLATFORM: 'wayland' });
  await until('global shortcuts', () => bus.hasOwner('org.kde.kglobalaccel'));

  const places = readdirSync('/usr/lib').map((name) => `/usr/lib/${name}/libexec/xdg-desktop-portal-kde`);
  stage.spawn([places.find(existsSync) ?? ''], { env: { QT_QPA_PLATFORM: 'wayland' } });
  await until("KDE's portal", () => bus.hasOwner('org.freedesktop.impl.portal.desktop.kde'));
  const start = (): Promise<Program> => startPortal(stage, bus, ['kde']);
  const tell = (line: string): Promise<number> => {
    hands.tell(line);
    return hands.held();
  };
  return {
    bus,
    outerDisplay: outer,
    hands,
    allow: allowUnasked,
    portal: await start(),
    startPortal: start,
    user: {
      key: (name, down) => tell(`${down ? 'press' : 'release'} ${name}`),
      button: (number, down) => tell(`${down ? 'down' : 'up'} ${number}`),
      moveTo: (x, y) => tell(`move ${x * scale} ${y * scale}`),
    },
  };
}
