import type { Output } from '../../platform/parts/output';
import type { Plan } from '../shared/plan';
import type { SharedInput } from '../shared/shared-input';
import type { SharedState } from '../shared/shared-state';
import { ConfinementCheck } from './confinement-check';
import { PauseCheck } from './pause-check';
import { Player } from './player';
import { Pointing } from './pointing';
import { Sleeper } from './sleeper';
import { TickLoop } from './tick-loop';
import { TrackedOutput } from './tracked-output';
import { Waiter } from './waiter';

interface Surroundings {
  state: SharedState;
  /** Which of the lane's workers this is. */
  index: number;
  system: Output;
  sharedInput: SharedInput;
  currentPlan(): Plan;
  /** Tells the main thread that the status has changed. */
  announce(): void;
}

export interface WorkerParts {
  loop: TickLoop;
  player: Player;
  pointing: Pointing;
  waiter: Waiter;
  pauses: PauseCheck;
  output: TrackedOutput;
}

/** Connects a worker's parts. It is apart from the entry point so that tests can run them on a simulated clock. */
export function assembleWorker({
  state,
  index,
  system,
  sharedInput,
  currentPlan,
  announce,
}: Surroundings): WorkerParts {
  const output = new TrackedOutput(system, state, sharedInput);
  const confinement = new ConfinementCheck(state, output);
  const pauses = new PauseCheck(state, output, confinement);
  const waiter = new Waiter(state, output, new Sleeper(state.workers, index), pauses, currentPlan, announce);
  const pointing = new Pointing(state, output);
  const player = new Player(state, output, waiter, pointing, confinement, sharedInput);
  const loop = new TickLoop(state, output, waiter, player, pointing, sharedInput);
  return { loop, player, pointing, waiter, pauses, output };
}
