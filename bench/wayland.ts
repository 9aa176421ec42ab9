import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { CLI, ROOT } from '../build/paths';
import { ensurePackages, PACKAGES } from '../build/system-packages';
import { now } from '../src/platform/clock';
import type { Patch } from '../src/profile/fields';
import { Stage } from '../test/rig/stage';
import { until } from '../test/rig/until';
import { startGnome } from '../test/rig/wayland/gnome';
import { startKwin } from '../test/rig/wayland/kwin';
import { type Desktop, tap, waylandWitness } from '../test/rig/wayland/session';
import { startSway } from '../test/rig/wayland/sway';
import type { Seen } from '../test/rig/witness';
import { median, rateOf, report, timeAt } from './figures';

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
  /** Returns the presses, and the time from F8 to the last release. */
  const run = async (patch: Patch, ms: number): Promise<[Seen[], number]> => {
    await stage.ask('set', patch);
    await witness.forget();
    await stage.ask('start');
    await delay(ms);
    const stoppedAt = now();
    await tap(user, 'F8');
    await until('the run to end', async () => (await stage.ask('status')).state === 'idle');
    await delay(100);
    await witness.held();
    return [witness.all('down'), Math.max(0, timeAt(witness.all('up'), -1) - stoppedAt)];
  };

  for (const rate of [10, 100, 200]) {
    const [presses] = await run({ rate }, 4000);
    report(`${name}: error at ${rate}/s`, 100 * (rateOf(presses) / rate - 1), '%', { atMost: 1 });
  }
  report(`${name}: top rate`, rateOf((await run({ rate: 'max' }, 4000))[0]), '/s');
  for (const rate of [200, 'max']) {
    const times: number[] = [];
    for (let round = 0; round < 9; round++) times.push((await run({ rate }, 300))[1]);
    report(`${name}, at ${rate}: F8 to last click`, median(times), 'ms', { atMost: 50 });
  }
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
