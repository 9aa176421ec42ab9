// Preloaded into the product to make things go wrong inside it, as told by the file "fault" in its folder.
const { existsSync, readFileSync, writeFileSync, writeSync } = require('node:fs');
const threads = require('node:worker_threads');

const wanted = () => (existsSync('fault') ? readFileSync('fault', 'utf8') : '');

function listen() {
  const workers = [];
  let killsNext = false;
  threads.Worker = class extends threads.Worker {
    constructor(script, options) {
      super(script, options);
      workers.push({ worker: this, ...options.workerData });
      if (killsNext) this.terminate().then(() => writeSync(2, 'second death\n'));
      killsNext = false;
    }

    postMessage(message) {
      if (message.type === 'arm') this.lastArming = message;
      super.postMessage(message);
    }
  };
  const endWhere = (isIt) => workers.filter(isIt).map(({ worker }) => worker.terminate());
  const FAULTS = {
    block() {
      while (wanted() === 'block') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    },
    throw() {
      throw new Error('a planted fault');
    },
    reject: () => void Promise.reject(new Error('a planted fault')),
    exit: () => process.exit(3),
    // The first word of the shared state says which worker has the turn.
    'kill sender': () => endWhere(({ index, buffer }) => buffer && index === new Int32Array(buffer)[0]),
    'kill workers': () => endWhere(({ index }) => index !== undefined),
    'kill two in a row'() {
      killsNext = true;
      FAULTS['kill sender']();
    },
    'kill sight': () =>
      endWhere(({ buffer, index, source }) => buffer && index === undefined && source === undefined),
    'kill listener': () => endWhere(({ source }) => source !== undefined),
    // It then learns of a lost display from a request of its own, and not from the event loop.
    'keep listener asking'() {
      const { worker } = workers.find(({ source }) => source !== undefined);
      const ask = () => worker.postMessage(worker.lastArming);
      worker.on('message', ({ type }) => type === 'armed' && ask());
      for (let ahead = 0; ahead < 500; ahead++) ask();
    },
  };
  setInterval(() => {
    const name = wanted();
    if (!FAULTS[name]) return;
    if (name !== 'block') writeFileSync('fault', '');
    writeSync(2, `fault: ${name}\n`);
    FAULTS[name]();
  }, 20).unref();
}

if (threads.isMainThread) listen();
