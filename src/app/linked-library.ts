import { FieldError, InputError, quote } from '../profile/errors';
import { inlinePlayed, playedNames } from '../profile/linking';
import { isSameName } from '../profile/names';
import type { Profile } from '../profile/profile';
import type { Library } from '../storage/library';
import { Linker } from '../storage/linker';
import type { Words } from '../text/words';
import { say } from '../text/words';

/** What the profiles of the library are to each other: one may play another, or list it as running alongside. */
export class LinkedLibrary {
  private readonly linkers = new Map<string, Linker>();

  constructor(private readonly library: Library) {}

  /** The profiles as they are played. */
  link(written: ReadonlyMap<string, Profile>): Map<string, Profile> {
    for (const name of this.linkers.keys()) if (!written.has(name)) this.linkers.delete(name);
    return new Map(
      [...written].map(([name, profile]) => {
        const linker = this.linkers.get(name) ?? new Linker(name, (played) => this.find(played));
        this.linkers.set(name, linker);
        return [name, linker.link(profile)];
      }),
    );
  }

  /** An edit that is not saved yet, as it would be played. */
  trial(name: string, edited: Profile): Profile {
    return new Linker(name, (played) => this.find(played)).link(edited);
  }

  /** Before a run, so that it gets the list as it is now. */
  catchUp(name: string): void {
    this.linkers.get(name)?.catchUp();
  }

  /** With the steps of the profiles that it plays in it. Throws if one of them cannot be played. */
  standalone(name: string, profile: Profile): Profile {
    return inlinePlayed(profile, [name], (played) => this.find(played));
  }

  /** Refuses an edit that adds a `play` step which could not be played. One that is there already stays editable. */
  checkEdit(name: string, edited: Profile): void {
    const before = this.library.file(name).profile;
    const known = before ? playedNames(before) : [];
    if (playedNames(edited).some((played) => !known.includes(played))) this.standalone(name, edited);
  }

  checkUnplayed(name: string): void {
    const players = this.others(name).filter(([, profile]) =>
      playedNames(profile).some((each) => isSameName(each, name)),
    );
    if (players.length > 0)
      throw new InputError(
        say('app.playedDeleteStep', {
          name: quote(name),
          players: players.map(([player]) => quote(player)).join(', '),
        }),
      );
  }

  /** The profiles that name one which has been renamed, as they must be now. */
  renamed(from: string, to: string): [name: string, profile: Profile][] {
    const rename = (name: string): string => (isSameName(name, from) ? to : name);
    return this.others(to).flatMap(([name, profile]): [string, Profile][] => {
      const beside = typeof profile.alongside === 'object' ? profile.alongside : [];
      if (![...playedNames(profile), ...beside, ...profile.together].some((each) => isSameName(each, from)))
        return [];
      const steps = profile.steps.map((step) =>
        step.type === 'play' ? { ...step, profile: rename(step.profile) } : step,
      );
      return [
        [
          name,
          {
            ...profile,
            steps,
            together: profile.together.map(rename),
            alongside: beside.length > 0 ? beside.map(rename) : profile.alongside,
          },
        ],
      ];
    });
  }

  private others(name: string): [string, Profile][] {
    return this.library.names().flatMap((other): [string, Profile][] => {
      const { profile } = this.library.file(other);
      return profile && other !== name ? [[other, profile]] : [];
    });
  }

  private find(name: string): Profile {
    const found = this.library.names().find((each) => isSameName(each, name));
    if (!found) throw new InputError(say('app.noProfileName'));
    return this.library.file(found).require();
  }
}

/** For each profile that cannot be played: the selected one, and any that would fail with nobody watching. */
export function linkProblems(profiles: ReadonlyMap<string, Profile>, selected: string): Words[] {
  return [...profiles].flatMap(([name, { links, schedule }]) => {
    const problem = links?.problem;
    const isOfSteps = problem instanceof FieldError && problem.field === 'steps';
    if (!problem || (name !== selected && !schedule && !isOfSteps)) return [];
    return say('app.cannotRunYet', { name: quote(name), cause: problem.words });
  });
}
