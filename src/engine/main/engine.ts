import { now } from '../../platform/clock';
import type { BackendName, OutputBounds, OutputEvent } from '../../platform/parts/output';
import { causeOf } from '../../profile/errors';
import type { Profile } from '../../profile/profile';
import { indexOfSpan } from '../../profile/sorted';
import { logError } from '../../storage/log';
import type { Words } from '../../text/words';
import { say } from '../../text/words';
import type { WorkerEnding, WorkerMessage } from '../shared/messages';
import { type CompiledTick, OP } from '../shared/operations';
import { SharedInput } from '../shared/shared-input';
import type { SharedState } from '../shared/shared-state';
import type { StopReason } from '../shared/stop-reasons';
import { describeAwaited } from './describe-awaited';
import { Planner, type Surroundings } from './planner';
import { WorkerPool } from './worker-pool';

/** The main thread's handle on the sight thread, which answers the workers' screen queries. */
export interface QueryAnswerer {
  onFailure: ((message: Words) => void) | undefined;
  load(tick: Pick<CompiledTick, 'id' | 'queries'>, pictures: string[], avoidsOwnWindows: boolean): void;
  /** The screen is watched only during a run. */
  setRunning(isRunning: boolean): void;
  ready(): Promise<void>;
  close(): Promise<void>;
}

export interface EngineHost {
  sight: QueryAnswerer;
  /** From 1, and different for each engine in the process. */
  laneId: number;
  backend: BackendName;
  bounds: OutputBounds;
  beginRun(): void;
  endRun(): void;
  /** Sends a worker's batch, for a back end that sends from the main thread. */
  relay(events: OutputEvent[]): Promise<void>;
  /** Releases, from the main thread, what a worker could not. If that fails too, the result is a warning for the user. */
  releaseKnown(inputs: string[]): Promise<Words | undefined>;
  /** The same for whatever a worker that has died may have held. */
  releaseUnknown(hadPointer: boolean): Promise<Words | undefined>;
}

export interface EngineListener {
  /** The run is over, and nothing is held unless `warn` has said so. */
  ended(reason: StopReason, message: Words): void;
  /** The run has paused, resumed, or begun or ceased to wait for something. */
  changed(): void;
  warn(message: Words): void;
}

/** The main thread's handle on the workers. One run at a time: `start` comes only after `ended`. */
export class Engine {
  listener: EngineListener | undefined;
  /** Why workers cannot be started, while they cannot. */
  failure: Words | undefined;
  private readonly planner: Planner;
  private readonly pool: WorkerPool;
  private readonly sharedInput: SharedInput;
  private isActive = false;
  private isReleasing = false;
  private message: Words = '';
  private compiled: CompiledTick | undefined;

  constructor(
    script: string,
    readonly state: SharedState,
    private readonly host: EngineHost,
  ) {
    host.sight.onFailure = (message) => this.stop('error', message);
    this.sharedInput = new SharedInput(host.laneId);
    this.planner = new Planner(host.bounds);
    this.pool = new WorkerPool(script, { backend: host.backend, laneId: host.laneId }, state, {
      message: (message) => this.receive(message),
      died: (cause, hadTurn) => this.recover(cause, hadTurn),
      broken: (cause) => this.giveUp(cause),
    });
  }

  /** Gives the workers this profile. It applies at once, also during a run. */
  load(profile: Profile, surroundings: Surroundings): void {
    const { guard } = surroundings;
    const plan = this.planner.plan(profile, surroundings);
    this.compiled = plan.compiled;
    this.host.sight.load(plan.compiled, this.planner.pictures, guard !== undefined && !guard.onlyOwnWindow);
    this.pool.load(plan, profile.workers);
  }

  /** The index of the step that a run is at, if it is at one. */
  playingStep(): number | undefined {
    const index = indexOfSpan(this.compiled?.stepStarts ?? [], this.state.progress.get('playingOp') - 1);
    return index < 0 ? undefined : index;
  }

  /** What the run is waiting to see, in a few words. */
  awaited(): Words | undefined {
    const query = this.compiled?.queries[this.state.progress.get('awaitedQuery') - 1];
    return query && describeAwaited(query);
  }

  /** The picture that the run was looking for when it ended, as a `data:` URL. */
  lastAwaitedPicture(): string | undefined {
    const { ops, queries = [], loops = [] } = this.compiled ?? {};
    const [op, index = -1] = ops?.subarray(this.state.progress.get('playingOp') - 1) ?? [];
    const query = queries[op === OP.beginPass ? (loops[index]?.until ?? -1) : op === OP.find ? index : -1];
    return this.planner.pictures[query?.looks?.[0] ?? -1];
  }

  /** `byClockAt` is a time of day to start at, in milliseconds since 1970. */
  start(delayMs: number, byClockAt?: number): void {
    this.isActive = true;
    this.message = '';
    this.failure = undefined;
    this.host.beginRun();
    this.state.start(now() + (byClockAt ? byClockAt - Date.now() : delayMs), byClockAt);
    this.pool.revive();
    this.host.sight.setRunning(true);
  }

  stop(reason: StopReason, message: Words = ''): void {
    if (this.state.stop(reason)) this.message = message;
  }

  async ready(): Promise<void> {
    await Promise.all([this.pool.ready(), this.host.sight.ready()]);
  }

  async close(): Promise<void> {
    await Promise.all([this.pool.close(), this.host.sight.close()]);
  }

  private receive(message: WorkerMessage): void {
    if (message.type === 'ended') void this.releaseAndFinish(message);
    else if (message.type === 'changed') this.listener?.changed();
    else if (message.type === 'relay') void this.relay(message.events);
  }

  private async relay(events: OutputEvent[]): Promise<void> {
    try {
      await this.host.relay(events);
      this.state.workers.confirmRelay(true);
    } catch (error) {
      logError('Sending failed', error);
      this.stop('error', causeOf(error));
      this.state.workers.confirmRelay(false);
    }
  }

  private async releaseAndFinish({ message, unreleased }: WorkerEnding): Promise<void> {
    if (unreleased.length > 0) {
      this.isReleasing = true;
      const failure = await this.host.releaseKnown(unreleased);
      this.isReleasing = false;
      if (failure) this.listener?.warn(failure);
    }
    this.finish(message);
  }

  private finish(message: Words): void {
    if (!this.isActive || !this.state.isSettled || this.isReleasing) return;
    this.isActive = false;
    this.host.sight.setRunning(false);
    this.host.endRun();
    this.listener?.ended(this.state.stopReason, this.message || message);
  }

  private async recover(cause: Words, hadTurn: boolean): Promise<void> {
    const { state, sharedInput } = this;
    const wasPlaying = hadTurn && this.isActive && (!state.isSettled || state.progress.get('unreleased') > 0);
    const failure = wasPlaying ? await this.host.releaseUnknown(sharedInput.pointer.isHeldByLane) : undefined;
    if (hadTurn) sharedInput.unlock();
    this.listener?.warn(
      say('run.workerDiedReplaced', { cause, failure: failure ?? say('run.nothingLeftHeld') }),
    );
    // The worker may have died after it settled the run, and before it could say so.
    this.finish('');
  }

  private giveUp(cause: Words): void {
    this.failure = cause;
    this.stop('error', cause);
    // A worker that is alive settles the run itself, once it has released what it holds.
    if (this.state.workers.isAlive(this.state.workers.turn)) return;
    this.state.settle();
    this.finish(cause);
  }
}
