// Looked up once: the global is a getter, and a worker reads the clock many times for each click.
const { performance } = globalThis;
// The first call loads a module, which would put each thread's clock out by the time that takes.
performance.now();
const origin = Number(process.hrtime.bigint()) / 1e6 - performance.now();

/** Monotonic milliseconds: the same in every thread, and unmoved when someone sets the time of day. */
export function now(): number {
  return origin + performance.now();
}

/** Holds up the whole thread. */
export function blockFor(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}
