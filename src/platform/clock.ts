// The first call loads a module, which would put each thread's clock out by the time that takes.
performance.now();
const origin = Number(process.hrtime.bigint()) / 1e6 - performance.now();

/** Monotonic milliseconds: the same in every thread, and unmoved when someone sets the time of day. */
export function now(): number {
  return origin + performance.now();
}
