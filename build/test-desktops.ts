import { nodeInDebian13, prepareDebian13 } from './debian13';
import { main, run } from './shell';
import { PACKAGES } from './system-packages';
import { prepareDisplayTests, runTests, vitestWords } from './test-runner';
import { prepareWindowsBuild } from './windows-build';

const HERE = ['desktop-app', 'desktops', 'long', 'programs'];
const IN_DEBIAN_13 = ['debian13'];

/** The script's arguments may narrow the tests to one of the two systems. */
function hasTests(projects: string[]): boolean {
  const [vitest = '', , ...rest] = vitestWords(projects);
  return run(process.execPath, [vitest, 'list', '--filesOnly', ...rest]).includes('.test.ts');
}

main(async () => {
  if (process.platform !== 'linux')
    throw new Error('The other desktops run on private displays, which need Linux.');
  const { wine, xfce, kde, wayland, kdeWayland, gnome, installers, games, scenes } = PACKAGES;
  await prepareDisplayTests(wine, xfce, kde, wayland, kdeWayland, gnome, installers, games, scenes);
  const needsDebian13 = hasTests(IN_DEBIAN_13);
  if (!needsDebian13 || hasTests(HERE)) {
    await prepareWindowsBuild();
    const code = await runTests(...HERE);
    // Going on would bury the failure under the next system's output, and a CI log is often cut to its end.
    if (code !== 0 && needsDebian13) console.error('The tests in Debian 13 run once those above pass.');
    if (code !== 0 || !needsDebian13) return code;
  }
  prepareDebian13();
  return nodeInDebian13(...vitestWords(IN_DEBIAN_13));
});
