/* The sight thread. Only it loads the search and the code that reads the screen. */

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { SharedState } from '../engine/shared/shared-state';
import { causeOf, InputError } from '../profile/errors';
import type { Action } from '../profile/following';
import { logError } from '../storage/log';
import { Kernel } from '../vision/kernel';
import { Follower } from './following/follower';
import { survey, takeSnapshot } from './job';
import type { FromSight, Job, SightSetup, Source, ToSight } from './messages';
import { ScreenWatcher } from './screen-watcher';

const setup = workerData as SightSetup;
const port = parentPort as MessagePort;
const post = (message: FromSight, transfer?: ArrayBuffer[]): void => port.postMessage(message, transfer);
function fail(error: unknown): void {
  logError('The sight thread failed', error);
  post({ type: 'failed', message: causeOf(error), isBadInput: error instanceof InputError });
}
const kernel = new Kernel(readFileSync(join(__dirname, 'search.wasm')));

function serve(state: SharedState): void {
  const watcher = new ScreenWatcher(state, kernel, fail);
  let opening: Promise<unknown> | undefined;
  port.on('message', async (message: ToSight) => {
    if (message.type === 'load') {
      watcher.load(message);
      return post({ type: 'loaded' });
    }
    // A capture that is still opening closes itself once it has opened, so the thread must not end before that.
    opening = Promise.all([
      opening,
      watcher.watch(message.type === 'watch' ? message.source : undefined),
    ]).then(() => undefined);
    await opening;
    if (message.type === 'end') process.exit();
  });
}

async function follow(source: Source): Promise<void> {
  const follower = await Follower.open(kernel, source, fail);
  port.on('message', (action: Action) => {
    try {
      follower.note(action);
    } catch (error) {
      fail(error);
    }
    if (action.kind !== 'end') return;
    post({ type: 'marked', marks: follower.close() });
    port.close();
  });
  post({ type: 'loaded' });
}

async function work({ source, target }: Job): Promise<void> {
  const snapshot = Array.isArray(source) ? source : await takeSnapshot(source);
  const found = target ? survey(kernel, snapshot, target) : { matches: [] };
  post(
    { type: 'done', snapshot, ...found },
    snapshot.map(({ pixels }) => pixels.bytes.buffer as ArrayBuffer),
  );
}

if ('buffer' in setup) serve(new SharedState(setup.buffer));
else if ('follows' in setup) follow(setup.follows).catch(fail);
else work(setup).catch(fail);
