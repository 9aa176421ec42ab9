import { main } from './shell';
import { PACKAGES } from './system-packages';
import { prepareDisplayTests, runTests } from './test-runner';
import { prepareWindowsBuild } from './windows-build';

main(async () => {
  if (process.platform !== 'linux')
    throw new Error('The other desktops run on private displays, which need Linux.');
  const { wine, xfce, kde, wayland, kdeWayland, gnome, installers, games } = PACKAGES;
  await prepareDisplayTests(wine, xfce, kde, wayland, kdeWayland, gnome, installers, games);
  await prepareWindowsBuild();
  return runTests('desktops', 'long', 'programs');
});
