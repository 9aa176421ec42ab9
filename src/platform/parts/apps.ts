import type { Area, Point } from '../../profile/points';
import { isNamed, type Named } from '../../profile/programs';
import type { Words } from '../../text/words';
import { say } from '../../text/words';

export interface AppWindow extends Named {
  id: number;
  /** Its frame, if it has one. */
  topLevel: number;
  /** The same for a program's menus and dialogs as for its window. */
  owner: number;
  isOurs: boolean;
  /** A menu, a drop-down list, or another pop-up without a title. */
  isMenu: boolean;
  /** For a dialog: the id of the window that opened it, then of the one that opened that, and so on. */
  dialogOf: number[];
}

const DEEPEST_DIALOG = 8;

/** The windows that a dialog descends from. `openerOf` gives 0 for a window that is no dialog. */
export function openersOf(id: number, openerOf: (id: number) => number): number[] {
  const openers: number[] = [];
  for (let opener = openerOf(id); opener && openers.length < DEEPEST_DIALOG; opener = openerOf(opener))
    openers.push(opener);
  return openers;
}

/** A pointer that only one window is told of. The place counts from that window's corner. */
export type Posted = Point & ({ input?: undefined } | { input: string; down: boolean });

/** Buttons that a run presses in the background, and the text that it finds their window by. */
export interface PostedPresses {
  window: string;
  inputs: readonly string[];
}

/** Other programs' windows. Each thread has its own. */
export interface Apps {
  /** Those that a person would name, from the top down. */
  list(): AppWindow[];
  focused(): AppWindow | undefined;
  at(point: Point): AppWindow | undefined;
  /** Inside its frame. */
  areaOf(id: number): Area | 'hidden' | 'gone';
  /** Where events can be posted to a window on another workspace: its area if it is on one. */
  areaElsewhere?(id: number): Area | undefined;
  /** It goes out with the output's next flush at the latest. */
  post(id: number, event: Posted): void;
}

/** A whole title counts most, then the focus, then being on top. A terminal that shows our command line in its title comes last. */
export function findWindow(apps: Apps, text: string): AppWindow | undefined {
  const focus = apps.focused()?.id;
  const rank = ({ id, title }: AppWindow): number =>
    4 * Number(/--window\b/.test(title)) +
    2 * Number(title.toLowerCase() !== text.toLowerCase()) +
    Number(id !== focus);
  return apps
    .list()
    .filter((window) => !window.isOurs && isNamed(window, text))
    .sort((a, b) => rank(a) - rank(b))[0];
}

export function noWindowMessage(text: string): Words {
  return say('system.noWindowTitle', { text: JSON.stringify(text) });
}
