/* A worker thread. It sleeps until it has the turn in a run, plays ticks for that turn, and passes the turn on. */

import { type MessagePort, parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { openOutput, openRelayedView } from '../../platform/open-output';
import type { Output, OutputEvent } from '../../platform/parts/output';
import type { PlanMessage, WorkerMessage, WorkerSetup } from '../shared/messages';
import type { Plan } from '../shared/plan';
import { SharedInput } from '../shared/shared-input';
import { SharedState } from '../shared/shared-state';
import { RunEnded } from '../shared/stop-reasons';
import { assembleWorker } from './assemble';
import { RelayOutput } from './relay-output';

const { buffer, index, laneId, backend, firstPlan } = workerData as WorkerSetup;
const port = parentPort as MessagePort;
const post = (message: WorkerMessage): void => port.postMessage(message);
const state = new SharedState(buffer);

const receive = (): PlanMessage | undefined => receiveMessageOnPort(port)?.message;
let latest = firstPlan;

/** A plan is posted before its version is published, so it is always there to be read. */
function currentPlan(): Plan {
  while (latest.version < state.workers.planVersion) latest = receive() ?? latest;
  return latest.plan;
}

function relay(events: OutputEvent[]): void {
  // The main thread has stopped the run, with the real cause.
  if (!state.workers.blockUntilRelayed(() => post({ type: 'relay', events }))) throw new RunEnded('error');
}

const system: Output = openOutput(backend) ?? new RelayOutput(openRelayedView(), relay);
const { loop, reset } = assembleWorker({
  state,
  index,
  system,
  sharedInput: new SharedInput(laneId),
  currentPlan,
  announce: () => post({ type: 'changed' }),
});

state.workers.setAlive(index, true);
post({ type: 'ready' });
for (;;) {
  const wakeCount = state.workers.wakeCount(index);
  // An idle worker reads its messages too, so that old plans do not pile up in the port.
  currentPlan();
  if (state.isSettled) reset();
  if (state.workers.turn === index && !state.isSettled) {
    const ending = loop.takeTurn(() => index < state.workers.wanted);
    if (ending) {
      reset();
      state.progress.set('unreleased', ending.unreleased.length);
      state.settle();
      post({ type: 'ended', ...ending });
    } else state.workers.passTurn(index);
    if (index >= state.workers.wanted) break;
  } else if (index >= state.workers.wanted) break;
  else
    state.workers.blockUntilWoken(
      index,
      wakeCount,
      state.workers.turn === index && state.isSettled ? system.tidyUp() : undefined,
    );
}
// Typing may have changed the keyboard's layout, which must be undone before this thread ends.
while (state.isSettled) {
  const leftMs = system.tidyUp();
  if (leftMs === undefined) break;
  state.workers.blockUntilWoken(index, state.workers.wakeCount(index), leftMs);
}
state.workers.setAlive(index, false);
state.workers.passTurn(index);
system.close();
