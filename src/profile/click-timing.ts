import { distance, type Point } from './points';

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
