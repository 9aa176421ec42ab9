import { LIMITS } from '../profile/limits';
import type { Area, Point } from '../profile/points';
import { DWELL_CLICKS, type DwellClick } from '../profile/profile';
import { PAUSE_REASONS, type PauseReason } from './pause-reasons';
import { QUESTIONS_BYTES, Questions } from './questions';
import { SCHEDULE_SLOTS } from './schedule';
import { STOP_REASONS, type StopReason } from './stop-reasons';

const REASONS = Object.keys(STOP_REASONS) as StopReason[];
const PAUSES = [undefined, ...(Object.keys(PAUSE_REASONS) as PauseReason[])];
/** Any other value of the flag is the negated index of the reason for stopping. */
const RUNNING = 1;

const WORD = {
  flag: 0,
  generation: 1,
  settled: 2,
  planVersion: 3,
  turn: 4,
  aliveMask: 5,
  workersWanted: 6,
  pausedByUser: 7,
  nextDwellClick: 8,
  relayed: 9,
  heldBackFor: 10,
  pausedBy: 11,
  firstBell: 12,
} as const;
const WORDS = WORD.firstBell + LIMITS.workers;
const NUMBERS_AT = WORDS * 4 + QUESTIONS_BYTES;

/** Only the worker that has the turn writes these during a run; the main thread reads them for display. */
const NUMBER = {
  ticks: 0,
  clicks: 1,
  lastTickAt: 2,
  startAt: 3,
  dwellProgress: 4,
  /** The index of the look that is being waited for, plus one; 0 if none. */
  awaitedLook: 5,
  /** The first tick after the last pause: its number, and when it was sent. */
  resumedTick: 6,
  resumedAt: 7,
  /** Where in a sequence's operations the player is, plus one; 0 before the first. */
  playingOp: 8,
  /** While the run waits for a time of day: that, in milliseconds since 1970. */
  startsByClockAt: 9,
  /** The window that the run is tied to, once it has been found. */
  windowId: 10,
  windowOwner: 11,
  windowWidth: 12,
  windowHeight: 13,
  /** Two each, x and y. */
  pointer: 14,
  restingAt: 16,
  found: 18,
  windowCorner: 20,
  schedule: 22,
} as const;
type Place = 'pointer' | 'restingAt' | 'found' | 'windowCorner';
export type Figure = Exclude<keyof typeof NUMBER, Place | 'schedule'>;

/** Everything that the threads share, in one SharedArrayBuffer. */
export class SharedState {
  readonly schedule: Float64Array;
  readonly questions: Questions;
  private readonly words: Int32Array;
  private readonly numbers: Float64Array;

  constructor(readonly buffer = new SharedArrayBuffer(NUMBERS_AT + (NUMBER.schedule + SCHEDULE_SLOTS) * 8)) {
    this.words = new Int32Array(buffer, 0, WORDS);
    this.questions = new Questions(buffer, WORDS * 4);
    this.numbers = new Float64Array(buffer, NUMBERS_AT);
    this.schedule = this.numbers.subarray(NUMBER.schedule);
  }

  get running(): boolean {
    return Atomics.load(this.words, WORD.flag) === RUNNING;
  }

  get stopReason(): StopReason {
    return REASONS[-Atomics.load(this.words, WORD.flag)] ?? 'error';
  }

  /** Begins a new generation. The one before must have settled, so a stop and a start cannot revive it. */
  start(startAt: number, byClockAt = 0): void {
    this.numbers.fill(0);
    this.set('startAt', startAt);
    this.set('startsByClockAt', byClockAt);
    this.pointer = this.restingAt = this.found = undefined;
    this.questions.withdraw();
    this.pausedBy = undefined;
    this.isPausedByUser = false;
    this.nextDwellClick = 'left';
    Atomics.store(this.words, WORD.flag, RUNNING);
    Atomics.add(this.words, WORD.generation, 1);
    this.ring(this.turn);
  }

  /** Any thread may call this. Returns whether it was this call that stopped the run. */
  stop(reason: StopReason): boolean {
    // Nothing is going on yet, and the time may still be ahead after the sleep.
    if (reason === 'suspend' && this.get('startsByClockAt') > 0) return false;
    const wasRunning =
      Atomics.compareExchange(this.words, WORD.flag, RUNNING, -REASONS.indexOf(reason)) === RUNNING;
    if (wasRunning) this.ring(this.turn);
    return wasRunning;
  }

  /** Whether the last run has ended and released everything. */
  get isSettled(): boolean {
    return Atomics.load(this.words, WORD.settled) === Atomics.load(this.words, WORD.generation);
  }

  settle(): void {
    Atomics.store(this.words, WORD.settled, Atomics.load(this.words, WORD.generation));
    Atomics.notify(this.words, WORD.settled);
    this.ringAll();
  }

  waitUntilSettled(timeoutMs: number): boolean {
    Atomics.wait(this.words, WORD.settled, Atomics.load(this.words, WORD.generation) - 1, timeoutMs);
    return this.isSettled;
  }

  get(figure: Figure): number {
    return this.numbers[NUMBER[figure]] ?? 0;
  }

