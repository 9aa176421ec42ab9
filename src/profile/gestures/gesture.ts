import type { Button } from '../inputs';

/** What a stretch of raw steps amounts to. It ends before the step at `to`. */
export type Gesture = { to: number } & (
  | { kind: 'step' }
  | { kind: 'travel' }
  /** A `find` that a recording made, and the clicks or the drag on its match. A drag has no clicks. */
  | { kind: 'followed'; button: Button; clicks: number }
  | { kind: 'click'; button: Button; presses: number[] }
  | { kind: 'hold'; input: string }
  | { kind: 'drag'; button: Button }
  | { kind: 'key'; chord: string }
  | { kind: 'typing'; text: string }
  | { kind: 'scroll'; dx: number; dy: number }
);

/** The character that a key types with Shift or AltGr, which depends on the layout. By "Shift 1" or "Alt Q". */
export type Symbols = ReadonlyMap<string, string>;

/** A key or button that is down for longer is being held, not struck. */
export const LONGEST_STROKE_MS = 700;
/** A longer wait is a row of its own. */
export const LONGEST_PAUSE_MS = 2000;
