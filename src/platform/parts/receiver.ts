import type { Point } from '../../profile/points';

/** Where a press went: to the window with the focus, to what is at a place on the screen, or to one window. */
export type InputTarget = 'focus' | Point | { id: number };

/** A program that input is sent to, and that can be asked whether it has handled it. The same object stands for the same window. */
export interface Receiver {
  /** It may confirm input that it has yet to handle, as a browser does whose page we cannot see. */
  readonly hidesQueue: boolean;
  /**
   * Asks the program to confirm all the input sent so far, which `mark` stands for. Marks only grow. With `isThorough`,
   * a browser's page must be idle too, which a page that is always busy never is.
   */
  ask(mark: number, isThorough: boolean): void;
  /** The highest mark that has been confirmed. It never waits. */
  confirmed(): number;
}
