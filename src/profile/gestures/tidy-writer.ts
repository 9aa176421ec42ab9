import { losesPlace } from '../blocks';
import { gapBetween, leastGap, type TimedPress } from '../click-timing';
import { BUTTON_INPUTS } from '../inputs';
import { distance, type Point } from '../points';
import { durationOf, pointerPlaceOf, type Step } from '../steps';
import { toThousandths } from '../units';

/** Collects tidy steps. A wait is held back until what follows it is known, so that waits in a row become one. */
export class TidyWriter {
  /** Where moves that were left out would have taken the pointer. */
  owed: Point | undefined;
  private readonly steps: Step[] = [];
  private readonly held = new Set<string>();
  private waitMs = 0;
  /** The time so far, in the recording and in what has been written. They differ by the waits that were cut. */
  private recordedMs = 0;
  private writtenMs = 0;
  private place: Point | undefined;
  private lastPress: (TimedPress & { writtenMs: number }) | undefined;

  constructor(private readonly longestWaitMs: number) {}

  wait(ms: number): void {
    this.waitMs += ms;
    this.recordedMs += ms;
  }

  /** `isRepeatedClick` lets the wait before a click be cut although that makes a double click. */
  add(step: Step, isRepeatedClick = false): void {
    if (step.type === 'wait' && step.upToMs === undefined) {
      this.wait(step.ms);
      return;
    }
    const own = pointerPlaceOf(step);
    if (this.owed && !own && (!this.place || distance(this.owed, this.place) > 0))
      this.steps.push({ type: 'move', ...this.owed });
    this.place = losesPlace(step) ? undefined : (own ?? this.owed ?? this.place);
    this.owed = undefined;
    const press = 'button' in step &&
      step.type !== 'release' && { button: step.button, place: this.place, ms: this.recordedMs };
    const gapMs = press && !isRepeatedClick ? gapBetween(this.lastPress, press) : undefined;
    this.writeWait(leastGap(gapMs) - (this.writtenMs - (this.lastPress?.writtenMs ?? 0)));
    if (press) this.lastPress = { ...press, writtenMs: this.writtenMs };
    this.steps.push(step);
    this.writtenMs += durationOf(step);
    this.recordedMs += durationOf(step);
    if (step.type === 'press' || step.type === 'release')
      this.held[step.type === 'press' ? 'add' : 'delete'](
        'key' in step ? step.key : BUTTON_INPUTS[step.button],
      );
  }

  finish(): Step[] {
    if (this.owed) this.add({ type: 'move', ...this.owed });
    this.writeWait(0);
    return this.steps;
  }

  /** A wait during which something is down is the length of that press, and is never cut. */
  private writeWait(leastMs: number): void {
    const mostMs = this.held.size > 0 ? Number.POSITIVE_INFINITY : Math.max(leastMs, this.longestWaitMs);
    const ms = toThousandths(Math.min(this.waitMs, mostMs));
    if (ms > 0) this.steps.push({ type: 'wait', ms });
    this.writtenMs += ms;
    this.waitMs = 0;
  }
}
