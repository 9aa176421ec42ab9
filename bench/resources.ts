import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { anyElectron, electronCommand } from '../build/electron';
import { ROOT } from '../build/paths';
import { host } from '../src/platform/host';
import { visibleWindows } from '../test/rig/app';
import { inject, runWithFaults } from '../test/rig/faults';
import { until } from '../test/rig/until';
import { memoryMb, meterCpu, stopLatencyMs } from './figures';
import { median, report } from './results';
import { type Bench, KINDS, Subject } from './subject';

async function timed(action: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

export async function memory(bench: Bench): Promise<void> {
  const command = [
    ...electronCommand(await anyElectron(), join(ROOT, 'bench/bare-electron'), 'bare'),
    ...host.sandboxFlags(),
  ];
  // GTK's OpenGL probe comes and goes between launches. Without it, the baseline is at its smallest.
  const bare = await bench.stage.spawn(command, { env: { GDK_GL: 'disable' } }).says(/ready/);
  await delay(5000);
  const bareMb = memoryMb(bare.pid);
  report('a bare Electron tray app', bareMb, 'MB');
  bare.end();
  await bare.exited;

  for (const kind of KINDS) {
    const subject = await Subject.open(bench, kind, { rate: 1000 });
    await subject.run(3000);
    const mb = memoryMb(subject.program.pid);
    report(`${kind}, memory after a run`, mb, 'MB', kind === 'terminal' ? { atMost: 80 } : undefined);
    if (kind === 'desktop') report("  of a bare Electron tray app's", mb / bareMb, '×', { atMost: 1.1 });
    // V8 tidies its heaps for a while after work.
    await delay(15_000);
    const cpu = meterCpu(subject.program.pid);
    await delay(10_000);
    const { percent, wakeUps } = cpu();
    report(`${kind}, idle share of a core`, percent, '%', { atMost: 0.2 });
    report(`${kind}, idle wake-ups`, wakeUps, '/s');
    if (kind === 'desktop') await reportWindowMemory(bench, subject);
    await subject.close();
  }
}

async function reportWindowMemory({ stage, witness }: Bench, { program }: Subject): Promise<void> {
  await stage.staccato().exited;
  const { id } = await until('the window', () =>
    visibleWindows(stage).find(({ name }) => name === 'Staccato'),
  );
  await delay(3000);
  report('desktop, memory with the window open', memoryMb(program.pid), 'MB');
  stage.exec('xdotool', 'windowactivate', '--sync', id, 'key', 'alt+F4');
  await delay(10_000);
  report('desktop, memory once it is closed again', memoryMb(program.pid), 'MB');
  witness.tell('focus');
}

export async function startup(bench: Bench): Promise<void> {
  const { stage, witness } = bench;
  for (const kind of KINDS) {
    const times = [];
    for (let round = 0; round < 5; round++) {
      const start = performance.now();
      const subject = await Subject.open(bench, kind);
      times.push(performance.now() - start);
      await subject.close();
    }
    report(`${kind}, launch to ready`, median(times), 'ms');
  }

  const program = await runWithFaults(stage, '--press hold');
  const toggles = {
    '`staccato toggle`': () => stage.staccato('toggle'),
    "the .deb's `staccato toggle`": () => stage.spawn(['perl', join(ROOT, 'build/linux/toggle.pl')]),
  };
  for (const [name, toggle] of Object.entries(toggles)) {
    const times = [];
    for (let round = 0; round < 10; round++) times.push(await timed(() => toggle().exited));
    report(name, median(times), 'ms', { atMost: 150 });
  }
  // The button is held, so its release always comes after the key.
  const stops = [];
  for (let round = 0; round < 5; round++) {
    await witness.forget();
    witness.tap('F8');
    await witness.receives(1);
    await inject(stage, program, 'block');
    witness.tap('F8');
    await witness.receives(1, 'up');
    stops.push(stopLatencyMs(witness));
    stage.write('fault', '');
    await until('the run to end', async () => (await stage.ask('status')).state === 'idle');
  }
  report('hotkey to the release, main thread blocked, worst of 5', Math.max(...stops), 'ms', { atMost: 100 });
  program.signal('SIGTERM');
  await program.exited;
}
