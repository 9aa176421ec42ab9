import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Bus } from '../../../src/platform/linux/dbus';
import { compiledForWayland } from '../compile';
import type { Program } from '../program';
import type { Stage } from '../stage';
import { until } from '../until';
import { Witness } from '../witness';

/** A person at the keyboard and the mouse. Keys have their X11 keysyms' names. */
export interface User {
  key(name: string, down: boolean): unknown;
  button(number: number, down: boolean): unknown;
  moveTo(x: number, y: number): unknown;
  /** Where `moveTo` goes by way of a corner, and so leaves a window that the pointer is on. */
  moveBy?(dx: number, dy: number): unknown;
}

export interface Layout {
  monitors?: number;
  scale?: number;
  /** Keyboard layouts, as in "us,ru". */
  layouts?: string;
}

export interface DialogOptions<T> {
  sharesScreen?: boolean;
  whileOpen?(asked: T): Promise<void>;
}

/** A running Wayland desktop, whose monitors are 1280 by 800 logical pixels. */
export interface Desktop {
  user: User;
  /** Answers the consent dialog, on a desktop that has one. `ask` is what brings it up. */
  allow<T>(witness: Witness, ask: () => T, options?: DialogOptions<T>): Promise<Awaited<T>>;
}

export const allowUnasked: Desktop['allow'] = (_witness, ask) => Promise.resolve(ask());

export async function tap(user: User, ...chord: string[]): Promise<void> {
  for (const key of chord) await user.key(key, true);
  for (const key of chord.toReversed()) await user.key(key, false);
}

export async function clickAt(user: User, x: number, y: number, button = 1): Promise<void> {
  await user.moveTo(x, y);
  for (const down of [true, false]) await user.button(button, down);
}

/** It covers every monitor, and has the pointer when this resolves. */
export async function waylandWitness(stage: Stage, user: User, { isTiled = false } = {}): Promise<Witness> {
  const log = stage.openLog();
  const program = stage.spawn(
    [compiledForWayland('test/rig/wayland/witness.c'), ...(isTiled ? ['tiled'] : [])],
    {
      stdio: ['pipe', log, 'pipe'],
    },
  );
  const witness = new Witness(program, log);
  await witness.receives(1, 'shown');
  let nudge = 0;
  await until('the pointer to enter the witness', async () => {
    await user.moveTo(100 + (nudge++ % 2), 100);
    return witness.all('enter').length > 0;
  });
  return witness;
}

export async function openStageBus(stage: Stage): Promise<Bus> {
  process.env.DBUS_SESSION_BUS_ADDRESS = stage.env.DBUS_SESSION_BUS_ADDRESS;
  const bus = await Bus.open('session');
  stage.defer(() => bus.close());
  return bus;
}

/** For the services that the bus starts, since it began before the display. */
export async function shareEnvironment(stage: Stage, bus: Bus, more: Record<string, string>): Promise<void> {
  const name = 'org.freedesktop.DBus';
  const daemon = { destination: name, path: '/org/freedesktop/DBus', interface: name };
  await bus.call(daemon, 'UpdateActivationEnvironment', 'a{ss}', [Object.entries({ ...stage.env, ...more })]);
}

/** Without it the portal offers no ScreenCast, and so no way to place the pointer. */
export async function startPipeWire(stage: Stage): Promise<void> {
  stage.spawn(['pipewire']);
  await until('PipeWire', async () => (await stage.spawn(['pw-cli', 'info', '0']).exited) === 0);
}

/** It connects PipeWire's streams, on a desktop that has any. Its usual set-up would also take this machine's sound and cameras. */
export async function startSessionManager(stage: Stage): Promise<void> {
  if (stage.env.XDG_CURRENT_DESKTOP === 'sway') return;
  const hasProfiles = !existsSync('/usr/share/wireplumber/policy.conf');
  stage.spawn(['wireplumber', ...(hasProfiles ? ['-p', 'policy'] : ['-c', 'policy.conf'])]);
  await until('WirePlumber', () => stage.exec('pw-cli', 'ls', 'Client').includes('WirePlumber'));
}

/** The real front end, with only these back ends and whichever the test has written beside them. */
export async function startPortal(stage: Stage, bus: Bus, backEnds: string[]): Promise<Program> {
  const files = backEnds.map((name) =>
    stage.write(
      `portals/${name}.portal`,
      readFileSync(`/usr/share/xdg-desktop-portal/portals/${name}.portal`),
    ),
  );
  // From version 1.17 on, it goes by this and not by the desktop's name.
  if (files.length > 0) stage.write('portals/portals.conf', `[preferred]\ndefault=${backEnds.join(';')}\n`);
  const env = { XDG_DESKTOP_PORTAL_DIR: dirname(files[0] ?? stage.write('portals/none', '')) };
  const portal = stage.spawn(['/usr/libexec/xdg-desktop-portal'], { env });
  await until('the portal', () => bus.hasOwner('org.freedesktop.portal.Desktop'));
  return portal;
}
