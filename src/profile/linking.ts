/* Makes a profile ready to play, by bringing in the profiles that it plays and the rows of its list. */

import { say } from '../text/words';
import { checkCoherent } from './coherence';
import { FieldError, InputError, quote, within } from './errors';
import { type Column, columnsOf } from './fill';
import { LIMITS } from './limits';
import { indexOfRow, type List } from './list';
import { isSameName } from './names';
import { stepsOfPass } from './played-steps';
import type { Profile } from './profile';
import { readField } from './records';
import { indexOfSpan } from './sorted';
import type { Step } from './steps';

/** Each throws an InputError if it cannot give what is asked for. */
export interface LinkSources {
  profile(name: string): Profile;
  list(path: string, columns: Column[]): List;
}

export function playedNames({ steps }: Profile): string[] {
  const names = new Set<string>();
  for (const step of steps) if (step.type === 'play') names.add(step.profile);
  return [...names];
}

/** The profile with each `play` step replaced by what it plays. `chain` names it, after the profiles that led to it. */
export function inlinePlayed(
  profile: Profile,
  chain: readonly string[],
  find: LinkSources['profile'],
  passes = new Map<string, Step[]>(),
): Profile {
  if (playedNames(profile).length === 0) return profile;
  const passOf = (name: string): Step[] => {
    const longer = [...chain, name];
    if (chain.some((earlier) => isSameName(earlier, name)))
      throw new InputError(say('profile.circle', { circle: longer.map(quote).join(' → ') }));
    if (chain.length > LIMITS.playDepth)
      throw new InputError(say('profile.profilesPlayEach', { playDepth: LIMITS.playDepth }));
    const key = JSON.stringify([name, profile.window]);
    const pass =
      passes.get(key) ?? stepsOfPass(inlinePlayed(find(name), longer, find, passes), profile.window);
    passes.set(key, pass);
    return pass;
  };
  const [steps, stepStarts] = [[] as Step[], new Uint32Array(profile.steps.length)];
  for (const [index, step] of profile.steps.entries()) {
    stepStarts[index] = steps.length;
    if (step.type !== 'play') steps.push(step);
    else
      for (const each of within(
        say('profile.stepPlays', { number: index + 1, profile: quote(step.profile) }),
        () => passOf(step.profile),
      ))
        steps.push(each);
    if (steps.length > LIMITS.steps)
      throw new InputError(say('profile.profilesPlaysMore', { steps: LIMITS.steps }));
  }
  return { ...profile, steps, links: { stepStarts } };
}

function withList(profile: Profile, read: LinkSources['list']): Profile {
  const columns = columnsOf(profile.steps);
  const [first] = columns;
  if (profile.list === null) {
    if (first) throw new FieldError('list', say('profile.textStepTypes', { column: `{${first.name}}` }));
    return profile;
  }
  if (!first) throw new FieldError('list', say('profile.noTextStep'));
  const list = readField({ list: profile.list }, 'list', (path) => read(String(path), columns));
  if (indexOfRow(list, profile.fromRow) < 0)
    throw new FieldError('fromRow', say('profile.listEndsAt', { row: list.rowNumbers.at(-1) }));
  return { ...profile, links: { ...profile.links, list } };
}

/** It is the same object if it takes nothing from elsewhere. One that cannot be played says why in `links`. */
export function link(name: string, written: Profile, sources: LinkSources): Profile {
  try {
    const whole = readField({ steps: true }, 'steps', () => inlinePlayed(written, [name], sources.profile));
    const linked = withList(whole, sources.list);
    if (linked !== written) checkCoherent(linked);
    return linked;
  } catch (problem) {
    if (!(problem instanceof InputError)) throw problem;
    return { ...written, links: { problem } };
  }
}

/** The index of the step as it is written, for that of a step as it is played. */
export function writtenIndexOf({ links }: Profile, index: number): number {
  return links?.stepStarts ? indexOfSpan(links.stepStarts, index) : index;
}

export function playedIndexOf({ links, steps }: Profile, index: number): number {
  return links?.stepStarts ? (links.stepStarts[index] ?? steps.length) : index;
}
