/* Which profiles are armed at once, and whether they can be. */

import { effectsOf, holdsOnlyModifiers, keepsDown, outputsOf } from '../profile/effects';
import { InputError, quote } from '../profile/errors';
import { mainInputOf, modifierOf } from '../profile/inputs';
import { LIMITS } from '../profile/limits';
import { keysOf, type Profile, repeatsHotkey } from '../profile/profile';

export interface Armed {
  name: string;
  profile: Profile;
}

/** One profile at a time is the main one: the last chosen that does not run alongside. It is '' if there is none. */
export function arrange(
  profiles: ReadonlyMap<string, Profile>,
  selected: string,
  lastMain: string,
): { main: string; beside: string[] } {
  const names = [...profiles.keys()];
  const isBeside = (name: string): boolean => profiles.get(name)?.alongside === true;
  const main = !isBeside(selected)
    ? selected
    : ([lastMain, ...names].find((name) => profiles.has(name) && !isBeside(name)) ?? '');
  const listed = profiles.get(main)?.alongside;
  const beside = names.filter(
    (name) => name !== main && (isBeside(name) || (typeof listed === 'object' && listed.includes(name))),
  );
  // The selected one first, so that it is never the one left out.
  return {
    main,
    beside: beside.sort((a, b) => Number(b === selected) - Number(a === selected)).slice(0, LIMITS.alongside),
  };
}

/** Throws if a run of `one` would work a hotkey of `other`, or take one of its keys. */
export function checkKeysApart(one: Armed, other: Armed): void {
  const outputs = outputsOf(one.profile);
  const own = keysOf(one.profile).map(({ chord }) => chord);
  for (const { field, chord } of keysOf(other.profile)) {
    // A hotkey that repeats itself reacts only to the user's own devices.
    const isSafe = field === 'hotkey' && repeatsHotkey(other.profile);
    if (!isSafe && outputs.includes(mainInputOf(chord)))
      throw new InputError(
        `${quote(one.name)} presses ${mainInputOf(chord)}, which is a hotkey of ${quote(other.name)}; choose another key for one of them`,
      );
    if (own.includes(chord))
      throw new InputError(
        `${quote(one.name)} and ${quote(other.name)} both have the hotkey ${chord}; give each its own`,
      );
  }
}

/** Throws if the two cannot run at the same time. */
export function checkTogether(one: Armed, other: Armed): void {
  for (const [a, b] of [
    [one, other],
    [other, one],
  ] as const) {
    checkKeysApart(a, b);
    const watchesPointer = a.profile.stopOnMove || a.profile.pauseOnMove || a.profile.mode === 'dwell';
    const { moves, movesBy } = effectsOf(b.profile);
    if (watchesPointer && (moves || movesBy))
      throw new InputError(
        `${quote(b.name)} moves the pointer, which ${quote(a.name)} would take for your own move; run one at a time, or click in the background`,
      );
    const isKeptDown = keepsDown(a.profile) || holdsOnlyModifiers(a.profile);
    const shared = isKeptDown && outputsOf(a.profile).find((input) => outputsOf(b.profile).includes(input));
    if (shared)
      throw new InputError(
        `${quote(a.name)} keeps ${shared} down, so ${quote(b.name)} cannot press it meanwhile`,
      );
    const modifier =
      keepsDown(a.profile) && !holdsOnlyModifiers(a.profile) && outputsOf(a.profile).find(modifierOf);
    if (modifier && !b.profile.background)
      throw new InputError(
        `${quote(a.name)} keeps ${a.profile.key} down, and its ${modifier} would apply to all that ${quote(b.name)} does; if you mean that, hold ${modifier} in a profile of its own`,
      );
  }
}

/** The optional hotkeys that belong to no profile. */
export type AppKeys = Record<'stopKey' | 'recordKey', string | null>;

const PURPOSES: AppKeys = { stopKey: 'stops everything', recordKey: 'starts and ends a recording' };

export function checkAppKeys(keys: AppKeys, { name, profile }: Armed): void {
  const isTaken = (key: string): boolean =>
    outputsOf(profile).includes(mainInputOf(key)) || keysOf(profile).some(({ chord }) => chord === key);
  for (const field of ['stopKey', 'recordKey'] as const) {
    const key = keys[field];
    if (key && isTaken(key))
      throw new InputError(
        `${quote(name)} uses ${key}, which is the key that ${PURPOSES[field]}; choose another key for one of them`,
      );
  }
}
