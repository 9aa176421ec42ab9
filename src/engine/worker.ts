import { type MessagePort, parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { openOutput, openRelayedView } from '../platform/open-output';
import type { Output } from '../platform/parts/output';
import { ConfinementCheck } from './confinement';
import { Floor } from './floor';
import type { PlanMessage, WorkerMessage, WorkerSetup } from './messages';
import { PauseCheck } from './pause-check';
import type { Plan } from './plan';
import { Player } from './player';
import { Pointing } from './pointing';
import { RelayOutput } from './relay-output';
import { SharedState } from './shared-state';
import { Sleeper } from './sleeper';
import { TickLoop } from './tick-loop';
import { TrackedOutput } from './tracked-output';
import { Waiter } from './waiter';

const { buffer, index, seat, backend, first } = workerData as WorkerSetup;
const port = parentPort as MessagePort;
const post = (message: WorkerMessage): void => port.postMessage(message);
const state = new SharedState(buffer);

const receive = (): PlanMessage | undefined => receiveMessageOnPort(port)?.message;
let latest = first;

/** A plan is posted before its version is published, so it is always there to be read. */
function currentPlan(): Plan {
  while (latest.version < state.planVersion) latest = receive() ?? latest;
  return latest.plan;
}

const system: Output =
  openOutput(backend) ??
  new RelayOutput(openRelayedView(), (events) => state.relay(() => post({ type: 'relay', events })));
const output = new TrackedOutput(system, state);
const confinement = new ConfinementCheck(state, output);
const pauses = new PauseCheck(state, output, confinement);
const announce = (): void => post({ type: 'changed' });
const waiter = new Waiter(state, output, new Sleeper(state, index), pauses, currentPlan, announce);
const pointing = new Pointing(state, output, new Floor(seat));
const player = new Player(state, output, waiter, pointing, confinement);
const loop = new TickLoop(state, output, waiter, player, pointing);

state.setAlive(index, true);
post({ type: 'ready' });
for (;;) {
  const bell = state.bell(index);
  // Also while idle, so that old plans do not pile up in the port.
  currentPlan();
  if (state.isSettled) pauses.rest();
  if (state.turn === index && !state.isSettled) {
    const ending = loop.takeTurn();
    if (ending) {
      pauses.rest();
      state.settle();
      post({ type: 'ended', ...ending });
    } else state.passTurn(index);
    if (index >= state.workersWanted) break;
  } else if (index >= state.workersWanted) break;
  else state.sleep(index, bell, state.turn === index && state.isSettled ? system.tidyUp() : undefined);
}
while (state.isSettled) {
  const leftMs = system.tidyUp();
  if (leftMs === undefined) break;
  state.sleep(index, state.bell(index), leftMs);
}
state.setAlive(index, false);
state.passTurn(index);
system.close();
