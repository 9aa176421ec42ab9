import { dirname } from 'node:path';
import { InputError, messageOf, printable, within } from '../profile/errors';
import { commentsIn, formatProfile, parseProfile, reformatProfile } from '../profile/format';
import type { Profile } from '../profile/profile';
import { decodeText } from '../profile/text';
import { readBytes, stampOf, writeAtomically } from './disk';
import { embedPictures } from './pictures';

/** One profile on disk. It holds the last good values whatever happens to the file. */
export class ProfileFile {
  profile: Profile | null = null;
  /** Why the file cannot be read now, naming it. */
  problem: string | null = null;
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
        this.profile = embedPictures(parseProfile(text), dirname(this.path));
        this.commentedText = commentsIn(text).length > 0 ? text : null;
      });
      this.problem = null;
    } catch (error) {
      this.problem = messageOf(error);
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
    if (!this.profile) throw new InputError(this.problem ?? `${this.path} has not been read`);
    return this.profile;
  }

  /** The new values hold in memory even when this throws. A file that we cannot read is never replaced. */
  save(profile: Profile): void {
    this.refresh();
    this.profile = profile;
    if (!this.isOnDisk) this.problem = null;
    if (this.problem) {
      throw new Error(`The change is not saved, so as not to overwrite ${this.problem}`);
    }
    const text = this.commentedText ? reformatProfile(this.commentedText, profile) : formatProfile(profile);
    writeAtomically(this.path, text);
    this.commentedText &&= text;
    this.stamp = stampOf(this.path);
  }
}
