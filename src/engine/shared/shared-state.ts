import { DWELL_CLICKS, type DwellClick } from '../../profile/profile';
import { PAUSE_REASONS, type PauseReason } from './pause-reasons';
import { QUERY_CHANNEL_BYTES, QueryChannel } from './query-channel';
import { RUN_PROGRESS_BYTES, RunProgress } from './run-progress';
import { STOP_REASONS, type StopReason } from './stop-reasons';
import { WORKER_TABLE_BYTES, WorkerTable } from './worker-table';

const PAUSES = [undefined, ...PAUSE_REASONS];
/** Any other value of the flag is the negated index of the reason for stopping. */
const RUNNING = 1;

const WORD = {
  flag: 0,
  /** How many runs have started, and how many have settled. They differ from a start until all is released. */
  runsStarted: 1,
  runsSettled: 2,
  pausedByUser: 3,
  pauseRequestedByMain: 4,
  pausedBy: 5,
  nextDwellClick: 6,
} as const;
const WORDS = Object.keys(WORD).length;

const QUERY_CHANNEL_AT = WORKER_TABLE_BYTES;
const PROGRESS_AT = QUERY_CHANNEL_AT + QUERY_CHANNEL_BYTES;
const WORDS_AT = PROGRESS_AT + RUN_PROGRESS_BYTES;

/** One lane's shared memory: whether its run is going, paused or over. Its other parts have files of their own. */
export class SharedState {
  readonly workers: WorkerTable;
  readonly queryChannel: QueryChannel;
  readonly progress: RunProgress;
  private readonly words: Int32Array;

  constructor(readonly buffer = new SharedArrayBuffer(WORDS_AT + 4 * WORDS)) {
    this.workers = new WorkerTable(buffer, 0);
    this.queryChannel = new QueryChannel(buffer, QUERY_CHANNEL_AT);
    this.progress = new RunProgress(buffer, PROGRESS_AT);
    this.words = new Int32Array(buffer, WORDS_AT, WORDS);
  }

  get running(): boolean {
    return Atomics.load(this.words, WORD.flag) === RUNNING;
  }

  get stopReason(): StopReason {
    return STOP_REASONS[-Atomics.load(this.words, WORD.flag)] ?? 'error';
  }

  /** Call it only once the run before has settled, or a worker that has not seen that run's stop would carry it on. */
  start(startAt: number, byClockAt = 0): void {
    this.progress.reset();
    this.progress.set('startAt', startAt);
    this.progress.set('startsByClockAt', byClockAt);
    this.queryChannel.withdraw();
    this.pausedBy = undefined;
    this.isPausedByUser = false;
    this.nextDwellClick = 'left';
    Atomics.store(this.words, WORD.flag, RUNNING);
    Atomics.add(this.words, WORD.runsStarted, 1);
    this.workers.wakeSender();
  }

  /** Any thread may call this. Returns whether it was this call that stopped the run. */
  stop(reason: StopReason): boolean {
    // A run that waits for a time of day outlasts the computer's sleep: that time may still be ahead afterwards.
    if (reason === 'suspend' && this.progress.get('startsByClockAt') > 0) return false;
    const wasRunning =
      Atomics.compareExchange(this.words, WORD.flag, RUNNING, -STOP_REASONS.indexOf(reason)) === RUNNING;
    if (wasRunning) this.workers.wakeSender();
    return wasRunning;
  }

  /** Whether the last run has ended and released everything. */
  get isSettled(): boolean {
    return Atomics.load(this.words, WORD.runsSettled) === Atomics.load(this.words, WORD.runsStarted);
  }

  settle(): void {
    Atomics.store(this.words, WORD.runsSettled, Atomics.load(this.words, WORD.runsStarted));
    Atomics.notify(this.words, WORD.runsSettled);
    this.workers.wakeAll();
  }

  /** For a process that is exiting, and can no longer wait for a message. Returns whether the run settled in time. */
  blockUntilSettled(timeoutMs: number): boolean {
    Atomics.wait(this.words, WORD.runsSettled, Atomics.load(this.words, WORD.runsStarted) - 1, timeoutMs);
    return this.isSettled;
  }

  /** The user has asked for a pause. `pausedBy` says whether the worker has acted on that. */
  get isPausedByUser(): boolean {
    return Atomics.load(this.words, WORD.pausedByUser) === 1;
  }

  set isPausedByUser(isPaused: boolean) {
    Atomics.store(this.words, WORD.pausedByUser, Number(isPaused));
    this.workers.wakeSender();
  }

  /** The main thread asks for a pause, for a reason that a worker cannot see. It holds for later runs too. */
  get pauseRequestedByMain(): PauseReason | undefined {
    return PAUSES[Atomics.load(this.words, WORD.pauseRequestedByMain)];
  }

  set pauseRequestedByMain(reason: PauseReason | undefined) {
    Atomics.store(this.words, WORD.pauseRequestedByMain, PAUSES.indexOf(reason));
    this.workers.wakeSender();
  }

  /** Why the run is paused. The worker sets it only after it has released everything. */
  get pausedBy(): PauseReason | undefined {
    return PAUSES[Atomics.load(this.words, WORD.pausedBy)];
  }

  set pausedBy(reason: PauseReason | undefined) {
    Atomics.store(this.words, WORD.pausedBy, PAUSES.indexOf(reason));
  }

  get nextDwellClick(): DwellClick {
    return DWELL_CLICKS[Atomics.load(this.words, WORD.nextDwellClick)] ?? 'left';
  }

  set nextDwellClick(click: DwellClick) {
    Atomics.store(this.words, WORD.nextDwellClick, DWELL_CLICKS.indexOf(click));
  }
}
