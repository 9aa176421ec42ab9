import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';

/** The same memory in every thread, provided that the main thread asks for it before it starts the others. */
export function processMemory(name: string, bytes: number): SharedArrayBuffer {
  const memory = (getEnvironmentData(name) as SharedArrayBuffer | undefined) ?? new SharedArrayBuffer(bytes);
  setEnvironmentData(name, memory);
  return memory;
}
