import { createRequire } from 'node:module';
import { cpus } from 'node:os';
import { prepareDisplayTests } from '../build/test-runner';

// The product loads some libraries with it, as a bundle can.
globalThis.require ??= createRequire(import.meta.url);

export async function prepare(): Promise<void> {
  if (process.platform !== 'linux') throw new Error('This needs Linux, for its private X display.');
  await prepareDisplayTests();
  console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.version}`);
}
