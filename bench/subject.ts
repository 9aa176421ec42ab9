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
const STOP_SIGNALS = ['SIGINT', 'SIGTERM'];

export interface Bench {
  stage: Stage;
  witness: Witness;
}

/** Gives `measure` a stage of its own, and closes that afterwards, also on Ctrl+C. */
export async function onStage<Result>(measure: (stage: Stage) => Promise<Result>): Promise<Result> {
  const stage = new Stage();
  const interrupt = (): void => void stage.close().then(() => process.exit(1));
  for (const signal of STOP_SIGNALS) process.on(signal, interrupt);
  try {
    return await measure(stage);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, interrupt);
    await stage.close();
  }
}

export function onOwnDisplay(measure: (stage: Stage) => Promise<void>, size?: string): Promise<void> {
  return onStage(async (stage) => measure(await stage.openDisplay(size)));
}

/** A desktop with a window manager and a tray, and the pointer on the witness. */
export function onBench(
  measure: (bench: Bench) => Promise<void>,
  size?: string,
  witnessArea = [200, 100, 1000, 600],
): Promise<void> {
  return onOwnDisplay(async (stage) => {
    await stage.openBus();
    await startWindowManager(stage);
    await startTray(stage);
    const witness = await stage.witness(witnessArea);
    const [x = 0, y = 0, width = 0, height = 0] = witnessArea;
    witness.tell(`move ${x + 0.4 * width} ${y + height / 2}`);
    await measure({ stage, witness });
  }, size);
}

/** A running Staccato, of either kind, driven as a user would: by its profile's file and by F8. */
export class Subject {
  private constructor(
    private readonly bench: Bench,
    readonly program: Program,
  ) {}

  /** `second` is another profile, which is armed beside the first. */
  static async open(
    bench: Bench,
    kind: (typeof KINDS)[number],
    profile: object = {},
    second?: object,
  ): Promise<Subject> {
    bench.stage.write('config/profiles/Default.json', profile);
    if (second) bench.stage.write('config/profiles/Second.json', second);
    const also = second ? ['--also', 'Second'] : [];
    const command =
      kind === 'desktop'
        ? [...appCommand(), '--at-login']
        : [process.execPath, CLI, 'run', '--json', '--profile', 'Default', ...also];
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

  /** One run of this length. Returns the presses that arrived. */
  async run(ms: number, tapHotkey?: () => void): Promise<Seen[]> {
    return (await this.runDuring(() => delay(ms), tapHotkey)).presses;
  }

  /** One run, for as long as `measure` takes. */
  async runDuring<Result>(
    measure: () => Promise<Result>,
    tapHotkey = (): void => this.bench.witness.tap('F8'),
  ): Promise<{ presses: Seen[]; result: Result }> {
    const { witness } = this.bench;
    await witness.forget();
    tapHotkey();
    const result = await measure();
    tapHotkey();
    await delay(60);
    await until('the run to end', async () => (await this.status()).state === 'idle');
    await witness.held();
    return { presses: witness.all('down'), result };
  }

  async close(): Promise<void> {
    this.program.signal('SIGTERM');
    await this.program.exited;
  }
}
