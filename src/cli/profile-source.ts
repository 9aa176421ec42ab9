import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { checkCoherent, checkEffective } from '../profile/coherence';
import { FieldError, messageOf, quote } from '../profile/errors';
import { applyPatch, type Patch } from '../profile/fields';
import { DEFAULT_PROFILE, type Profile } from '../profile/profile';
import { readField } from '../profile/records';
import { parseImage } from '../profile/targets';
import { profilesFolder } from '../storage/folders';
import { loadPicture } from '../storage/pictures';
import { ProfileFile } from '../storage/profile-file';
import { watchFolder } from '../storage/watch-folder';

function locate(nameOrFile: string, home: string, flag: string): string {
  if (/[\\/]|\.json$/i.test(nameOrFile)) return resolve(nameOrFile);
  const named = join(profilesFolder(home), `${nameOrFile}.json`);
  if (existsSync(named)) return named;
  if (existsSync(nameOrFile) && statSync(nameOrFile).isFile()) return resolve(nameOrFile);
  throw new FieldError(flag, `there is no profile named ${quote(nameOrFile)} in ${profilesFolder(home)}`);
}

/** The picture is read once, as it is when it is named. */
function withPicture(flags: Patch): Patch {
  if (!flags.image) return flags;
  return { ...flags, image: readField(flags, 'image', (image) => loadPicture(parseImage(image), '.').url) };
}

/** The terminal's profile: the defaults or a file, with the flags laid over it. */
export class ProfileSource {
  readonly name: string;
  private patches: Patch[];
  private readonly file: ProfileFile | undefined;

  constructor(flags: Patch, nameOrFile: string | undefined, home: string, flag = 'profile') {
    this.name = nameOrFile === undefined ? 'Command line' : basename(nameOrFile, '.json');
    this.patches = [withPicture(flags)];
    this.file = nameOrFile === undefined ? undefined : new ProfileFile(locate(nameOrFile, home, flag));
    this.file?.refresh();
  }

  current(patches = this.patches): Profile {
    let profile = this.file?.require() ?? DEFAULT_PROFILE;
    for (const patch of patches) {
      profile = applyPatch(profile, patch);
      checkEffective(patch, profile);
    }
    checkCoherent(profile);
    return profile;
  }

  /** Lays more flags on top, unless they or `apply` throw. The file is left as it is. */
  override(flags: Patch, apply: (profile: Profile) => void): void {
    const patch = withPicture(flags);
    const isOutdated = (earlier: Patch): boolean => Object.keys(earlier).every((name) => name in patch);
    const patches = [...this.patches.filter((earlier) => !isOutdated(earlier)), patch];
    apply(this.current(patches));
    this.patches = patches;
  }

  /** `apply` may refuse an edit by throwing. */
  follow(apply: (profile: Profile) => void, warn: (message: string) => void): void {
    const { file } = this;
    if (!file) return;
    const reload = (): void => {
      if (!file.refresh()) return;
      try {
        if (file.problem) warn(`${file.problem} (the last good values stay in use)`);
        else apply(this.current());
      } catch (error) {
        warn(`${file.path}: ${messageOf(error)} (the last good values stay in use)`);
      }
    };
    watchFolder(dirname(file.path), () => [file.path], reload, warn);
    reload();
  }
}
