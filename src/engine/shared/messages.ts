import type { BackendName, OutputEvent } from '../../platform/parts/output';
import type { Words } from '../../text/words';
import type { Plan } from './plan';

/** What a worker is started with. */
export interface WorkerSetup {
  buffer: SharedArrayBuffer;
  index: number;
  laneId: number;
  backend: BackendName;
  firstPlan: PlanMessage;
}

/** The only message from the main thread to a worker. */
export interface PlanMessage {
  version: number;
  plan: Plan;
}

export interface WorkerEnding {
  message: Words;
  /** The keys and buttons whose release the system did not confirm. */
  unreleased: string[];
}

/** From a worker to the main thread. `changed` is about the status, and `relay` carries a batch to be sent. */
export type WorkerMessage =
  | { type: 'ready' }
  | { type: 'changed' }
  | ({ type: 'ended' } & WorkerEnding)
  | { type: 'relay'; events: OutputEvent[] };
