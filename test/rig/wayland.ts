import { chownSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Bus } from '../../src/platform/linux/dbus';
import type { Stage } from './stage';
import { until } from './until';
import { Witness } from './witness';

const NOBODY = 65_534;
const BUTTONS = { 272: 1, 273: 3, 274: 2, 275: 8, 276: 9 };

function fromWev(line) {
  const button = /button: (\d+) .*state: (\d)/.exec(line);
  if (button) return `0 ${button[2] === '1' ? 'down' : 'up'} ${BUTTONS[button[1]]}`;
  const key = /\] key: .*key: (\d+); state: (\d)/.exec(line);
  if (key) return `0 ${key[2] === '1' ? 'keydown' : 'keyup'} ${key[1]}`;
  return `0 ${/wl_pointer\] (\w+)/.exec(line)?.[1] ?? /xdg_surface\] (configure)/.exec(line)?.[1] ?? 'other'}`;
}

/** wev binds a device again at each change of the seat, and then prints every event once for each binding. */
function throughOneBinding() {
  const bindings = {};
  return (line) => {
    const [, id, device] = /^\[ *(\d+): +(wl_pointer|wl_keyboard)\] (?:button|key):/.exec(line) ?? [];
    bindings[device] ??= id;
    return fromWev(bindings[device] === id ? line : '');
  };
}

/** A real Wayland client. It cannot be asked what is down, so that is told from what it has received. */
class WevWitness extends Witness {
  override async held() {
    return this.all('down', 'keydown').length - this.all('up', 'keyup').length;
  }

  override async forget() {
    await until('everything to be released', async () => (await this.held()) === 0);
    await super.forget();
  }
}

export async function waylandWitness(stage: Stage) {
  const log = stage.openLog();
  const witness = new WevWitness(
    stage.spawn(['stdbuf', '-oL', 'wev'], { stdio: ['ignore', log, log] }),
    log,
    throughOneBinding(),
  );
  await witness.receives(1, 'configure');
  return witness;
}

export async function startSway(stage: Stage) {
  // sway refuses to run as root.
  const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  const folder = join(stage.write('sway/config', 'xwayland disable\n'), '..');
  if (user.uid) chownSync(folder, NOBODY, NOBODY);
  const env = {
    XDG_RUNTIME_DIR: folder,
    WLR_BACKENDS: 'headless',
    WLR_RENDERER: 'pixman',
    WLR_LIBINPUT_NO_DEVICES: '1',
  };
  const sway = stage.spawn(['sway', '-c', join(folder, 'config')], { ...user, env });
  const socket = await until('sway', () => readdirSync(folder).find((name) => /^wayland-\d$/.test(name)));
  Object.assign(stage.env, { WAYLAND_DISPLAY: join(folder, socket), XDG_CURRENT_DESKTOP: 'sway' });
  return sway;
}

async function openStageBus(stage: Stage) {
  process.env.DBUS_SESSION_BUS_ADDRESS = stage.env.DBUS_SESSION_BUS_ADDRESS;
  const bus = await Bus.open('session');
  stage.defer(() => bus.close());
  return bus;
}

export async function startMutter(stage: Stage) {
  await stage.openBus();
  stage.spawn('mutter --headless --wayland --no-x11 --virtual-monitor 800x600'.split(' '));
  const bus = await openStageBus(stage);
  await until('mutter', () => bus.hasOwner('org.gnome.Mutter.RemoteDesktop'));
  await until('its socket', () => existsSync(join(stage.env.XDG_RUNTIME_DIR, 'wayland-0')));
  Object.assign(stage.env, { WAYLAND_DISPLAY: 'wayland-0', XDG_CURRENT_DESKTOP: 'GNOME' });
  return bus;
}
