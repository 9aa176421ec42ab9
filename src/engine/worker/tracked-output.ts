import { now } from '../../platform/clock';
import type { Apps } from '../../platform/parts/apps';
import { isMissing, required } from '../../platform/parts/missing';
import type { Output } from '../../platform/parts/output';
import type { InputTarget, Receiver } from '../../platform/parts/receiver';
import { offScreenMessage, type Screen } from '../../platform/parts/screen';
import type { Shield, Windows } from '../../platform/parts/windows';
import { Failure } from '../../profile/errors';
import { isButton, modifierOf } from '../../profile/inputs';
import { isInside, type Point } from '../../profile/points';
import type { SharedInput } from '../shared/shared-input';
import type { SharedState } from '../shared/shared-state';
import type { Sleeper } from './sleeper';

/** About what a round trip to a sleeping server takes. With less time than this to spare, we do not wake it first. */
const WARM_UP_MS = 0.12;

/** A press may take a while to show in the system's state, and an automatic one is over by then. */
const PRESS_VISIBLE_MS = 60;

/** Wraps a worker's Output, and keeps track of what the worker holds down and how much it has sent. */
export class TrackedOutput {
  /** Events since the last flush. */
  pending = 0;
  /** Presses that count as clicks, since this worker began. */
  presses = 0;
  /** Where this tick last put the pointer. */
  private placed: Point | undefined;
  private lastTarget: InputTarget | 'pointer' = 'pointer';
  /** The windows that a press must not reach, in case the pointer has moved onto one since the last check. */
  shield: Shield | undefined;
  /** In the background, buttons go to this place in this window, and the pointer is left alone. */
  private backgroundTarget: { id: number; place: Point } | undefined;
  /** Whether a shield has been up since the presses that it intercepted were last counted. */
  hasShielded = false;
  /** A button that the run waits for, because the user holds it. */
  awaitedButton: string | undefined;
  readonly windows: Windows | undefined;
  private readonly held: string[] = [];
  /** Pressed, and not known to be up: an input leaves this when the system has confirmed its release. */
  private readonly maybeDown = new Set<string>();
  /** Released in the batch that is being made, or in one that the system has not confirmed yet. */
  private readonly releasing = new Set<string>();
  private lastSentAt = 0;
  private readonly shielded: string[] = [];
  private flushed = 0;
  private unflushedClicks = 0;
  private sendAt = 0;
  /** Set if the worker slept on its way to `sendAt`, so that the sleeper learns whether it woke in time. */
  private sleeper: Sleeper | undefined;
  /** The last batch was written without waiting for the system to confirm it. */
  private isAhead = false;

  constructor(
    private readonly system: Output,
    private readonly state: SharedState,
    private readonly sharedInput: SharedInput,
  ) {
    this.windows = isMissing(system.windows) ? undefined : system.windows;
  }

  get isHolding(): boolean {
    return this.held.length > 0;
  }

  /** Events since this worker began. */
  get sent(): number {
    return this.flushed + this.pending;
  }

  get screen(): Screen {
    return required(this.system.screen);
  }

  /** See `Screen.recentPointer`. */
  recentPointer(): Point {
    return this.screen.recentPointer?.() ?? this.screen.pointer();
  }

  get apps(): Apps {
    return required(this.system.apps);
  }

  /** Whether the pointer, which is at this place, is on a window's title bar or border. False where the system does not say. */
  isOnFrame(place: Point): boolean {
    if (this.windows?.isPointerOnFrame) return this.windows.isPointerOnFrame();
    const { apps } = this.system;
    const window = isMissing(apps) ? undefined : apps.at(place);
    const area = window && this.apps.areaOf(window.id);
    return typeof area === 'object' && !isInside(place, area);
  }

  get isHoldingButton(): boolean {
    return this.held.some(isButton);
  }

  get heldKeys(): string[] {
    return this.held.filter((input) => !isButton(input));
  }

