import { now } from '../platform/clock';
import type { BackendName, OutputBounds, OutputEvent } from '../platform/parts/output';
import { messageOf } from '../profile/errors';
import type { Profile } from '../profile/profile';
import { indexOfSpan } from '../profile/sorted';
import { Floor } from './floor';
import type { GuardWish } from './guard';
import type { WorkerMessage } from './messages';
import type { CompiledTick } from './operations';
import { Planner } from './plan';
import { Pool } from './pool';
import { describeAwaited } from './seeker';
import type { SharedState } from './shared-state';
import type { StopReason } from './stop-reasons';

/** Whoever answers the workers' questions about the screen. */
export interface Eyes {
  onFailure: ((message: string) => void) | undefined;
  load(tick: Pick<CompiledTick, 'id' | 'looks'>, avoidsOwnWindows: boolean): void;
  /** The screen is watched only during a run. */
  setRunning(isRunning: boolean): void;
  ready(): Promise<void>;
  close(): Promise<void>;
}

export interface EngineHost {
  eyes: Eyes;
  /** Tells this engine from the others in the process. */
  seat: number;
  backend: BackendName;
  bounds: OutputBounds;
  /** Sends a worker's batch through the back end's one sender. */
  relay(events: OutputEvent[]): Promise<void>;
  /** Releases whatever the run may hold, from the main thread. */
  rescue(): Promise<void>;
}

export interface EngineListener {
  /** The run is over and nothing is held. */
  ended(reason: StopReason, message: string): void;
  /** The run has paused, resumed, or begun or ceased to wait for something. */
  changed(): void;
  warn(message: string): void;
}

/** The main thread's handle on the workers. One run at a time: `start` comes only after `ended`. */
export class Engine {
  listener: EngineListener | undefined;
  /** Why workers cannot be started, while they cannot. */
  failure: string | undefined;
  private readonly planner: Planner;
  private readonly pool: Pool;
  private readonly floor: Floor;
  private isActive = false;
  private message = '';
  private compiled: CompiledTick | undefined;

  constructor(
    script: string,
    readonly state: SharedState,
    private readonly host: EngineHost,
  ) {
    host.eyes.onFailure = (message) => this.stop('error', message);
    this.floor = new Floor(host.seat);
    this.planner = new Planner(host.bounds);
    this.pool = new Pool(script, { backend: host.backend, seat: host.seat }, state, {
      message: (message) => this.receive(message),
      died: (cause, hadTurn) => this.recover(cause, hadTurn),
      broken: (cause) => this.giveUp(cause),
    });
  }

  /** Applies at once, also mid-run. */
  load(profile: Profile, guard?: GuardWish, sharesPointer = false): void {
    const plan = this.planner.plan(profile, guard, sharesPointer);
    this.compiled = plan.compiled;
    this.host.eyes.load(plan.compiled, guard !== undefined && !guard.isConfined);
    this.pool.load(plan, profile.workers);
  }

  /** The index of the step that a run is at, if it is at one. */
  playingStep(): number | undefined {
    const index = indexOfSpan(this.compiled?.stepStarts ?? [], this.state.get('playingOp') - 1);
    return index < 0 ? undefined : index;
  }

  /** What the run is waiting to see, in a few words. */
  awaited(): string | undefined {
    const look = this.compiled?.looks[this.state.get('awaitedLook') - 1];
    return look && describeAwaited(look);
  }

  /** `byClockAt` is a time of day to start at, in milliseconds since 1970. */
  start(delayMs: number, byClockAt?: number): void {
    this.isActive = true;
    this.message = '';
    this.failure = undefined;
    this.state.start(now() + (byClockAt ? byClockAt - Date.now() : delayMs), byClockAt);
    this.pool.revive();
    this.host.eyes.setRunning(true);
  }

  stop(reason: StopReason, message = ''): void {
    if (this.state.stop(reason)) this.message = message;
  }

  async ready(): Promise<void> {
    await Promise.all([this.pool.ready(), this.host.eyes.ready()]);
  }

  async close(): Promise<void> {
    await Promise.all([this.pool.close(), this.host.eyes.close()]);
  }

  private receive(message: WorkerMessage): void {
    if (message.type === 'ended') this.finish(message.message);
    if (message.type === 'changed') this.listener?.changed();
    if (message.type !== 'relay') return;
    this.host
      .relay(message.events)
      .catch((error: unknown) => this.stop('error', messageOf(error)))
      .finally(() => this.state.confirmRelay());
  }

  private finish(message: string): void {
    if (!this.isActive || !this.state.isSettled) return;
    this.isActive = false;
    this.host.eyes.setRunning(false);
    this.listener?.ended(this.state.stopReason, this.message || message);
  }

  private async recover(cause: string, hadTurn: boolean): Promise<void> {
    if (hadTurn && !this.state.isSettled) await this.host.rescue();
    if (hadTurn) this.floor.leave();
    this.listener?.warn(`A worker died (${cause}). Nothing is left held, and it has been replaced.`);
    // It may have died between settling the run and saying so.
    this.finish('');
  }

  private giveUp(cause: string): void {
    this.failure = cause;
    this.stop('error', cause);
    // A worker that is alive settles the run itself, once it has released what it holds.
    if (this.state.isAlive(this.state.turn)) return;
    this.state.settle();
    this.finish(cause);
  }
}
