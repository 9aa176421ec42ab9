import { renameSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { CLI } from '../build/paths';
import type { Status } from '../src/control/status';
import { appCommand, startTray, startWindowManager } from '../test/rig/app';
import type { Program } from '../test/rig/program';
import { Stage } from '../test/rig/stage';
import { until } from '../test/rig/until';
import type { Seen, Witness } from '../test/rig/witness';

export const KINDS = ['terminal', 'desktop'] as const;

export interface Bench {
  stage: Stage;
  witness: Witness;
}

export async function openBench(size?: string, witnessArea = [200, 100, 1000, 600]): Promise<Bench> {
  const stage = await new Stage().openDisplay(size);
  for (const signal of ['SIGINT', 'SIGTERM'])
    process.on(signal, () => void stage.close().then(() => process.exit(1)));
  await stage.openBus();
  await startWindowManager(stage);
  await startTray(stage);
  const witness = await stage.witness(witnessArea);
  const [x = 0, y = 0, width = 0, height = 0] = witnessArea;
  witness.tell(`move ${x + 0.4 * width} ${y + height / 2}`);
  return { stage, witness };
}

/** A running Staccato, of either kind, driven as a user would: by its profile's file and by F8. */
export class Subject {
  private constructor(
    private readonly bench: Bench,
    readonly program: Program,
  ) {}

  static async open(bench: Bench, kind: (typeof KINDS)[number], profile: object = {}): Promise<Subject> {
    bench.stage.write('config/profiles/Default.json', profile);
    const command =
      kind === 'desktop'
        ? [...appCommand(), '--at-login']
        : [process.execPath, CLI, 'run', '--json', '--profile', 'Default'];
    return new Subject(bench, await bench.stage.spawn(command).says(/ready/));
  }

  status(): Promise<Status> {
    return this.bench.stage.ask('status');
  }

  async set(profile: object): Promise<void> {
    const { stage } = this.bench;
    renameSync(stage.write('next.json', profile), `${stage.home}/profiles/Default.json`);
    // The edit's time limit, which also lets new workers start.
    await delay(1000);
  }

  /** One run. Without a limit in the profile, `stopsByKey` ends it. Returns the presses that arrived. */
  async run(ms: number, stopsByKey = true): Promise<Seen[]> {
    const { witness } = this.bench;
    await witness.forget();
    witness.tap('F8');
    await delay(ms);
    if (stopsByKey) witness.tap('F8');
    await delay(60);
    await until('the run to end', async () => (await this.status()).state === 'idle');
    await witness.held();
    return witness.all('down');
  }

  async close(): Promise<void> {
    this.program.signal('SIGTERM');
    await this.program.exited;
  }
}
