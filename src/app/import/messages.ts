import type { Imported } from '../../importers/import';
import type { PictureTable } from '../../profile/picture-table';
import type { Size } from '../../profile/points';
import type { Step } from '../../profile/steps';
import type { Words } from '../../text/words';

export interface ImportOrder {
  /** A path, or the bytes of a file that was dropped. */
  source: string | Uint8Array;
  screen: Size;
  hotkey: string;
  /** Where to write the profile. */
  out: string;
}

/** The thread sends the next steps only when it is asked, so that the main thread has time for the window between. */
export type FromImporter =
  | { type: 'progress'; fraction: number }
  | { type: 'steps'; steps: Step[]; fraction: number }
  | { type: 'done'; withoutSteps: Imported; pictures: PictureTable | undefined; isWritten: boolean }
  | { type: 'failed'; message: Words };
