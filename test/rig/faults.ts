import { join } from 'node:path';
import { CLI, ROOT } from '../../build/paths';
import type { Program } from './program';
import type { Stage } from './stage';
import { until } from './until';

export const FAULTS = join(ROOT, 'test/rig/fault-preload.cjs');
export const THREADS = join(ROOT, 'test/rig/threads-preload.cjs');

export async function runWithFaults(stage: Stage, flags: string): Promise<Program> {
  const program = stage.spawn([
    process.execPath,
    '--require',
    FAULTS,
    CLI,
    'run',
    '--json',
    ...flags.split(' '),
  ]);
  await program.event('ready');
  return program;
}

/** Resolves once the fault has struck. A block lasts until the file is emptied. */
export async function inject(stage: Stage, program: Program, fault: string): Promise<void> {
  const struck = (): number => program.stderr.split(`fault: ${fault}`).length;
  const before = struck();
  stage.write('fault', fault);
  await until(`the fault "${fault}"`, () => struck() > before);
}
