import { losesPlace } from './blocks';
import { distance, type Point } from './points';
import type { Step } from './steps';
import { pointerPlaceOf } from './steps';

/** Desktops take two presses for a double click within 400 to 500 ms, and a few pixels. */
export const DOUBLE_CLICK = { withinMs: 400, safelyApartMs: 550, px: 5 } as const;

export interface TimedPress {
  button: string;
  /** Undefined wherever the pointer was when the pass began. */
  place: Point | undefined;
  ms: number;
}

/** The time between two presses that only time keeps from being a double click; undefined for any other two. */
export function gapBetween(last: TimedPress | undefined, next: TimedPress): number | undefined {
  if (last?.button !== next.button) return undefined;
  const isSamePlace =
    last.place && next.place
      ? distance(last.place, next.place) <= DOUBLE_CLICK.px
      : last.place === next.place;
  return isSamePlace ? next.ms - last.ms : undefined;
}

/** The least that such a gap may be cut to without making a double click. */
export function leastGap(gapMs: number | undefined): number {
  return gapMs !== undefined && gapMs >= DOUBLE_CLICK.withinMs
    ? Math.min(gapMs, DOUBLE_CLICK.safelyApartMs)
    : 0;
}

/** This many clicks in a row at one spot are repeated clicking, and no double or triple click. */
const LEAST_REPEATED = 4;

/** The indices of the steps that press a button as part of repeated clicking. Their timing may be changed freely. */
export function repeatedClicks(steps: readonly Step[]): Set<number> {
  const repeated = new Set<number>();
  let row: number[] = [];
  let [place, last]: [Point | undefined, TimedPress | undefined] = [undefined, undefined];
  for (let index = 0, step = steps[0]; step; step = steps[++index]) {
    if (losesPlace(step)) place = last = undefined;
    else place = pointerPlaceOf(step) ?? place;
    if (!('button' in step) || step.type === 'release') continue;
    const press = { button: step.button, place, ms: 0 };
    if (gapBetween(last, press) === undefined) row = [];
    last = press;
    if (row.push(index) >= LEAST_REPEATED) for (const each of row.slice(-LEAST_REPEATED)) repeated.add(each);
  }
  return repeated;
}

export interface WaitsAfter {
  ms: number;
  /** No other press follows in this pass, so the waits at the start of the next are included. */
  reachesNextPass: boolean;
}

/** The waits between a step and the next that presses, types or decides something. */
export function waitsAfter(steps: readonly Step[], index: number): WaitsAfter {
  let [ms, at] = [0, index + 1];
  for (; at < index + steps.length; at++) {
    const step = steps[at % steps.length] as Step;
    if (step.type === 'wait') ms += step.ms;
    else if (step.type !== 'move' && step.type !== 'release') break;
  }
  return { ms, reachesNextPass: at >= steps.length };
}
