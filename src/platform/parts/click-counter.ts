import { distance, type Point } from '../../profile/points';
import { now } from '../clock';

/** The default of both Windows and macOS. */
const DOUBLE_CLICK = { ms: 500, px: 4 } as const;

/** Numbers the presses of a double or triple click, where the sender has to say which each is. */
export class ClickCounter {
  private last: { button: string; place: Point; time: number; count: number } | undefined;

  /** The next press is a first one. */
  reset(): void {
    this.last = undefined;
  }

  /** From 1. */
  count(button: string, place: Point): number {
    const { last } = this;
    const follows =
      last?.button === button &&
      now() - last.time <= DOUBLE_CLICK.ms &&
      distance(last.place, place) <= DOUBLE_CLICK.px;
    this.last = { button, place, time: now(), count: follows ? last.count + 1 : 1 };
    return this.last.count;
  }
}
