import { cpus } from 'node:os';
import { prepareDisplayTests } from '../build/test-runner';

export async function prepare(): Promise<void> {
  if (process.platform !== 'linux') throw new Error('This needs Linux, for its private X display.');
  await prepareDisplayTests();
  console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.version}`);
}
