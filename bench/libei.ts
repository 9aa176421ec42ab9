/* Both routes through the RemoteDesktop portal, side by side. It runs inside the system of build/debian13.ts. */

import { setTimeout as delay } from 'node:timers/promises';
import { main } from '../build/shell';
import { now } from '../src/platform/clock';
import type { Stage } from '../test/rig/stage';
import { startGnome48 } from '../test/rig/wayland/gnome48';
import { SCRIPTING, startPlasma6 } from '../test/rig/wayland/plasma6';
import { type User, waylandWitness } from '../test/rig/wayland/session';
import { meterCpu, rateErrorOf, rateOf } from './figures';
import { inRuns, judge, median, report } from './results';
import { onStage } from './subject';
import { stopTimes, timedRunOn } from './wayland-run';

interface Started {
  user: User;
  /** A question that the compositor answers on the thread that also draws. */
  ask(): Promise<unknown>;
}

const DESKTOPS: Record<string, { aim: number; start(stage: Stage): Promise<Started> }> = {
  'Plasma 6': {
    aim: 5000,
    async start(stage) {
      const { user, bus } = await startPlasma6(stage);
      return { user, ask: () => bus.call(SCRIPTING, 'isScriptLoaded', 's', ['']) };
    },
  },
  'GNOME 48': {
    aim: 2000,
    async start(stage) {
      const { user, askShell, dialogs } = await startGnome48(stage);
      // Watching for dialogs keeps the Shell busy, so they are got over with first.
      const first = await stage.run();
      first.end();
      await first.exited;
      dialogs.isAnswering = false;
      return { user, ask: () => askShell('0') };
    },
  },
};

async function slowestAnswerMs(ask: Started['ask'], forMs: number): Promise<number> {
  let slowest = 0;
  for (const endAt = now() + forMs; now() < endAt; await delay(50)) {
    const askedAt = now();
    await ask();
    slowest = Math.max(slowest, now() - askedAt);
  }
  return slowest;
}

async function measure(desktop: string, aim: number, stage: Stage, { user, ask }: Started): Promise<void> {
  const run = timedRunOn(stage, user, await waylandWitness(stage, user));
  for (const backend of ['libei', 'portal']) {
    const name = `${desktop}, ${backend}`;
    const program = await stage.run(`--backend ${backend}`);
    const errorAt = async (rate: number): Promise<number> =>
      rateErrorOf((await run({ rate }, 4000)).presses, rate);
    report(`${name}: error at 100/s`, await errorAt(100), '%', { within: 0.1 });
    if (backend === 'libei') report(`${name}: error at ${aim}/s`, await errorAt(aim), '%', { within: 0.1 });
    const [{ presses }, slowest] = await Promise.all([
      run({ rate: 'max' }, 4000),
      slowestAnswerMs(ask, 4000),
    ]);
    report(`${name}: top rate`, rateOf(presses), '/s');
    report("  the desktop's slowest answer meanwhile", slowest, 'ms');
    const times = await stopTimes(run, 'max');
    report('  F8 to last click, median', median(times), 'ms', { atMost: 50 });
    report('  F8 to last click, worst', Math.max(...times), 'ms', { atMost: 50 });
    const cpu = meterCpu(program.pid);
    await run({ rate: 10 }, 4000);
    report(`${name}: share of a core at 10/s`, cpu().percent, '%');
    program.signal('SIGTERM');
    await program.exited;
  }
}

async function measureAll(): Promise<void> {
  for (const [name, { aim, start }] of Object.entries(DESKTOPS))
    await onStage(async (stage) => measure(name, aim, stage, await start(stage)));
}

main(async () => (judge(await inRuns(Number(process.argv[2]), measureAll)) ? 0 : 1));
