import { now } from '../../platform/clock';
import type { Receiver } from '../../platform/parts/receiver';
import { MOST_PRESSES_A_GAME_COUNTS } from '../../profile/press-length';
import type { RunProgress } from '../shared/run-progress';
import { STALL_MS } from '../shared/schedule';
import { SendWindow } from './send-window';
import type { TrackedOutput } from './tracked-output';

/** How often to find out again which program gets the input. A slow run cannot get far ahead of a new one meanwhile. */
const RELOCATE_MS = { fast: 250, slow: 1000 } as const;
/** Ticks that were held back for less than this are still sent, so nothing is lost while the window grows to its size. */
const CATCH_UP_MS = 400;
/** The rate is judged over this many presses. */
const PRESSES_JUDGED = 8;

/** Keeps a run from sending faster than the receiving program handles, which would leave it clicking after the stop. */
export class Pacer {
  private paced: { receiver: Receiver; window: SendWindow } | undefined;
  private heldBackAt = Number.NEGATIVE_INFINITY;
  private locatedAt = Number.NEGATIVE_INFINITY;
  /** Set for the rest of the run once it has sent more than a game could count. Only then do we use signs that a busy program can fail. */
  private isFast = false;
  private judged: { presses: number; at: number } | undefined;

  constructor(
    private readonly progress: RunProgress,
    private readonly output: TrackedOutput,
  ) {}

  /** What is known of the program is this worker's own, so it keeps the turn meanwhile. */
  get isPacing(): boolean {
    return this.paced !== undefined;
  }

  /** How many presses may be sent now. */
  room(): number {
    const { paced, output } = this;
    // Batches are small until `follow` has looked for the program with every sign that it has.
    if (!paced) return this.isFast ? Number.POSITIVE_INFINITY : PRESSES_JUDGED;
    paced.window.noteAnswer(paced.receiver.confirmed(), now());
    return paced.window.room(output.presses, now());
  }

  /** Call it after sending, and while waiting for room. */
  follow(): void {
    this.judgeRate();
    if (now() - this.locatedAt > RELOCATE_MS[this.isFast ? 'fast' : 'slow']) this.locate();
    if (this.paced?.window.isTimeToAsk(this.output.presses)) this.ask(this.isFast);
  }

  /** How late a tick may be and still be sent. */
  get stallMs(): number {
    return now() - this.heldBackAt < CATCH_UP_MS ? CATCH_UP_MS : STALL_MS;
  }

  /** For the status. A wait that the run can make up for is not worth a word. */
  noteHeldBack(lateMs: number): void {
    this.heldBackAt = now();
    if (lateMs > CATCH_UP_MS / 2) this.progress.set('heldBackAt', now());
  }

  /** Asks about the last click. Returns how to tell whether the program has handled it; undefined if it cannot say. */
  askAboutClick(): (() => boolean) | undefined {
    this.locate();
    const { receiver } = this.paced ?? {};
    if (!receiver || receiver.hidesQueue) return undefined;
    const { presses } = this.output;
    this.ask(true);
    return () => receiver.confirmed() >= presses;
  }

  /** Between runs. */
  reset(): void {
    this.paced = this.judged = undefined;
    this.locatedAt = Number.NEGATIVE_INFINITY;
    this.isFast = false;
    this.output.forgetReceivers();
  }

  private ask(isThorough: boolean): void {
    const { presses } = this.output;
    this.paced?.receiver.ask(presses, isThorough);
    this.paced?.window.noteAsked(presses, now());
  }

  private judgeRate(): void {
    const { presses } = this.output;
    this.judged ??= { presses, at: now() };
    const sent = presses - this.judged.presses;
    if (this.isFast || sent < PRESSES_JUDGED) return;
    this.isFast = sent / (now() - this.judged.at) > MOST_PRESSES_A_GAME_COUNTS / 1000;
    this.judged = { presses, at: now() };
    if (this.isFast) this.locatedAt = Number.NEGATIVE_INFINITY;
  }

  private locate(): void {
    const { output } = this;
    this.locatedAt = now();
    const receiver = output.lastReceiver(this.isFast);
    if (receiver !== this.paced?.receiver)
      this.paced = receiver && { receiver, window: new SendWindow(output.presses - 1) };
    this.progress.set('receiverReports', Number(receiver?.hidesQueue === false));
  }
}
