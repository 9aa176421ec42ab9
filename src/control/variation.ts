import { InputError } from '../profile/errors';
import { indexOfRow, type List, valueIn } from '../profile/list';
import type { Profile } from '../profile/profile';
import { say } from '../text/words';

/** A change to a profile that lasts for one run, and is not saved. */
export interface Variation {
  /** It only tries something out, so there is no row of a list to go on from. */
  readonly isTrial: boolean;
  /** The same object for as long as the profile is. */
  of(profile: Profile): Profile;
  isOutdatedBy(profile: Profile): boolean;
  /** The index in the profile's steps, for one in the steps that are played. */
  indexInWhole(index: number): number;
}

function haveSameRows(one: List, other: List, count: number): boolean {
  const columns = one.columns.filter((column) => other.columns.includes(column));
  const isSame = (number: number, index: number): boolean =>
    number === other.rowNumbers[index] &&
    columns.every((column) => valueIn(one, index, column) === valueIn(other, index, column));
  return one.rowNumbers.subarray(0, count).every(isSame);
}

/** Goes on from the row that an earlier run had reached. Later rows may have been mended since, but none may have shifted. */
export function resumption({ links }: Profile, fromRow: number, stoppedWith: List | undefined): Variation {
  const index = links?.list ? indexOfRow(links.list, fromRow) : -1;
  if (!links?.list || index < 0 || !stoppedWith || !haveSameRows(links.list, stoppedWith, index))
    throw new InputError(say('run.listChangedRow', { fromRow }));
  let made: { from: Profile; profile: Profile } | undefined;
  return {
    isTrial: false,
    of(from): Profile {
      if (made?.from !== from) made = { from, profile: { ...from, fromRow, startAt: null } };
      return made.profile;
    },
    isOutdatedBy: () => false,
    indexInWhole: (index) => index,
  };
}
