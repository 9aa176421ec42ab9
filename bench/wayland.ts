import { createRequire } from 'node:module';
import { join } from 'node:path';
import { nodeInDebian13, prepareDebian13 } from '../build/debian13';
import { CLI, ROOT } from '../build/paths';
import { ensurePackages, PACKAGES } from '../build/system-packages';
import { Stage } from '../test/rig/stage';
import { startGnome } from '../test/rig/wayland/gnome';
import { startKwin } from '../test/rig/wayland/kwin';
import { type Desktop, waylandWitness } from '../test/rig/wayland/session';
import { startSway } from '../test/rig/wayland/sway';
import { median, rateOf, report } from './figures';
import { stopTimes, timedRunOn } from './wayland-run';

/** Where the desktop has no hotkeys, F8 runs `staccato toggle`, and how fast that starts depends on the installation. */
const TOGGLES = {
  '.deb': ['perl', join(ROOT, 'build/linux/toggle.pl')],
  Node: [process.execPath, CLI, 'toggle'],
};

const DESKTOPS: Record<string, (stage: Stage) => Promise<Desktop>> = { KWin: startKwin };
for (const [name, toggle] of Object.entries(TOGGLES)) {
  DESKTOPS[`GNOME, ${name}`] = async (stage) => {
    const gnome = await startGnome(stage);
    await gnome.bindF8(toggle.join(' '));
    return gnome;
  };
  DESKTOPS[`sway, ${name}`] = (stage) => startSway(stage, { toggle });
}

async function measure(name: string, stage: Stage, { user, allow }: Desktop): Promise<void> {
  const witness = await waylandWitness(stage, user);
  await allow(witness, () => stage.run());
  const run = timedRunOn(stage, user, witness);
  for (const rate of [10, 100, 200]) {
    const { presses } = await run({ rate }, 4000);
    report(`${name}: error at ${rate}/s`, 100 * (rateOf(presses) / rate - 1), '%', { atMost: 1 });
  }
  report(`${name}: top rate`, rateOf((await run({ rate: 'max' }, 4000)).presses), '/s');
  for (const rate of [200, 'max'] as const)
    report(`${name}, at ${rate}: F8 to last click`, median(await stopTimes(run, rate)), 'ms', { atMost: 50 });
}

export async function libei(): Promise<void> {
  prepareDebian13();
  if ((await nodeInDebian13('--import', 'tsx', 'bench/libei.ts')) !== 0)
    throw new Error('The libei section failed.');
}

export async function wayland(): Promise<void> {
  ensurePackages(PACKAGES.wayland, PACKAGES.kdeWayland, PACKAGES.gnome);
  // sway's user has the product's own virtual devices, which load koffi as its CommonJS bundle does.
  Object.assign(globalThis, { require: createRequire(import.meta.url) });
  for (const [name, start] of Object.entries(DESKTOPS)) {
    const stage = new Stage();
    try {
      await measure(name, stage, await start(stage));
    } finally {
      await stage.close();
    }
  }
}