  /** Whether this key is a modifier, or a symbol that needs one. */
  needsModifier(key: string): boolean {
    return modifierOf(key) !== undefined || this.system.modifiersOf(key).length > 0;
  }

  /** Whether the run holds something, on a system where `wasLifted` can tell. */
  get mayBeLifted(): boolean {
    return this.isHolding && !this.backgroundTarget && this.system.isUp !== undefined;
  }

  /** Whether something that the run holds has come up, because the user pressed and released it. */
  wasLifted(): boolean {
    if (!this.mayBeLifted || this.pending > 0 || now() - this.lastSentAt < PRESS_VISIBLE_MS) return false;
    return this.held.some((input) => this.system.isUp?.(input));
  }

  /** Whether a pointer that is found here was put here by this run or another. */
  wasPutByRun(point: Point): boolean {
    return this.sharedInput.wasPutByRun(point);
  }

  isBlocked(input: string): boolean {
    return !this.backgroundTarget && this.system.isBlocked(input);
  }

  isClickInTheWay(restMs: number): boolean {
    return this.shield?.panels === true && this.system.isClickInTheWay?.(restMs) === true;
  }

  /** See `Output`. */
  readonly hasHeardKey = (): boolean => this.system.hasHeardKey();
  readonly watchUser = (): ((ms: number) => void) | undefined => this.system.watchUser?.();
  readonly forgetReceivers = (): void => this.system.forgetReceivers();
  readonly stopHearingKeys = (): void => this.system.stopHearingKeys();

  refresh(): void {
    this.system.refresh();
  }

  beginTick(): void {
    this.backgroundTarget = this.placed = undefined;
    this.system.beginTick();
  }

  /** The system would move the pointer to the nearest edge instead, and the click would hit something else. */
  private requireOnScreen({ x, y }: Point): void {
    if (!this.screen.contains(x, y)) throw new Failure(offScreenMessage({ x, y }));
  }

  /** `isReturn` if it takes the pointer back to where the user had it. */
  move(point: Point, isReturn = false): void {
    this.requireOnScreen(point);
    if (!isReturn) this.sharedInput.noteMove(point);
    this.system.move(point.x, point.y);
    if (!isReturn) this.placed = point;
    this.expectPointerAt(point);
    this.pending++;
  }

  /** With `isFollowed`, it goes out at once, and we read where that has left the pointer. */
  moveBy(dx: number, dy: number, isFollowed: boolean): void {
    this.system.moveBy(dx, dy);
    this.placed = undefined;
    this.pending++;
    if (!isFollowed) return;
    this.flush();
    const pointer = this.screen.pointer();
    this.sharedInput.noteMove(pointer);
    this.expectPointerAt(pointer);
  }

  private expectPointerAt(point: Point): void {
    const { progress } = this.state;
    progress.expectedPointer = progress.restingAt = progress.lastSeen = point;
  }

  /** Puts the user's pointer somewhere. It does not count as a move of the run's. */
  placeForUser({ x, y }: Point): void {
    this.system.move(x, y);
    this.pending++;
  }

  releaseButtons(): void {
    for (const button of this.held.filter(isButton)) this.release(button);
  }

  /** The program that got the last press, if it can say how far it has come. */
  lastReceiver(isFast: boolean): Receiver | undefined {
    const { lastTarget, system } = this;
    return system.receiverAt?.(lastTarget === 'pointer' ? this.recentPointer() : lastTarget, isFast);
  }

  /** `place` counts from the window's corner. */
  moveInBackground(id: number, place: Point): void {
    this.backgroundTarget = { id, place };
    this.apps.post(id, place);
    this.pending++;
  }

  press(input: string, isClick: boolean): void {
    if (this.shield && isButton(input) && this.isFirstShielded(input))
      this.windows?.raiseShield(input, this.shield);
    this.toggle(input, true);
    if (!this.held.includes(input)) this.held.push(input);
    this.maybeDown.add(input);
    this.releasing.delete(input);
    if (isClick)
      this.countClick(this.backgroundTarget ?? (isButton(input) ? (this.placed ?? 'pointer') : 'focus'));
    this.pending++;
  }

