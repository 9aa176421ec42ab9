import { chownSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { expect } from 'vitest';
import { anyElectron } from '../../build/electron';
import { buildInstallers } from '../../build/installers';
import { ROOT } from '../../build/paths';
import { visibleWindows } from '../rig/app';
import { expectClicks, test } from '../rig/fixtures';
import { expectSelfTestToPass } from '../rig/self-test';

const NOBODY = 65_534;
/** dpkg then changes throwaway layers over the system's folders, which only this test's processes see. */
const OVERLAYS = `mkdir layers; mount -t tmpfs none layers
for name in usr opt etc var; do
  mkdir layers/$name layers/$name-work
  mount -t overlay overlay -o lowerdir=/$name,upperdir=layers/$name,workdir=layers/$name-work /$name
done; echo mounted; exec sleep infinity`;

const isRoot = process.getuid() === 0;
if (!isRoot)
  console.warn('NOT TESTED: installing the .deb needs root. Run `npm test` as root to include it.');

test.runIf(isRoot)(
  'the .deb installs, clicks for an ordinary user with the sandbox on, and is removed; so is the .rpm',
  { timeout: 400_000 },
  async ({ x11 }) => {
    const electron = await anyElectron();
    const [deb, rpm] = await buildInstallers(electron);
    expect(deb.includes('testbuild')).toBe(electron.isStandIn);
    const contents = x11.exec('dpkg-deb', '--contents', deb);
    expect(contents.match(/[^/]+\/[^/]+\.node$/gm).sort()).toEqual([
      'Release/libnut.node',
      'linux-x64/uiohook-napi.node',
      'linux_x64/koffi.node',
    ]);
    for (const file of [
      'applications/app.staccato.Staccato.desktop',
      '256x256/apps/staccato.png',
      'apparmor-profile',
      'THIRD-PARTY-LICENCES.txt',
      'LGPL-3.0.txt',
    ])
      expect(contents).toContain(file);
    const fuses = await getCurrentFuseWire(join(ROOT, 'release/linux-unpacked/staccato-app'));
    const states = [
      'RunAsNode',
      'EnableNodeOptionsEnvironmentVariable',
      'EnableNodeCliInspectArguments',
      'OnlyLoadAppFromAsar',
    ].map((name) => fuses[FuseV1Options[name]]);
    expect(String.fromCharCode(...states)).toBe('0001');

    const system = await x11.spawn(['unshare', '-m', 'sh', '-ec', OVERLAYS]).says(/mounted/);
    const asRoot = (...words) =>
      x11.spawn(['nsenter', '-m', '-t', String(system.pid), ...words], {
        env: { PATH: '/usr/sbin:/usr/bin:/sbin:/bin' },
      });
    const asUser = (...words) =>
      asRoot('setpriv', `--reuid=${NOBODY}`, `--regid=${NOBODY}`, '--clear-groups', ...words);
    expect(await asRoot('dpkg', '--install', deb).result()).toMatchObject({ code: 0 });

    const home = join(x11.folder, 'user');
    mkdirSync(home);
    chownSync(home, NOBODY, NOBODY);
    Object.assign(x11.env, { HOME: home, XDG_RUNTIME_DIR: home, STACCATO_HOME: '' });
    const witness = await x11.witness([0, 0, 200, 200]);
    witness.tell('move 100 100', 'badge 22cc55 20 20');
    expect(await asUser('staccato', 'find', '--colour', '#ffffff').result()).toMatchObject({
      stdout: expect.stringContaining('32,32'),
    });
    expect(await asUser('staccato', 'toggle').result()).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('not running'),
    });
    expect(await asUser('staccato', 'run', '--now', '--count', '7', '--rate', '25').result()).toMatchObject({
      code: 0,
      stderr: '',
    });
    await expectClicks(witness, 7);
    await witness.forget();

    const app = await asUser('staccato').says(/is ready/);
    await expect.poll(() => visibleWindows(x11).map(({ name }) => name)).toContain('Staccato');
    const renderer = x11
      .exec('pgrep', '-g', String(app.pid), '-f', 'type=(renderer|zygote)')
      .trim()
      .split('\n')
      .at(-1);
    expect(readFileSync(`/proc/${renderer}/status`, 'utf8')).toMatch(/^Seccomp:\s+2$/m);
    witness.tap('F8');
    await witness.receives(5);
    // The quick path alone: 75 would mean that it had not found the socket.
    const stopped = await asUser('perl', '/usr/share/staccato/toggle.pl').result();
    expect(stopped).toMatchObject({ code: 0, stdout: expect.stringContaining('a command stopped it') });
    await expectClicks(witness, Number(/(\d+) clicks/.exec(stopped.stdout)[1]));
    app.signal('SIGTERM');
    expect(await app.exited).toBe(0);

    const leftOver = async () =>
      (await asRoot('find', '/opt', '/usr/bin', '/usr/share', '/etc', '-iname', '*staccato*').result())
        .stdout;
    expect(await asRoot('dpkg', '--remove', 'staccato').exited).toBe(0);
    expect(await leftOver()).toBe('');

    // Debian's rpm knows of no installed package, so the libraries that it requires are looked up here instead.
    const rpmAsRoot = (...words) => asRoot('rpm', '--dbpath', '/var/lib/rpm', ...words).result();
    const requires = (await rpmAsRoot('--query', '--package', '--requires', rpm)).stdout.match(/^lib[^(]+/gm);
    const libraries = (await asRoot('ldconfig', '-p').result()).stdout;
    expect(requires.filter((name) => !libraries.includes(`${name} `))).toEqual([]);
    expect(await rpmAsRoot('--install', '--nodeps', '--force-debian', rpm)).toMatchObject({ code: 0 });
    expect((await asRoot('stat', '-c', '%a %U', '/opt/Staccato/chrome-sandbox').result()).stdout).toBe(
      '4755 root\n',
    );
    await expectSelfTestToPass(asUser('staccato', '--self-test'));
    expect(await rpmAsRoot('--erase', '--force-debian', 'staccato')).toMatchObject({ code: 0 });
    expect(await leftOver()).toBe('');
  },
);
