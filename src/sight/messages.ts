import type { ScreenQuery } from '../engine/shared/operations';
import type { Pane, Stream } from '../platform/parts/capture';
import type { BackendName } from '../platform/parts/output';
import type { Mark } from '../profile/following';
import type { Target } from '../profile/targets';
import type { Words } from '../text/words';
import type { Match, Miss } from '../vision/finder';
import type { Pixels } from '../vision/picture';

/** Where the screen's pixels come from. */
export interface Source {
  backend: BackendName;
  streams: readonly Stream[];
}

/** The screen at one moment. */
export type Snapshot = { pane: Pane; pixels: Pixels }[];

export interface Advice {
  loose?: true;
  tolerance?: number;
}

export interface Survey {
  matches: Match[];
  /** If there is none. */
  miss?: Miss;
  /** What would find the miss, and nothing else. */
  advice?: Advice;
}

/** A thread answers a run's queries, follows a recording, or does one job and ends. It is sent `Action`s while it follows. */
export type SightSetup = { buffer: SharedArrayBuffer } | { follows: Source } | Job;

/** One look at the screen, or at a picture of it. */
export interface Job {
  source: Source | Snapshot;
  target?: Target;
}

export interface JobResult extends Survey {
  snapshot: Snapshot;
}

/** The queries of the compiled tick with this id. */
export interface Load {
  type: 'load';
  id: number;
  queries: ScreenQuery[];
  pictures: string[];
  avoidsOwnWindows: boolean;
}

export type ToSight = Load | { type: 'watch'; source: Source | undefined } | { type: 'end' };

export type FromSight =
  | { type: 'loaded' }
  | { type: 'marked'; marks: Mark[] }
  | { type: 'failed'; message: Words; isBadInput: boolean }
  | ({ type: 'done' } & JobResult);
