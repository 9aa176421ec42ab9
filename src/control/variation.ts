import type { Profile } from '../profile/profile';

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

/** Goes on with a list from the row that an earlier run had reached. */
export function resumption(fromRow: number): Variation {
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
