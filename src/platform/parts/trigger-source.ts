import type { Point } from '../../profile/points';
import type { Interruption } from './session';

/** A key or button going down or up. `time` is when it happened, on the shared clock. */
export interface Edge {
  code: number;
  name: string | undefined;
  down: boolean;
  time: number;
}

export type Recorded = { time: number } & (
  | ({ kind: 'move' } & Point)
  | { kind: 'edge'; input: string; down: boolean; place?: Point }
  | { kind: 'scroll'; dx: number; dy: number }
);

export interface Sink {
  edge(edge: Edge): void;
  recorded(event: Recorded): void;
  /** For a source that also hears of the machine's going to sleep or being locked. */
  interrupted(reason: Interruption): void;
  lost(cause: unknown): void;
}

/** Mouse traffic is asked for only when needed: a run's own clicks could bury the stop key. */
export interface Wants {
  buttons: boolean;
  recording: boolean;
}

/** Where the listener thread hears the user's input from. */
export interface TriggerSource {
  codeOf(input: string): number | undefined;
  /** When this ends a recording, it has delivered all of it by the time it returns. */
  listen(wants: Wants): void;
  close(): void;
}

export const SOURCE_NAMES = ['xinput', 'windows', 'uiohook'] as const;
export type SourceName = (typeof SOURCE_NAMES)[number];
