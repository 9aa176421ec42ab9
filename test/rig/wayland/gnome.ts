import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Bus } from '../../../src/platform/linux/dbus';
import type { Program } from '../program';
import type { Stage } from '../stage';
import { until } from '../until';
import type { Witness } from '../witness';
import {
  type Desktop,
  type DialogOptions,
  type Layout,
  openStageBus,
  shareEnvironment,
  startPipeWire,
  startPortal,
  tap,
  type User,
} from './session';

const MUTTER = 'org.gnome.Mutter.RemoteDesktop';
const KEYS: Record<string, number> = {
  Escape: 1,
  Control_L: 29,
  Shift_L: 42,
  Alt_L: 56,
  Tab: 15,
  w: 17,
  Super_L: 125,
  space: 57,
  F8: 66,
  F9: 67,
};
const BUTTONS = [272, 274, 273];

/** Mutter's private interface skips the user's consent, so it serves only as the user's own hands. */
async function userOf(bus: Bus): Promise<User> {
  const manager = { destination: MUTTER, path: '/org/gnome/Mutter/RemoteDesktop', interface: MUTTER };
  const path = await bus.call<string>(manager, 'CreateSession');
  const call = (member: string, signature = '', ...body: unknown[]): Promise<unknown> =>
    bus.call({ destination: MUTTER, path, interface: `${MUTTER}.Session` }, member, signature, body);
  await call('Start');
  const moveBy = (dx: number, dy: number): Promise<unknown> =>
    call('NotifyPointerMotionRelative', 'dd', dx, dy);
  return {
    key: (name, down) => call('NotifyKeyboardKeycode', 'ub', KEYS[name], down),
    button: (number, down) => call('NotifyPointerButton', 'ib', BUTTONS[number - 1], down),
    moveBy,
    async moveTo(x, y): Promise<void> {
      // A move beyond the desktop stops at the edge of its own monitor, so the way to the corner takes steps.
      for (const [dx = 0, dy = 0] of [
        [-9000, -9000],
        [0, 300],
        [-5, 0],
        [-9000, -9000],
      ])
        await moveBy(dx, dy);
      await moveBy(x, y);
    },
  };
}

/** Where the consent dialog's controls are on the first monitor, by how many monitors it offers. */
const DIALOGS = [
  { rows: [], toggle: [820, 340] },
  { rows: [], toggle: [830, 488] },
  { rows: [[640, 457]], toggle: [830, 543] },
];
const ANSWERS = { share: [846, 289], cancel: [435, 289] };

async function answerDialog<T>(
  user: User,
  witness: Witness,
  ask: () => T,
  places: number[][],
  whileOpen?: DialogOptions<T>['whileOpen'],
): Promise<Awaited<T>> {
  await user.moveTo(100, 100);
  await witness.held();
  const [blurs, focuses] = [witness.all('blur').length, witness.all('focus').length];
  const asked = ask();
  await witness.receives(blurs + 1, 'blur');
  await whileOpen?.(asked);
  for (const [x = 0, y = 0] of places) {
    // A window has the keyboard a moment before it is on the screen.
    await until('the dialog to be under the pointer', async () => {
      await user.moveTo(x, y);
      await witness.held();
      return witness.all('enter', 'leave').at(-1)?.kind === 'leave';
    });
    for (const down of [true, false]) await user.button(1, down);
  }
  await witness.receives(focuses + 1, 'focus');
  return await asked;
}

async function scaleMonitors(bus: Bus, scale: number): Promise<void> {
  const name = 'org.gnome.Mutter.DisplayConfig';
  const address = { destination: name, path: '/org/gnome/Mutter/DisplayConfig', interface: name };
  const [serial, monitors] = await bus.call<[number, [string[], string[][]][]]>(address, 'GetCurrentState');
  const logical = monitors.map(([[connector], modes], index) => [
    1280 * index,
    0,
    scale,
    0,
    index === 0,
    [[connector, modes[0]?.[0], []]],
  ]);
  await bus.call(address, 'ApplyMonitorsConfig', 'uua(iiduba(ssa{sv}))a{sv}', [serial, 1, logical, []]);
}

function authorityFiles({ env: { XDG_RUNTIME_DIR: runtime = '' } }: Stage): string[] {
  return readdirSync(runtime)
    .filter((name) => name.startsWith('.mutter-Xwaylandauth'))
    .map((name) => join(runtime, name));
}

/** The Shell now and then hangs in its own start, before anything of ours runs, so it gets a second try. */
async function launchShell(stage: Stage, flags: string[], env: Record<string, string>): Promise<Program> {
  // Unsafe mode lets a test ask the Shell where its windows are.
  const command = '/usr/bin/gnome-shell --wayland --sm-disable --headless --unsafe-mode'.split(' ');
  const launch = (): Program => stage.spawnServer([...command, ...flags], { env });
  const first = launch();
  return await first.says(/GNOME Shell started/).catch(async () => {
    console.warn('GNOME Shell did not finish starting, and is started again.');
    first.end();
    await until('the Shell to end', () => !first.isRunning);
    for (const file of authorityFiles(stage)) rmSync(file);
    return await launch().says(/GNOME Shell started/);
  });
}

