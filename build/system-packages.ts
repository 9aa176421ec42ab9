import { spawnSync } from 'node:child_process';
import { run } from './shell';

const words = (text: string): string[] => text.split(' ');

/** Debian package names, by what they are for. */
export const PACKAGES = {
  clicker: words('libxcb1 libx11-6 libxtst6 libxt6 libxrandr2 libxinerama1'),
  electron: words('libgtk-3-0 libnss3 libasound2 libgbm1 libxss1 libxkbcommon-x11-0 fonts-dejavu-core unzip'),
  privateDisplay: words('xvfb xauth dbus-daemon gcc libc6-dev libxtst-dev libxi-dev x11-xkb-utils xkb-data'),
  installers: words('unzip rpm'),
  x11Tests: words(
    'xdotool xterm libx11-data trayer openbox x11-xserver-utils x11-utils xserver-xorg-video-dummy libfaketime procps git python3-gi gir1.2-gtk-3.0',
  ),
  xfce: words(
    'xfce4-session xfwm4 xfce4-panel xfce4-notifyd xfce4-settings xfdesktop4 xfconf adwaita-icon-theme gnome-themes-extra librsvg2-common dbus-x11 xdg-desktop-portal-gtk',
  ),
  kde: words('plasma-desktop plasma-workspace kwin-x11 breeze breeze-icon-theme kde-cli-tools'),
  games: words('python3-pygame love minetest libgl1-mesa-dri chromium python3-pyqt5 mousepad'),
  scenes: words('libjs-bootstrap5 adwaita-icon-theme minetest-data'),
  bench: words('python3-opencv'),
  wine: words('wine wine64'),
  wayland: words(
    'sway xwayland xdg-desktop-portal pipewire pipewire-bin wireplumber libgl1-mesa-dri libegl-mesa0 libwayland-dev wayland-protocols libxkbcommon-dev',
  ),
  kdeWayland: words('kwin-wayland xdg-desktop-portal-kde qtwayland5 libkf5globalaccel-bin'),
  gnome: words(
    'gnome-shell gnome-settings-daemon ibus xdg-desktop-portal-gnome xdg-desktop-portal-gtk dconf-service libglib2.0-bin',
  ),
  debian13: words('debootstrap debian-archive-keyring'),
};

/** What goes into the system of `debian13.ts`. */
export const DEBIAN_13_PACKAGES = [
  'iproute2 procps dbus-daemon dbus-bin libglib2.0-bin fonts-dejavu-core python3-gi gir1.2-gtk-3.0',
  'libgtk-3-0t64 libnss3 libasound2t64 libgbm1 libxss1 libxtst6 libnotify4 libei1',
  'xvfb xdotool x11-xserver-utils x11-utils xwayland libgl1-mesa-dri libegl-mesa0',
  'pipewire pipewire-bin wireplumber xdg-desktop-portal xdg-desktop-portal-gtk',
  // With System Settings, which a wrong call to the hotkey portal opens.
  'kwin-wayland kglobalacceld xdg-desktop-portal-kde qt6-wayland plasma-workspace plasma-desktop breeze breeze-icon-theme kde-cli-tools systemsettings libkscreen-bin',
  // The Control Center draws the dialog for hotkeys.
  'gnome-shell xdg-desktop-portal-gnome gnome-control-center dconf-service ibus',
].flatMap(words);

/** Ubuntu 24.04 and Debian 13 renamed these for the move to 64-bit time. */
const RENAMED = new Set(['libgtk-3-0', 'libasound2', 'libxt6']);

function isInstalled(name: string): boolean {
  const { stdout } = spawnSync('dpkg-query', ['-W', '-f', `\${db:Status-Status}`, name, `${name}t64`]);
  return /(?<!not-|half-)installed/.test(String(stdout));
}

function nameHere(name: string): string {
  return RENAMED.has(name) && spawnSync('apt-cache', ['show', `${name}t64`]).status === 0
    ? `${name}t64`
    : name;
}

/** Installs what is missing if that needs no password; otherwise throws with the line to run. */
export function ensurePackages(...groups: string[][]): void {
  if (process.platform !== 'linux') return;
  if (spawnSync('dpkg-query', ['--version']).status !== 0) {
    console.log(`If something is missing, install your system's counterparts of: ${groups.flat().join(' ')}`);
    return;
  }
  const missing = groups.flat().filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  const isRoot = process.getuid?.() === 0;
  if (!isRoot && spawnSync('sudo', ['-n', 'true']).status !== 0) {
    throw new Error(
      `Some system packages are missing. Install them with:\n  sudo apt-get install ${missing.map(nameHere).join(' ')}`,
    );
  }
  console.log(`Installing system packages: ${missing.join(' ')}`);
  const apt = (...rest: string[]): string =>
    run(isRoot ? 'env' : 'sudo', ['DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', '-y', ...rest]);
  apt('update');
  apt('install', '--no-install-recommends', ...missing.map(nameHere));
}