  set(figure: Figure, value: number): void {
    this.numbers[NUMBER[figure]] = value;
  }

  /** Where the pointer should be if the user has not touched it. */
  get pointer(): Point | undefined {
    return this.readPlace('pointer');
  }

  set pointer(point: Point | undefined) {
    this.writePlace('pointer', point);
  }

  /** The same for pausing, which forgives a move once the pointer rests again. */
  get restingAt(): Point | undefined {
    return this.readPlace('restingAt');
  }

  set restingAt(point: Point | undefined) {
    this.writePlace('restingAt', point);
  }

  /** The centre of the last match. */
  get found(): Point | undefined {
    return this.readPlace('found');
  }

  set found(point: Point | undefined) {
    this.writePlace('found', point);
  }

  /** Where the window that the run is tied to was last seen. */
  get window(): Area | undefined {
    const [width, height] = [this.get('windowWidth'), this.get('windowHeight')];
    return width > 0 ? { ...(this.readPlace('windowCorner') as Point), width, height } : undefined;
  }

  set window(area: Area | undefined) {
    this.writePlace('windowCorner', area);
    this.set('windowHeight', area?.height ?? 0);
    this.set('windowWidth', area?.width ?? 0);
  }

  get planVersion(): number {
    return Atomics.load(this.words, WORD.planVersion);
  }

  set planVersion(version: number) {
    Atomics.store(this.words, WORD.planVersion, version);
    this.ringAll();
  }

  get isPausedByUser(): boolean {
    return Atomics.load(this.words, WORD.pausedByUser) === 1;
  }

  set isPausedByUser(isPaused: boolean) {
    Atomics.store(this.words, WORD.pausedByUser, Number(isPaused));
    this.ring(this.turn);
  }

  /** A reason to pause that only the main thread can know. It outlasts a run. */
  get heldBackFor(): PauseReason | undefined {
    return PAUSES[Atomics.load(this.words, WORD.heldBackFor)];
  }

  set heldBackFor(reason: PauseReason | undefined) {
    Atomics.store(this.words, WORD.heldBackFor, PAUSES.indexOf(reason));
    this.ring(this.turn);
  }

  /** Set by the worker, once it has let go of everything. */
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

  get workersWanted(): number {
    return Atomics.load(this.words, WORD.workersWanted);
  }

  set workersWanted(count: number) {
    Atomics.store(this.words, WORD.workersWanted, count);
    this.ringAll();
  }

  isAlive(worker: number): boolean {
    return (Atomics.load(this.words, WORD.aliveMask) & (1 << worker)) !== 0;
  }

  setAlive(worker: number, alive: boolean): void {
    if (alive) Atomics.or(this.words, WORD.aliveMask, 1 << worker);
    else Atomics.and(this.words, WORD.aliveMask, ~(1 << worker));
  }

  /** The one worker that may send. Presses from two connections would be lost at the server. */
  get turn(): number {
    return Atomics.load(this.words, WORD.turn);
  }

  /** Gives the turn to the next living worker. If there is none, it waits for worker 0, which is on its way. */
  passTurn(from: number): void {
    let step = 1;
    while (step <= LIMITS.workers && !this.isAlive((from + step) % LIMITS.workers)) step++;
    const isAnyAlive = step <= LIMITS.workers;
    const next = isAnyAlive ? (from + step) % LIMITS.workers : 0;
    if (Atomics.compareExchange(this.words, WORD.turn, from, next) !== from) return;
    // It may have gone since we looked.
    if (isAnyAlive && !this.isAlive(next)) this.passTurn(next);
    else this.ring(next);
  }

  /** Read this before looking at the state, and pass it to `sleep`: then no change can be slept through. */
  bell(worker: number): number {
    return Atomics.load(this.words, WORD.firstBell + worker);
  }

  sleep(worker: number, bell: number, timeoutMs?: number): void {
    Atomics.wait(this.words, WORD.firstBell + worker, bell, timeoutMs);
  }

  /** Posts a batch to the main thread and waits for its answer. */
  relay(post: () => void): void {
    const before = Atomics.load(this.words, WORD.relayed);
    post();
    Atomics.wait(this.words, WORD.relayed, before);
  }

  confirmRelay(): void {
    Atomics.add(this.words, WORD.relayed, 1);
    Atomics.notify(this.words, WORD.relayed);
  }

  wakeWorker(): void {
    this.ring(this.turn);
  }

  private readPlace(place: Place): Point | undefined {
    const x = this.numbers[NUMBER[place]] ?? Number.NaN;
    return Number.isNaN(x) ? undefined : { x, y: this.numbers[NUMBER[place] + 1] ?? 0 };
  }

  private writePlace(place: Place, point: Point | undefined): void {
    this.numbers[NUMBER[place]] = point?.x ?? Number.NaN;
    this.numbers[NUMBER[place] + 1] = point?.y ?? Number.NaN;
  }

  private ring(worker: number): void {
    Atomics.add(this.words, WORD.firstBell + worker, 1);
    Atomics.notify(this.words, WORD.firstBell + worker);
  }

  private ringAll(): void {
    for (let worker = 0; worker < LIMITS.workers; worker++) this.ring(worker);
  }
}
