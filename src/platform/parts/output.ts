import type { Effects } from '../../profile/effects';
import { Failure } from '../../profile/errors';
import type { Words } from '../../text/words';
import type { Stream } from './capture';
import { DeviceView } from './device-view';
import type { Limitations, Verdict } from './missing';
import type { InputTarget, Receiver } from './receiver';

/** Marks the input that we send, where the system allows, so that our own listener can tell it from the user's. */
export const OWN_INPUT_TAG = 0x5374_6163;

/** One thread's way to send input. Calls may be buffered until `flush`. */
export abstract class Output extends DeviceView {
  /** Each call goes out at once, without waiting for `flush`. */
  readonly isUnbuffered: boolean = false;
  /** Without it, input passes for the user's. */
  tag: number = OWN_INPUT_TAG;

  abstract move(x: number, y: number): void;
  /** As a mouse reports its movement. */
  abstract moveBy(dx: number, dy: number): void;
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

  /** Worth answering only where releasing a button that is not down would reach applications. */
  mayBeDown(_input: string): boolean {
    return true;
  }

  /** Whether something that we hold down is up all the same. Absent where the system does not say. */
  isUp?(input: string): boolean;

  /** Whether the user is holding this button, where that makes clicks of it vanish. Just after a flush it costs nothing. */
  isBlocked(_input: string): boolean {
    return false;
  }

  /**
   * Whether a press now could queue behind our last click, and so get past the shield. Absent where none can.
   * It says no once the pointer has rested for `restMs`.
   */
  isClickInTheWay?(restMs: number): boolean;

  /** The program that gets input there, if it can say how far it has come. Absent where no program can. */
  receiverAt?(target: InputTarget, isFast: boolean): Receiver | undefined;

  /** Between runs: ends what `receiverAt` began. */
  forgetReceivers(): void {}

  /** Whether any key has been pressed since the last call. It listens from the first call on, until `stopHearingKeys`. */
  hasHeardKey(): boolean {
    return false;
  }

  stopHearingKeys(): void {}

  /**
   * Listens for the user from the next flush on. What it returns must be called once: that blocks for this long, or until
   * the user touches a key or the mouse. Absent where the system does not say.
   */
  watchUser?(): ((ms: number) => void) | undefined;

  /** Call it before `type`, until it gives 0. Any other answer is how long to wait, which a stop may cut short. */
  prepareToType(_character: string, _upcoming: () => Iterable<string>): number {
    return 0;
  }

  /** Between runs: undoes what typing has changed. If it is too early for some of that, returns how much too early. */
  tidyUp(): number | undefined {
    return undefined;
  }

  /** Where the sender numbers the clicks of a double click, the next press is a first one. */
  beginTick(): void {}

  /** Wakes the receiving server shortly before a deadline, so that it answers in a steadier time. */
  warmUp(): void {}
}

/** One call of an Output, as data. */
export type OutputEvent =
  | { type: 'move'; x: number; y: number }
  | { type: 'moveBy'; dx: number; dy: number }
  | { type: 'toggle'; input: string; down: boolean }
  | { type: 'scroll'; dx: number; dy: number }
  | { type: 'type'; character: string };

export type Needs = Pick<Effects, 'points' | 'readsPixels'>;
export const ONLY_INPUT: Needs = { points: [], readsPixels: false };

/** A back end's one asynchronous connection. It lives on the main thread, and workers relay to it. */
export interface Sender {
  /** Resolves once the desktop has taken every event. */
  send(events: readonly OutputEvent[]): Promise<void>;
  /** The monitors that its consent lets us see. */
  streams: readonly Stream[];
  /** Whether its consent covers this. */
  reaches(needs: Needs): boolean;
  close(): void;
}

/** Seeing the screen takes a wider consent, and without libei so does placing the pointer. */
export type ConsentScope = 'input' | 'screen';

/** Where the desktop's token for a remembered consent is kept. Neither call throws. */
export interface ConsentStore {
  read(scope: ConsentScope): string;
  write(scope: ConsentScope, token: string): void;
}

export const BACKEND_NAMES = ['x11', 'windows', 'nut', 'libei', 'portal', 'wlroots', 'macos'] as const;
export type BackendName = (typeof BACKEND_NAMES)[number];

export interface OutputBounds {
  /** The most events between two flushes, which bounds how long a stop can take. */
  batchEvents: number;
  maxRate: number | null;
  /** False where the system does not say where the pointer is. */
  canSeePointer?: boolean;
  /** False where a modifier that is down can hide the stop key, so that an automatic press of a chord must be instant. */
  mayHoldChords?: boolean;
}

export interface ConnectRequest {
  needs: Needs;
  consent: ConsentStore;
  /** `releasing` is the back end's attempt to let go of what the lost connection held. */
  onLost(error: Error, releasing?: Promise<void>): void;
}

/** A back end that has one Sender, in place of an Output for each thread. */
export interface Relay {
  view: DeviceView;
  /** What it has found this desktop to lack. */
  lacks: Limitations;
  connect(request: ConnectRequest): Promise<Sender>;
  /** For what it does only during a run. Returns how to end that. */
  beginRun?(): (() => void) | undefined;
  close?(): void;
}

/** What a back end says about itself. */
export interface Backend extends OutputBounds {
  name: BackendName;
  label: string;
  lacks: Limitations;
  openRelay?(): Promise<Relay>;
  /** What to do in the desktop's dialog, where that is not plain. */
  consentAdvice?: Words;
  /** For a back end that needs more than the session's permission. It asks the user nothing. */
  examinePermission?(): Promise<Verdict>;
}

/** The input would go to a program that runs as administrator, and Windows would drop it. */
export class OutOfReach extends Failure {}

/** The display has gone, or has closed our connection. */
export class DisplayLost extends Failure {}

/** The last that was pressed comes up first. */
export function releasesOf(inputs: readonly string[]): OutputEvent[] {
  return inputs.toReversed().map((input) => ({ type: 'toggle', input, down: false }));
}
