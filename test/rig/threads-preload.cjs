// Preloaded into the product. It says how many threads were still at work when the process exited.
const { writeSync } = require('node:fs');
const threads = require('node:worker_threads');

const working = new Set();

class CountedWorker extends threads.Worker {
  constructor(script, options) {
    const isBroken = String(options.workerData.index) === process.env.BROKEN_WORKER;
    super(isBroken ? `${script}.missing.cjs` : script, options);
    working.add(this);
    this.on('exit', () => working.delete(this));
    // The listener's last word, after which it calls nothing.
    this.on('message', ({ type }) => type === 'closed' && working.delete(this));
  }
}

if (threads.isMainThread) {
  threads.Worker = CountedWorker;
  process.on('exit', () => writeSync(2, `threads at work: ${working.size}\n`));
}