export interface GnomeOptions extends Layout {
  /** The Shell starts it from the PATH. */
  hasIbus?: boolean;
  /** What the bus may start on demand. */
  services?: string[];
}

export interface Gnome extends Desktop {
  bus: Bus;
  refuse<T>(witness: Witness, ask: () => T): Promise<Awaited<T>>;
  openOverview(): Promise<void>;
  /** As in Settings > Keyboard > Custom Shortcuts. */
  bindF8(command: string): Promise<void>;
}

/** GNOME Shell with no screen, and GNOME's own back ends for the portal. The caller starts the portal. */
export async function startGnomeShell(
  stage: Stage,
  { monitors = 1, scale = 1, layouts = 'us', hasIbus = false, services = [] }: GnomeOptions = {},
): Promise<Gnome> {
  Object.assign(stage.env, {
    XDG_CURRENT_DESKTOP: 'GNOME',
    XDG_SESSION_TYPE: 'wayland',
    LIBGL_ALWAYS_SOFTWARE: '1',
  });
  await stage.openBus(['ca.desrt.dconf', ...services]);
  for (const setting of [
    'org.gnome.shell welcome-dialog-last-shown-version "999"',
    'org.gnome.desktop.interface enable-animations false',
    'org.gnome.desktop.interface enable-hot-corners false',
    'org.gnome.desktop.session idle-delay 0',
    "org.gnome.mutter experimental-features ['scale-monitor-framebuffer']",
    `org.gnome.desktop.input-sources sources [${layouts.split(',').map((name) => `('xkb','${name}')`)}]`,
  ])
    stage.exec('gsettings', 'set', ...setting.split(' '));
  const bus = await openStageBus(stage);
  await startPipeWire(stage);
  const screens = Array(monitors)
    .fill(['--virtual-monitor', `${1280 * scale}x${800 * scale}`])
    .flat();
  const shell = await launchShell(stage, screens, hasIbus ? {} : { PATH: stage.folder });
  Object.assign(stage.env, {
    WAYLAND_DISPLAY: 'wayland-0',
    DISPLAY: /public X11 display (:\d+)/.exec(shell.stderr)?.[1],
    XAUTHORITY: authorityFiles(stage)[0],
  });
  await shareEnvironment(stage, bus, { GSK_RENDERER: 'cairo' });
  if (hasIbus) await until('IBus', () => bus.hasOwner('org.freedesktop.IBus'));
  await scaleMonitors(bus, scale);
  const user = await userOf(bus);
  const address = { destination: 'org.gnome.Shell', path: '/org/gnome/Shell', interface: 'org.gnome.Shell' };
  await until('the Overview to close', async () => {
    for (const down of [true, false]) await user.key('Escape', down);
    return !(await bus.property(address, 'OverviewActive'));
  });
  for (const name of ['gnome', 'gtk']) {
    stage.spawn([`/usr/libexec/xdg-desktop-portal-${name}`], { env: { GSK_RENDERER: 'cairo' } });
    await until(`the portal's ${name} back end`, () =>
      bus.hasOwner(`org.freedesktop.impl.portal.desktop.${name}`),
    );
  }
  return {
    user,
    bus,
    allow(witness, ask, { sharesScreen = false, whileOpen } = {}) {
      const { rows = [], toggle = [] } = DIALOGS[sharesScreen ? monitors : 0] ?? {};
      return answerDialog(user, witness, ask, [...rows, toggle, ANSWERS.share], whileOpen);
    },
    refuse: (witness, ask) => answerDialog(user, witness, ask, [ANSWERS.cancel]),
    async openOverview() {
      await tap(user, 'Super_L');
      await until('the Overview', () => bus.property<boolean>(address, 'OverviewActive'));
    },
    async bindF8(command) {
      const keys = 'org.gnome.settings-daemon.plugins.media-keys';
      const path = '/org/gnome/settings-daemon/plugins/media-keys/custom-keybindings/custom0/';
      for (const [key, value] of Object.entries({ name: 'Staccato', binding: 'F8', command }))
        stage.exec('gsettings', 'set', `${keys}.custom-keybinding:${path}`, key, JSON.stringify(value));
      stage.exec('gsettings', 'set', keys, 'custom-keybindings', `['${path}']`);
      await stage
        .spawn(['/usr/libexec/gsd-media-keys', '--verbose'], { env: { G_MESSAGES_DEBUG: 'all' } })
        .says(/Grab call completed/);
    },
  };
}

export async function startGnome(stage: Stage, options: GnomeOptions = {}): Promise<Gnome> {
  const gnome = await startGnomeShell(stage, options);
  await startPortal(stage, gnome.bus, ['gnome', 'gtk', 'gnome-shell']);
  return gnome;
}
