/** This process outlives its child, which may have a button to release. Plain JavaScript, for bootstrap.js. */
export function passSignalsOn(child) {
  // A Windows console tells the child itself, and `kill` there would end it on the spot.
  const isWindows = process.platform === 'win32';
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', ...(isWindows ? ['SIGBREAK'] : [])])
    process.on(signal, () => isWindows || child.kill(signal));
}
