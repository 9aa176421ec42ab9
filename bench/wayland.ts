import { join } from 'node:path';
import { nodeInDebian13, prepareDebian13 } from '../build/debian13';
import { CLI, ROOT } from '../build/paths';
import { ensurePackages, PACKAGES } from '../build/system-packages';
import type { Stage } from '../test/rig/stage';
import { startGnome } from '../test/rig/wayland/gnome';
import { startKwin } from '../test/rig/wayland/kwin';
import { type Desktop, waylandWitness } from '../test/rig/wayland/session';
import { startSway } from '../test/rig/wayland/sway';
import { rateErrorOf, rateOf } from './figures';
import { median, report } from './results';
import { onStage } from './subject';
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
    report(`${name}: error at ${rate}/s`, rateErrorOf(presses, rate), '%', { within: 1 });
  }
  report(`${name}: top rate`, rateOf((await run({ rate: 'max' }, 4000)).presses), '/s');
  for (const rate of [200, 'max'] as const)
    report(`${name}, at ${rate}: F8 to last click`, median(await stopTimes(run, rate)), 'ms', { atMost: 50 });
}

/** It runs and prints inside another system. Returns whether it met its aims. */
export async function libei(runs: number): Promise<boolean> {
  prepareDebian13();
  return (await nodeInDebian13('--import', 'tsx', 'bench/libei.ts', String(runs))) === 0;
}

export async function wayland(): Promise<void> {
  ensurePackages(PACKAGES.wayland, PACKAGES.kdeWayland, PACKAGES.gnome);
  for (const [name, start] of Object.entries(DESKTOPS))
    await onStage(async (stage) => measure(name, stage, await start(stage)));
}
