import type { Point } from '../../profile/points';
import type { Words } from '../../text/words';

/** What a page received. A key is named by its DOM `code`, and a button as in a profile. */
export interface Arrival extends Point {
  /** `polled` is a press that a look once a frame saw, and `overlay` one that the overlay got. */
  kind: 'down' | 'up' | 'double' | 'drag' | 'polled' | 'overlay';
  input: string;
  time: number;
}

/** The window that the self-test aims at. */
export interface Target {
  readonly arrivals: readonly Arrival[];
  readonly text: string;
  /** The pointer has not moved on it for a moment. */
  readonly isResting: boolean;
  /** Why input would not land on it now, if it would not. */
  whyMissed(withKeys?: boolean): Words | undefined;
  /** A spot away from the pointer, on the screen and on the page. Undefined where a window cannot know its place. */
  spot(): { onScreen: Point; onPage: Point } | undefined;
  /** Floats an overlay like the dwell bar over this spot while `use` runs. */
  withOverlayAt(onScreen: Point, use: () => Promise<unknown>): Promise<void>;
  announce(text: Words): void;
}
