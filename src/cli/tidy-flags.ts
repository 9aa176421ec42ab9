import type { TidyOptions } from '../profile/gestures/tidy';
import { readField } from '../profile/records';
import { parseDuration } from '../profile/units';

export interface TidyFlags {
  tidy?: boolean;
  dropTravel?: boolean;
  longestWait?: string;
}

export function tidyOptionsOf({ tidy, dropTravel, longestWait }: TidyFlags): TidyOptions | undefined {
  if (!tidy) return undefined;
  const longestWaitMs =
    longestWait === undefined ? null : readField({ longestWait }, 'longestWait', parseDuration);
  return { dropsTravel: dropTravel === true, longestWaitMs };
}
