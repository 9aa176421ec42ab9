import { dirname, resolve } from 'node:path';
import { refuseForeign } from '../importers/foreign-formats';
import { causeOf, Failure, InputError, printable, within } from '../profile/errors';
import { commentsIn, formatProfile, parseProfile, reformatProfile } from '../profile/format';
import type { Profile } from '../profile/profile';
import { decodeText } from '../profile/text';
import type { Words } from '../text/words';
import { say } from '../text/words';
import { readBytes, stampOf, writeAtomically } from './disk';
import { embedPictures } from './pictures';

/** The paths in a profile count from its folder. This makes it independent of that. */
export function withFilesFrom(folder: string | undefined, profile: Profile): Profile {
  const { list } = profile;
  if (list !== null && folder === undefined) throw new InputError(say('profile.typesFromList'));
  return { ...embedPictures(profile, folder), list: list && resolve(folder ?? '', list) };
}

/** One profile on disk. It holds the last good values whatever happens to the file. */
export class ProfileFile {
  profile: Profile | null = null;
  /** Why the file cannot be read now, naming it. */
  problem: Words | null = null;
  private stamp: string | undefined | null = null;
  private commentedText: string | null = null;

  constructor(readonly path: string) {}

  /** As of the last look. */
  get isOnDisk(): boolean {
    return typeof this.stamp === 'string';
  }

  /** Reads the file if it has changed, and says whether it had. */
  refresh(): boolean {
    const stamp = stampOf(this.path);
    if (stamp === this.stamp) return false;
    this.stamp = stamp;
    try {
      within(printable(this.path), () => {
        const text = decodeText(readBytes(this.path));
        if (!/^\s*[{/]/.test(text)) refuseForeign(Buffer.from(text));
        this.profile = withFilesFrom(dirname(this.path), parseProfile(text));
        this.commentedText = commentsIn(text).length > 0 ? text : null;
      });
      this.problem = null;
    } catch (error) {
      this.problem = causeOf(error);
    }
    return true;
  }

  /** For a file that has just been written from these values. */
  assume(profile: Profile): void {
    this.profile = profile;
    this.stamp = stampOf(this.path);
  }

  /** The last good values, or the reason why there have never been any. */
  require(): Profile {
    if (!this.profile) throw new InputError(this.problem ?? say('profile.notRead', { path: this.path }));
    return this.profile;
  }

  /** The new values hold in memory even when this throws. A file that we cannot read is never replaced. */
  save(profile: Profile): void {
    this.refresh();
    this.profile = profile;
    if (!this.isOnDisk) this.problem = null;
    if (this.problem) {
      throw new Failure(say('profile.changeNotSaved', { problem: this.problem }));
    }
    const text = this.commentedText ? reformatProfile(this.commentedText, profile) : formatProfile(profile);
    writeAtomically(this.path, text);
    this.commentedText &&= text;
    this.stamp = stampOf(this.path);
  }
}
