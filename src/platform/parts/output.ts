import type { Limitations, Part, Verdict } from './missing';
import type { Screen } from './screen';
import type { Windows } from './windows';

/** One thread's way to send input, and to look at where it lands. Calls may be buffered until `flush`. */
export abstract class Output {
  abstract readonly screen: Part<Screen>;
  readonly windows: Part<Windows> = {
    missing:
      'Staccato cannot see here what is under the pointer, so a run does not keep off panels and their menus',
  };
  /** Each call goes out at once, without waiting for `flush`. */
  readonly isUnbuffered: boolean = false;

  abstract move(x: number, y: number): void;
  abstract toggle(input: string, down: boolean): void;
  /** In notches; positive is right and down. */
  abstract scroll(dx: number, dy: number): void;
  abstract type(character: string): void;
  /** Returns once the system has taken everything, so that no backlog outlives a stop. */
  abstract flush(): void;

  /** May wait only for the batch before, which keeps the system busy. A `flush` must follow in the end. */
  flushAhead(): void {
    this.flush();
  }

  /** The same value for two names of one key; undefined for a key that the layout lacks. */
  codeOf(input: string): number | string | undefined {
    return input;
  }

  /** False where the back end has fewer keys than the keyboard. */
  canPress(_input: string): boolean {
    return true;
  }

  /** Worth answering only where releasing a button that is not down would reach applications. */
  mayBeDown(_input: string): boolean {
    return true;
  }

  /** Catches up with changes of monitors and layout. */
  refresh(): void {}

  /** Wakes the receiving server shortly before a deadline, so that it answers in a steadier time. */
  warmUp(): void {}

  close(): void {}
}

/** One call of an Output, as data. */
export type OutputEvent =
  | { type: 'toggle'; input: string; down: boolean }
  | { type: 'scroll'; dx: number; dy: number }
  | { type: 'type'; character: string };

/** A back end's one asynchronous connection. It lives on the main thread, and workers relay to it. */
export interface Sender {
  /** Resolves once the desktop has taken every event. */
  send(events: readonly OutputEvent[]): Promise<void>;
  close(): void;
}

/** Where the desktop's token for a remembered consent is kept. Neither call throws. */
export interface ConsentStore {
  read(): string;
  write(token: string): void;
}

export const BACKEND_NAMES = ['x11', 'windows', 'nut', 'portal', 'wlroots'] as const;
export type BackendName = (typeof BACKEND_NAMES)[number];

export interface OutputBounds {
  /** The most events between two flushes, which bounds how long a stop can take. */
  batchEvents: number;
  maxRate: number | null;
}

/** What a back end says about itself. */
export interface Backend extends OutputBounds {
  name: BackendName;
  label: string;
  lacks: Limitations;
  /** For a back end that has one Sender, in place of an Output for each thread. */
  connect?(onLost: (error: Error) => void, consent: ConsentStore): Promise<Sender>;
  /** For a back end that needs more than the session's permission. It asks the user nothing. */
  examinePermission?(): Promise<Verdict>;
}
