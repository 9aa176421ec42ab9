import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { checkCoherent } from '../profile/coherence';
import { FieldError, messageOf, quote } from '../profile/errors';
import { applyPatch, type Patch } from '../profile/fields';
import { actionOf, DEFAULT_PROFILE, type Profile } from '../profile/profile';
import { profilesFolder } from '../storage/folders';
import { ProfileFile } from '../storage/profile-file';
import { watchFolder } from '../storage/watch-folder';

const PLAIN_CLICK_FIELDS = ['button', 'key', 'clicks', 'press', 'at', 'scatter'];

function locate(nameOrFile: string, home: string): string {
  if (/[\\/]|\.json$/i.test(nameOrFile)) return resolve(nameOrFile);
  const named = join(profilesFolder(home), `${nameOrFile}.json`);
  if (existsSync(named)) return named;
  if (existsSync(nameOrFile) && statSync(nameOrFile).isFile()) return resolve(nameOrFile);
  throw new FieldError(
    'profile',
    `there is no profile named ${quote(nameOrFile)} in ${profilesFolder(home)}`,
  );
}

/** The terminal's profile: the defaults or a file, with the flags laid over it. */
export class ProfileSource {
  private readonly file: ProfileFile | undefined;

  constructor(
    private readonly flags: Patch,
    nameOrFile: string | undefined,
    home: string,
  ) {
    // An empty shell variable must not turn `--count "$N"` into a run without end.
    const empty = Object.keys(flags).find((name) => String(flags[name]).trim() === '');
    if (empty) throw new FieldError(empty, 'the value is empty');
    this.file = nameOrFile === undefined ? undefined : new ProfileFile(locate(nameOrFile, home));
    this.file?.refresh();
  }

  current(): Profile {
    const profile = applyPatch(this.file?.require() ?? DEFAULT_PROFILE, this.flags);
    const idle = actionOf(profile) !== 'click' && PLAIN_CLICK_FIELDS.find((name) => name in this.flags);
    if (idle) throw new FieldError(idle, `it has no effect on a ${actionOf(profile)}; leave it out`);
    checkCoherent(profile);
    return profile;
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
    watchFolder(dirname(file.path), () => [file.path], reload);
    reload();
  }
}
