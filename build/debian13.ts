/* A Debian 13 system in a folder, for the desktops that Debian 12 lacks: Plasma 6 and GNOME 48. */

import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { messageOf } from '../src/profile/errors';
import { compiled, compiledForWayland } from '../test/rig/compile';
import { ROOT } from './paths';
import { handOver, run } from './shell';
import { DEBIAN_13_PACKAGES, ensurePackages, PACKAGES } from './system-packages';

/** Outside the checkout, so that every clone shares it. It takes about 2.5 GB. */
const SYSTEM = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'staccato/debian13');
const INSTALLED_LIST = join(SYSTEM, 'installed-packages');
const ENTER = join(ROOT, 'build/linux/enter-system.sh');
/** With its own list of processes, all that was started inside ends with the command. Its mounts go with it too. */
const NAMESPACES = ['--mount', '--pid', '--fork', '--kill-child'];

const SETTINGS = {
  'etc/dpkg/dpkg.cfg.d/lean': `force-unsafe-io\n${['doc', 'man', 'help', 'locale'].map((name) => `path-exclude=/usr/share/${name}/*\n`).join('')}`,
  // Keeps packages from starting their services.
  'usr/sbin/policy-rc.d': '#!/bin/sh\nexit 101\n',
};

function whyItCannotRun(): string | undefined {
  if (process.getuid?.() !== 0) return 'that needs root';
  const canIsolate = spawnSync('unshare', [...NAMESPACES, '--net', 'true']).status === 0;
  return canIsolate ? undefined : 'that needs namespaces, which a container has only with --privileged';
}

/** It is made under another name, so that an interrupted attempt does not pass for a system. */
function bootstrap(): void {
  const unfinished = `${SYSTEM}.unfinished`;
  ensurePackages(PACKAGES.debian13);
  rmSync(unfinished, { recursive: true, force: true });
  mkdirSync(dirname(SYSTEM), { recursive: true });
  run('unshare', [...NAMESPACES, 'debootstrap', '--variant=minbase', 'trixie', unfinished]);
  for (const [name, text] of Object.entries(SETTINGS))
    writeFileSync(join(unfinished, name), text, { mode: 0o755 });
  renameSync(unfinished, SYSTEM);
}

function installPackages(): void {
  const inside = (...words: string[]): string =>
    run('unshare', [...NAMESPACES, 'bash', ENTER, SYSTEM, ROOT, process.execPath, ...words]);
  for (const name of ['etc/hosts', 'etc/resolv.conf'].filter((each) => existsSync(`/${each}`)))
    writeFileSync(join(SYSTEM, name), readFileSync(`/${name}`));
  const apt = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', '-y'];
  inside('dpkg', '--configure', '--pending');
  inside(...apt, 'update');
  inside(...apt, 'install', '--no-install-recommends', ...DEBIAN_13_PACKAGES);
  inside(...apt, 'clean');
  inside('dbus-uuidgen', '--ensure=/etc/machine-id');
}

/** Makes the system, or brings it up to date. Throws with the reason where that cannot be done. */
export function prepareDebian13(): void {
  const intro = 'Plasma 6 and GNOME 48 run in a Debian 13 system in a folder';
  const reason = whyItCannotRun();
  if (reason) throw new Error(`${intro}, and ${reason}.`);
  // The system has no compiler, and runs what this one builds.
  compiled('test/rig/witness.c');
  compiledForWayland('test/rig/wayland/witness.c');
  const wanted = DEBIAN_13_PACKAGES.join('\n');
  if (existsSync(INSTALLED_LIST) && readFileSync(INSTALLED_LIST, 'utf8') === wanted) return;
  console.log(`Setting up Debian 13 in ${SYSTEM}, which takes a few minutes, once...`);
  try {
    if (!existsSync(SYSTEM)) bootstrap();
    installPackages();
  } catch (error) {
    throw new Error(`${intro}, which could not be made: ${messageOf(error)}`);
  }
  writeFileSync(INSTALLED_LIST, wanted);
}

/** Runs Node with these words inside it, in this checkout, and with no network. */
export function nodeInDebian13(...words: string[]): Promise<number> {
  const node = process.execPath;
  const withLoopback = ['sh', '-c', 'ip link set lo up && exec "$@"', 'sh', node, ...words];
  return handOver('unshare', [...NAMESPACES, '--net', 'bash', ENTER, SYSTEM, ROOT, node, ...withLoopback]);
}
