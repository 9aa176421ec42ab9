import { Worker } from 'node:worker_threads';
import { now } from '../platform/clock';
import { messageOf } from '../profile/errors';
import type { PlanMessage, WorkerMessage, WorkerSetup } from './messages';
import type { Plan } from './plan';
import type { SharedState } from './shared-state';

/** More deaths than this in ten seconds means that replacing workers does not help. */
const MOST_RECENT_DEATHS = 16;
const RECENT_MS = 10_000;
const ENDED = 'it was ended';

export interface PoolEvents {
  message(message: WorkerMessage): void;
  /** Must release whatever the worker may have held, if it had the turn. No other sends until it resolves. */
  died(cause: string, hadTurn: boolean): Promise<void>;
  /** Workers cannot be kept alive. */
  broken(cause: string): void;
}

/** Keeps the wanted number of worker threads alive and supplied with the current plan. */
export class Pool {
  private readonly workers = new Map<number, Worker>();
  private latest: PlanMessage | undefined;
  private deaths: number[] = [];
  private waiting: (() => void)[] = [];
  private isBroken = false;

  constructor(
    private readonly script: string,
    private readonly setup: Pick<WorkerSetup, 'backend' | 'seat'>,
    private readonly state: SharedState,
    private readonly events: PoolEvents,
  ) {}

  load(plan: Plan, workers: number): void {
    this.latest = { version: this.state.planVersion + 1, plan };
    for (const worker of this.workers.values()) worker.postMessage(this.latest);
    this.state.planVersion = this.latest.version;
    this.state.workersWanted = workers;
    this.revive();
  }

  /** Starts the workers that are missing, also after the pool has given up. */
  revive(): void {
    this.isBroken = false;
    for (let index = 0; index < this.state.workersWanted; index++)
      if (!this.workers.has(index)) this.spawn(index);
  }

  /** Resolves when every wanted worker is ready, or the pool has given up. */
  ready(): Promise<void> {
    return new Promise((resolve) => {
      this.waiting.push(resolve);
      this.wakeWaiting();
    });
  }

  /** Lets the workers finish and tidy up. */
  close(): Promise<void> {
    this.state.workersWanted = 0;
    return this.ready();
  }

  private wakeWaiting(): void {
    const wanted = this.state.workersWanted;
    const isReady =
      this.workers.size === wanted && [...this.workers.keys()].every((index) => this.state.isAlive(index));
    if (isReady || this.isBroken) for (const resolve of this.waiting.splice(0)) resolve();
  }

  private spawn(index: number): void {
    if (!this.latest) return;
    const workerData: WorkerSetup = {
      buffer: this.state.buffer,
      index,
      ...this.setup,
      first: this.latest,
    };
    const worker = new Worker(this.script, { workerData, resourceLimits: { maxYoungGenerationSizeMb: 2 } });
    let cause = ENDED;
    this.workers.set(index, worker);
    worker.on('message', (message: WorkerMessage) => {
      if (message.type === 'ready') this.wakeWaiting();
      else this.events.message(message);
    });
    worker.on('error', (error) => {
      cause = messageOf(error);
    });
    worker.on(
      'exit',
      (code) => void this.replace(index, code === 0 && !this.state.isAlive(index) ? undefined : cause),
    );
  }

  private async replace(index: number, causeOfDeath: string | undefined): Promise<void> {
    const hadStarted = this.state.isAlive(index);
    this.state.setAlive(index, false);
    if (causeOfDeath && hadStarted) await this.events.died(causeOfDeath, this.state.turn === index);
    this.workers.delete(index);
    this.state.passTurn(index);
    if (causeOfDeath) {
      this.deaths = [...this.deaths.filter((time) => time > now() - RECENT_MS), now()];
      const cannotStart = !hadStarted && causeOfDeath !== ENDED;
      if (cannotStart || this.deaths.length > MOST_RECENT_DEATHS) {
        this.isBroken = true;
        this.events.broken(causeOfDeath);
      }
    }
    if (!this.isBroken) this.revive();
    this.wakeWaiting();
  }
}
