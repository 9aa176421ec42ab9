import { ensurePackages, PACKAGES } from '../build/system-packages';
import { openSightPage } from '../test/rig/sight-page';
import { meterCpu } from './figures';
import { report } from './results';
import { onOwnDisplay } from './subject';

const PASSES = 3;
const PATH_PX = 1050;

/** A sprite of 64 pixels crosses a page in Chromium, which counts a click only if it both begins and ends on it. */
export async function moving(): Promise<void> {
  ensurePackages(PACKAGES.scenes);
  await onOwnDisplay(async (stage) => {
    const chromium = await openSightPage(stage);
    for (const isLively of [false, true]) {
      await chromium.showGame(isLively);
      const name = isLively ? 'turning, pulsing and fading on moving grass, loosely' : 'a sprite';
      const program = await stage.run(`--now --image it.png${isLively ? ' --loose' : ''}`);
      for (const speed of [300, 600]) {
        await chromium.untilWaiting();
        await chromium.page.evaluate('clicks = []');
        const ms = (1000 * PATH_PX) / speed;
        for (let pass = 0; pass < PASSES; pass++) await chromium.appear({ top: 300, speed, ms, isLively });
        const clicks = await chromium.clicks();
        report(
          `${name}, at ${speed} px/s: clicks on it`,
          (100 * clicks.filter(Boolean).length) / clicks.length,
          '%',
        );
        report(
          '  clicks, of those that 10 a second allows',
          (100 * clicks.length) / ((PASSES * ms) / 100),
          '%',
        );
      }
      if (isLively) {
        const cpu = meterCpu(program.pid);
        await chromium.appear({ top: 900, speed: 0, ms: 15_000, isLively });
        report('a loose search that finds nothing while all moves', cpu().percent, '%', { atMost: 30 });
      }
      program.end();
      await program.exited;
    }
  });
}
