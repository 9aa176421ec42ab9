import { Worker } from 'node:worker_threads';
import { now } from '../../platform/clock';
import { causeOf } from '../../profile/errors';
import { logLine } from '../../storage/log';
import type { Words } from '../../text/words';
import { say } from '../../text/words';
import type { PlanMessage, WorkerMessage, WorkerSetup } from '../shared/messages';
import type { Plan } from '../shared/plan';
import type { SharedState } from '../shared/shared-state';

/** More deaths than this in ten seconds means that replacing workers does not help. */
const MOST_RECENT_DEATHS = 16;
const RECENT_MS = 10_000;
const ENDED = say('run.itWasEnded');

export interface WorkerPoolEvents {
  message(message: WorkerMessage): void;
  /** If the worker had the turn, this must release whatever it may have held. No other worker sends until then. */
  died(cause: Words, hadTurn: boolean): Promise<void>;
  /** Workers cannot be kept alive. */
  broken(cause: Words): void;
}

/** Keeps the wanted number of worker threads alive and supplied with the current plan. */
export class WorkerPool {
  private readonly workers = new Map<number, Worker>();
  private latest: PlanMessage | undefined;
  private deaths: number[] = [];
  private waiting: (() => void)[] = [];
  private isBroken = false;

  constructor(
    private readonly script: string,
    private readonly setup: Pick<WorkerSetup, 'backend' | 'laneId'>,
    private readonly state: SharedState,
    private readonly events: WorkerPoolEvents,
  ) {}

  load(plan: Plan, workers: number): void {
    this.latest = { version: this.state.workers.planVersion + 1, plan };
    for (const worker of this.workers.values()) worker.postMessage(this.latest);
    this.state.workers.planVersion = this.latest.version;
    this.state.workers.wanted = workers;
    this.revive();
  }

  /** Starts the workers that are missing, also after the pool has given up. */
  revive(): void {
    this.isBroken = false;
    for (let index = 0; index < this.state.workers.wanted; index++)
      if (!this.workers.has(index)) this.spawn(index);
  }

  /** Resolves when every wanted worker is ready, or the pool has given up. */
  ready(): Promise<void> {
    return new Promise((resolve) => {
      this.waiting.push(resolve);
      this.wakeWaiting();
    });
  }

  /** Resolves when every worker has tidied up and ended, also those of a pool that has given up. */
  async close(): Promise<void> {
    this.state.workers.wanted = 0;
    while (this.workers.size > 0) await new Promise<void>((resolve) => this.waiting.push(resolve));
  }

  private wakeWaiting(): void {
    const wanted = this.state.workers.wanted;
    const isReady =
      this.workers.size === wanted &&
      [...this.workers.keys()].every((index) => this.state.workers.isAlive(index));
    if (isReady || this.isBroken) for (const resolve of this.waiting.splice(0)) resolve();
  }

  private spawn(index: number): void {
    if (!this.latest) return;
    const workerData: WorkerSetup = {
      buffer: this.state.buffer,
      index,
      ...this.setup,
      firstPlan: this.latest,
    };
    const worker = new Worker(this.script, { workerData, resourceLimits: { maxYoungGenerationSizeMb: 1 } });
    let cause: Words = ENDED;
    this.workers.set(index, worker);
    worker.on('message', (message: WorkerMessage) => {
      if (message.type === 'ready') this.wakeWaiting();
      else this.events.message(message);
    });
    worker.on('error', (error) => {
      cause = causeOf(error);
    });
    worker.on(
      'exit',
      (code) =>
        void this.replace(index, code === 0 && !this.state.workers.isAlive(index) ? undefined : cause),
    );
  }

  private async replace(index: number, causeOfDeath: Words | undefined): Promise<void> {
    const hadStarted = this.state.workers.isAlive(index);
    this.state.workers.setAlive(index, false);
    if (causeOfDeath === ENDED) logLine('A worker was ended from outside');
    if (causeOfDeath && hadStarted) await this.events.died(causeOfDeath, this.state.workers.turn === index);
    this.workers.delete(index);
    this.state.workers.passTurn(index);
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
