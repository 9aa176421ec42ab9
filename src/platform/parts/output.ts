import type { Point, Size } from '../../profile/points';

export interface Screen {
  pointer(): Point;
  /** Whether this window, by its system id, is the uppermost one at the pointer. */
  isPointerOver?(window: number): boolean;
  primarySize(): Size;
  /** Whether a monitor shows this point now. */
  contains(x: number, y: number): boolean;
  /** 0xRRGGBB. */
  pixel(x: number, y: number): number;
}

/** What a worker sends input through. Calls may be buffered until `flush`. */
export interface Output {
  /** Absent where the desktop does not let programs see the pointer or the screen. */
  readonly screen?: Screen;
  /** Each call goes out at once, without waiting for `flush`. */
  readonly isUnbuffered?: boolean;
  /** Catches up with changes of monitors and layout. */
  refresh?(): void;
  /** The same number for two names of one key; undefined for a key that the layout lacks. */
  codeOf?(input: string): number | undefined;
  /** Present where the back end has fewer keys than the keyboard. */
  cannotPress?(input: string): boolean;
  /** Present where releasing a button that is not down would reach applications. */
  isDown?(input: string): boolean;
  move(x: number, y: number): void;
  toggle(input: string, down: boolean): void;
  /** In notches; positive is right and down. */
  scroll(dx: number, dy: number): void;
  type(character: string): void;
  /** Returns once the system has taken everything, so that no backlog outlives a stop. */
  flush(): void;
  /** Like `flush`, but waits only for the batch before, which keeps the system busy. A `flush` must follow in the end. */
  flushAhead?(): void;
  /** Wakes the receiving server shortly before a deadline, so that it answers in a steadier time. */
  warmUp?(): void;
  close?(): void;
}

/** One call of an Output, as data. */
export type OutputEvent =
  | { type: 'toggle'; input: string; down: boolean }
  | { type: 'scroll'; dx: number; dy: number }
  | { type: 'type'; character: string };

/** A back end that has one asynchronous connection. It lives on the main thread, and workers relay to it. */
export interface Sender {
  /** Resolves once the desktop has taken every event. */
  send(events: readonly OutputEvent[]): Promise<void>;
  close(): void;
}

export const BACKEND_NAMES = ['x11', 'windows', 'nut', 'portal', 'wlroots'] as const;
export type BackendName = (typeof BACKEND_NAMES)[number];

export interface Capabilities {
  /** Can move and read the pointer, and read pixels. */
  screen: boolean;
  keys: boolean;
  sideButtons: boolean;
  /** The most events between two flushes, which bounds how long a stop can take. */
  batchEvents: number;
  maxRate: number | null;
}

// A Wayland compositor disconnects an application that falls behind on its input, so the rate is capped.
const WAYLAND = { screen: false, sideButtons: true, batchEvents: 32, maxRate: 1000 };

export const CAPABILITIES: Readonly<Record<BackendName, Capabilities>> = {
  x11: { screen: true, keys: true, sideButtons: true, batchEvents: 128, maxRate: null },
  // SendInput does not wait for the receiver. Uncapped, its queue overflows and the backlog outlives a stop.
  windows: { screen: true, keys: true, sideButtons: true, batchEvents: 32, maxRate: 2000 },
  nut: { screen: true, keys: true, sideButtons: false, batchEvents: 16, maxRate: null },
  portal: { ...WAYLAND, keys: true },
  wlroots: { ...WAYLAND, keys: false },
};
