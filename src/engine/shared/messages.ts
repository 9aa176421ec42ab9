import type { BackendName, OutputEvent } from '../../platform/parts/output';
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

/** From a worker to the main thread. `changed` is about the status, and `relay` carries a batch to be sent. */
export type WorkerMessage =
  | { type: 'ready' }
  | { type: 'changed' }
  | { type: 'ended'; message: string }
  | { type: 'relay'; events: OutputEvent[] };
