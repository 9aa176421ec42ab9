/* Which profiles are armed at once, and whether they can be. */

import { effectsOf, holdsOnlyModifiers, keepsDown, outputsOf } from '../profile/effects';
import { InputError, quote } from '../profile/errors';
import { mainInputOf, modifierOf } from '../profile/inputs';
import { LIMITS } from '../profile/limits';
import { keysOf, type Profile, repeatsHotkey } from '../profile/profile';
import { say } from '../text/words';

export interface Armed {
  name: string;
  profile: Profile;
  /** The one whose hotkey starts and stops it, if it has none of its own. */
  leader?: Armed | undefined;
}

/**
 * One profile at a time is the main one: the last chosen that does not run alongside, or the one that it goes together
 * with. It is '' if there is none.
 */
export function arrange(
  profiles: ReadonlyMap<string, Profile>,
  selected: string,
  lastMain: string,
): { main: string; beside: string[] } {
  const names = [...profiles.keys()];
  const isBeside = (name: string): boolean => profiles.get(name)?.alongside === true;
  const leads = (name: string, other: string): boolean =>
    profiles.get(name)?.together.includes(other) === true;
  const candidates = [lastMain, ...names].filter((name) => profiles.has(name) && !isBeside(name));
  const main =
    candidates.find((name) => leads(name, selected)) ??
    (isBeside(selected) ? (candidates[0] ?? '') : selected);
  const listed = profiles.get(main)?.alongside;
  const beside = names.filter(
    (name) =>
      name !== main &&
      (isBeside(name) || leads(main, name) || (typeof listed === 'object' && listed.includes(name))),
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
  const keysInUse = ({ profile, leader }: Armed): ReturnType<typeof keysOf> =>
    leader ? [] : keysOf(profile);
  const own = keysInUse(one).map(({ chord }) => chord);
  for (const { field, chord } of keysInUse(other)) {
    // A hotkey that repeats itself reacts only to the user's own devices.
    const isSafe = field === 'hotkey' && repeatsHotkey(other.profile);
    if (!isSafe && outputs.includes(mainInputOf(chord)))
      throw new InputError(
        say('run.pressesWhichHotkey', {
          name: quote(one.name),
          key: mainInputOf(chord),
          otherName: quote(other.name),
        }),
      );
    if (own.includes(chord))
      throw new InputError(
        say('run.bothHotkeyGive', { name: quote(one.name), otherName: quote(other.name), chord }),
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
      throw new InputError(say('run.movesPointerWhich', { otherName: quote(b.name), name: quote(a.name) }));
    const isKeptDown = keepsDown(a.profile) || holdsOnlyModifiers(a.profile);
    const shared = isKeptDown && outputsOf(a.profile).find((input) => outputsOf(b.profile).includes(input));
    if (shared)
      throw new InputError(
        say('run.keepsDownCannot', { name: quote(a.name), shared, otherName: quote(b.name) }),
      );
    const modifier =
      keepsDown(a.profile) && !holdsOnlyModifiers(a.profile) && outputsOf(a.profile).find(modifierOf);
    if (modifier && !b.profile.background)
      throw new InputError(
        say('run.keepsDownWould', {
          name: quote(a.name),
          key: a.profile.key,
          modifier,
          otherName: quote(b.name),
        }),
      );
  }
}

/** The optional hotkeys that belong to no profile. */
export type AppKeys = Record<'stopKey' | 'recordKey', string | null>;

export function checkAppKeys(keys: AppKeys, { name, profile }: Armed): void {
  const isTaken = (key: string): boolean =>
    outputsOf(profile).includes(mainInputOf(key)) || keysOf(profile).some(({ chord }) => chord === key);
  for (const field of ['stopKey', 'recordKey'] as const) {
    const key = keys[field];
    if (key && isTaken(key))
      throw new InputError(
        field === 'stopKey'
          ? say('run.usesWhichKey', { name: quote(name), key })
          : say('run.usesWhichKeyStarts', { name: quote(name), key }),
      );
  }
}
