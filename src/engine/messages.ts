import type { BackendName, OutputEvent } from '../platform/parts/output';
import type { Plan } from './plan';

export interface WorkerSetup {
  buffer: SharedArrayBuffer;
  index: number;
  seat: number;
  backend: BackendName;
  first: PlanMessage;
}

export interface PlanMessage {
  version: number;
  plan: Plan;
}

export type WorkerMessage =
  | { type: 'ready' }
  | { type: 'changed' }
  | { type: 'ended'; message: string }
  | { type: 'relay'; events: OutputEvent[] };