  /** One shield serves all of a batch's presses of this input. */
  private isFirstShielded(input: string): boolean {
    if (this.shielded.includes(input)) return false;
    this.shielded.push(input);
    this.hasShielded = true;
    return true;
  }

  private countClick(target: TrackedOutput['lastTarget']): void {
    this.unflushedClicks++;
    this.presses++;
    this.lastTarget = target;
  }

  /** What this run did not press, it does not release: the user may be holding it. */
  release(input: string): void {
    const index = this.held.lastIndexOf(input);
    if (index === -1) return;
    if (index === this.held.length - 1) this.held.pop();
    else this.held.splice(index, 1);
    this.toggle(input, false);
    this.releasing.add(input);
    this.pending++;
  }

  releaseAll(): void {
    for (let input = this.held.at(-1); input; input = this.held.at(-1)) this.release(input);
  }

  /** Call it when a run has ended. Returns what may still be down, because sending its release failed. */
  takeUnreleased(): string[] {
    const inputs = [...this.maybeDown];
    this.maybeDown.clear();
    this.held.length = 0;
    return inputs;
  }

  /** Releases everything, and returns a function that presses it all again. */
  releaseForPause(): () => void {
    const held = [...this.held];
    this.releaseAll();
    this.flush();
    return () => {
      for (const input of held) this.press(input, !modifierOf(input));
      this.flush();
    };
  }

  scroll(dx: number, dy: number, isClick = false): void {
    if (this.shield && isClick && this.windows?.shieldWheel && this.isFirstShielded('wheel'))
      this.windows.shieldWheel(dx, dy, this.shield);
    this.system.scroll(dx, dy);
    if (isClick) this.countClick(this.placed ?? 'pointer');
    this.pending += 2 * (Math.abs(dx) + Math.abs(dy));
  }

  prepareToType(character: string, upcoming: () => Iterable<string>): number {
    const ms = this.system.prepareToType(character, upcoming);
    if (ms > 0) this.pending++;
    return ms;
  }

  type(character: string): void {
    this.system.type(character);
    this.pending += 6;
  }

  /** The next batch is encoded now but written at `time`, so that encoding it does not make it late. */
  sendNextAt(time: number, sleeper?: Sleeper): void {
    this.sendAt = time;
    this.sleeper = sleeper;
    if (time - now() > WARM_UP_MS) this.system.warmUp();
    if (this.system.isUnbuffered) this.awaitMoment();
  }

  /** With `isMoreDue`, the system may still be working on this batch while the next is made. */
  flush(isMoreDue = false): void {
    if (this.pending === 0 && !this.isAhead) return;
    const clicks = this.unflushedClicks;
    this.flushed += this.pending;
    this.pending = this.unflushedClicks = 0;
    this.isAhead = isMoreDue;
    this.awaitMoment();
    if (this.shielded.splice(0).length > 0) this.windows?.lowerShield();
    if (this.isAhead) this.system.flushAhead();
    else this.flushAndConfirm();
    this.state.progress.add('clicks', clicks);
  }

  private flushAndConfirm(): void {
    const released = [...this.releasing];
    // If the flush fails, a later one that succeeds must not pass for their confirmation.
    this.releasing.clear();
    this.system.flush();
    for (const input of released) this.maybeDown.delete(input);
    if (this.isHolding) this.lastSentAt = now();
  }

  private toggle(input: string, down: boolean): void {
    if (this.backgroundTarget)
      this.apps.post(this.backgroundTarget.id, { ...this.backgroundTarget.place, input, down });
    else this.system.toggle(input, down);
  }

  private awaitMoment(): void {
    this.sleeper?.approach(this.sendAt);
    this.sleeper = undefined;
    while (now() < this.sendAt);
  }
}
