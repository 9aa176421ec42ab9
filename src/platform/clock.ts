// A worker reads the clock dozens of times for each click, and every call counts. The global `process` is a getter, so
// it is looked up once. `uptime` is one native call, where `performance.now` is four calls.
const { process } = globalThis;
const origin = Number(process.hrtime.bigint()) / 1e6 - process.uptime() * 1000;

/** Monotonic milliseconds: the same in every thread, and unmoved when someone sets the time of day. */
export function now(): number {
  return origin + process.uptime() * 1000;
}

/** Holds up the whole thread. */
export function blockFor(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}
