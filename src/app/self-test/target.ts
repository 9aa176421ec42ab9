import type { Point } from '../../profile/points';

/** What a page received. A key is named by its DOM `code`, and a button as in a profile. */
export interface Arrival extends Point {
  kind: 'down' | 'up' | 'double';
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
  whyMissed(withKeys?: boolean): string | undefined;
  /** A spot away from the pointer, on the screen and on the page. Undefined where a window cannot know its place. */
  spot(): { onScreen: Point; onPage: Point } | undefined;
  announce(text: string): void;
}
