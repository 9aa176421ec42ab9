import type { Output } from '../../platform/parts/output';
import type { Plan } from '../shared/plan';
import type { SharedInput } from '../shared/shared-input';
import type { SharedState } from '../shared/shared-state';
import { ClickSettler } from './click-settler';
import { ConfinementCheck } from './confinement-check';
import { Pacer } from './pacer';
import { PauseCheck } from './pause-check';
import { Player } from './player';
import { PointerMotion } from './pointer-motion';
import { Pointing } from './pointing';
import { PressTimer } from './press-timer';
import { Sleeper } from './sleeper';
import { TickClock } from './tick-clock';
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
  /** Between runs: forgets what the last one learnt, and stops the system from sending us events. */
  reset(): void;
  pointing: Pointing;
  waiter: Waiter;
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
  const motion = new PointerMotion(state.progress, output);
  const waiter = new Waiter(
    state,
    output,
    new Sleeper(state.workers, index),
    pauses,
    motion,
    currentPlan,
    announce,
  );
  const pointing = new Pointing(state, output);
  const clock = new TickClock(output, waiter, pointing, sharedInput);
  const pacer = new Pacer(state.progress, output);
  const presses = new PressTimer(output, waiter, clock, motion);
  const settler = new ClickSettler(output, waiter, clock, pacer);
  const player = new Player({ state, output, waiter, clock, pointing, confinement, presses, settler, pacer });
  const loop = new TickLoop(state, output, waiter, player, pointing, sharedInput, pacer);
  const reset = (): void => {
    for (const part of [pauses, pacer, presses, settler]) part.reset();
  };
  return { loop, player, pointing, waiter, output, reset };
}
