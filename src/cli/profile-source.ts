import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { checkCoherent, checkEffective } from '../profile/coherence';
import { FieldError, InputError, messageOf, quote } from '../profile/errors';
import { applyPatch, type Patch } from '../profile/fields';
import { isSameName } from '../profile/names';
import { DEFAULT_PROFILE, type Profile } from '../profile/profile';
import { readField } from '../profile/records';
import { parseImage } from '../profile/targets';
import { profilesFolder } from '../storage/folders';
import { namesIn } from '../storage/library';
import { Linker } from '../storage/linker';
import { loadPicture } from '../storage/pictures';
import { ProfileFile } from '../storage/profile-file';
import { watchFolder } from '../storage/watch-folder';
import { inEnglish } from '../text/translator';
import type { Words } from '../text/words';

function locate(nameOrFile: string, home: string, flag: string): string {
  if (/[\\/]|\.json$/i.test(nameOrFile)) return resolve(nameOrFile);
  const named = join(profilesFolder(home), `${nameOrFile}.json`);
  if (existsSync(named)) return named;
  if (existsSync(nameOrFile) && statSync(nameOrFile).isFile()) return resolve(nameOrFile);
  throw new FieldError(flag, `there is no profile named ${quote(nameOrFile)} in ${profilesFolder(home)}`);
}

/** The picture is read once, as it is when it is named. */
function withFiles(flags: Patch): Patch {
  const patch = { ...flags };
  if (flags.image)
    patch.image = readField(flags, 'image', (image) => loadPicture(parseImage(image), '.').url);
  if (typeof flags.list === 'string') patch.list = resolve(flags.list);
  return patch;
}

/** The terminal's profile: the defaults or a file, with the flags laid over it. */
export class ProfileSource {
  readonly name: string;
  private patches: Patch[];
  private readonly file: ProfileFile | undefined;
  private readonly linker: Linker;
  /** The profiles that it plays, by path. */
  private readonly played = new Map<string, ProfileFile>();

  constructor(flags: Patch, nameOrFile: string | undefined, home: string, flag = 'profile') {
    this.name = nameOrFile === undefined ? 'Command line' : basename(nameOrFile, '.json');
    this.patches = [withFiles(flags)];
    this.file = nameOrFile === undefined ? undefined : new ProfileFile(locate(nameOrFile, home, flag));
    this.file?.refresh();
    this.linker = new Linker(this.name, (name) => this.findPlayed(name, home));
  }

  /** Linked. Throws if it cannot be played. */
  current(patches = this.patches): Profile {
    let profile = this.file?.require() ?? DEFAULT_PROFILE;
    for (const patch of patches) {
      profile = applyPatch(profile, patch);
      checkEffective(patch, profile);
    }
    checkCoherent(profile);
    const linked = this.linker.link(profile);
    if (linked.links?.problem) throw linked.links.problem;
    return linked;
  }

  /** For a new run: with its list and the profiles that it plays as they are now. */
  afresh(): Profile {
    this.linker.catchUp();
    return this.current();
  }

  /** Lays more flags on top, unless they or `apply` throw. The file is left as it is. */
  override(flags: Patch, apply: (profile: Profile) => void): void {
    const patch = withFiles(flags);
    const isOutdated = (earlier: Patch): boolean => Object.keys(earlier).every((name) => name in patch);
    const patches = [...this.patches.filter((earlier) => !isOutdated(earlier)), patch];
    apply(this.current(patches));
    this.patches = patches;
  }

  /** `apply` may refuse an edit by throwing. */
  follow(apply: (profile: Profile) => void, warn: (message: Words) => void): void {
    const { file } = this;
    if (!file) return;
    const reload = (): void => {
      if (!file.refresh()) return;
      try {
        if (file.problem) warn(`${inEnglish(file.problem)} (the last good values stay in use)`);
        else apply(this.current());
      } catch (error) {
        warn(`${file.path}: ${messageOf(error)} (the last good values stay in use)`);
      }
    };
    watchFolder(dirname(file.path), () => [file.path], reload, warn);
    reload();
  }

  /** Beside its own file, or else among the user's profiles. */
  private findPlayed(name: string, home: string): Profile {
    const folders = [...new Set([dirname(this.file?.path ?? '.'), profilesFolder(home)])];
    const path = folders
      .flatMap((folder) =>
        namesIn(folder)
          .filter((each) => isSameName(each, name))
          .map((each) => join(folder, `${each}.json`)),
      )
      .at(0);
    if (!path) throw new InputError(`there is no profile of that name in ${folders.join(' or ')}`);
    const file = this.played.get(path) ?? new ProfileFile(path);
    this.played.set(path, file);
    file.refresh();
    return file.require();
  }
}
