import { BUTTONS, type Button } from '../../profile/inputs';
import type { Point } from '../../profile/points';
import type { Words } from '../../text/words';
import type { Interruption } from './session';

/** A key or button going down or up. `time` is when it happened, on the shared clock. */
export interface Edge {
  code: number;
  name: string | undefined;
  down: boolean;
  time: number;
  /** These two are the system's own account, from a source that can miss a release. */
  isRepeat?: boolean;
  modifiersDown?: readonly string[];
  /** A program made it, perhaps this one. A source that can tell which leaves ours out instead. */
  isInjected?: boolean;
}

/** Buttons are negative, so that one number identifies a key or a button. */
export function codeOfButton(button: Button): number {
  return -1 - BUTTONS.indexOf(button);
}

export function buttonOfCode(code: number): Button | undefined {
  return BUTTONS[-1 - code];
}

/** A game that turns its camera with the mouse first hides the pointer. `locked` says that it also keeps it in place. */
export type PointerState = 'shown' | 'hidden' | 'locked';

export type Recorded = { time: number } & (
  | ({ kind: 'move' } & Point)
  /** How far the mouse itself has moved, wherever that took the pointer. */
  | { kind: 'delta'; dx: number; dy: number }
  | { kind: 'pointer'; state: PointerState }
  | { kind: 'edge'; input: string; down: boolean; place?: Point }
  /** What no key that has a name here would type again. */
  | { kind: 'text'; text: string }
  | { kind: 'scroll'; dx: number; dy: number }
);

/** A program that runs as administrator. */
export interface Blocker {
  message: Words;
  /** It is one of the system's own tools, which nobody means to click in. */
  isSystemTool: boolean;
}

export interface Sink {
  edge(edge: Edge): void;
  recorded(event: Recorded): void;
  /** For a source that also hears of the machine's going to sleep or being locked. */
  interrupted(reason: Interruption): void;
  /** The focus is now with a program that hides all keys from us, or no longer is. */
  blocked(blocker: Blocker | undefined): void;
  /** It has heard input of our own, and so is alive. */
  echo(): void;
  lost(cause: unknown): void;
  /** Every POLL_MS, while that is wanted. */
  poll(): void;
}

/** Mouse traffic is asked for only when needed: a run's own clicks could bury the stop key. */
export interface Wants {
  buttons: boolean;
  recording: boolean;
  polls: boolean;
}

export const POLL_MS = 10;

/** `tapped` is up, and has been down since the last question. */
export type KeyState = 'up' | 'down' | 'tapped';

/** For a source that the system may silence without a word. */
export interface Lifeline {
  /** Asks the system, so the answer does not depend on what was heard. */
  stateOf(code: number): KeyState;
  renew(): void;
}

/** Where the listener thread hears the user's input from. */
export interface TriggerSource {
  lifeline?: Lifeline;
  codeOf(input: string): number | undefined;
  /** As a DeviceView's. */
  modifiersOf?(input: string): readonly string[];
  /** Makes applications take a chord that the user holds for released. Only the real releases are heard. `key` is given if it is down. */
  lift?(modifiers: number[], key: number | undefined, onLifted: () => void): void;
  /** Makes applications take a key or button that the user holds for released, so that a run can press it. */
  release?(code: number, onReleased: () => void): void;
  /** When this ends a recording, it has delivered all of it by the time it returns. */
  listen(wants: Wants): void;
  close(): void;
}

export const SOURCE_NAMES = ['xinput', 'windows', 'macos', 'uiohook'] as const;
export type SourceName = (typeof SOURCE_NAMES)[number];
