import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { causeOf, Failure, InputError, quote } from '../profile/errors';
import { isSameName, parseProfileName, suggestProfileName } from '../profile/names';
import type { Profile } from '../profile/profile';
import type { Words } from '../text/words';
import { say } from '../text/words';
import { removeUnfinishedSaves, renamePatiently } from './disk';
import { ProfileFile } from './profile-file';
import { watchFolder } from './watch-folder';

const EXTENSION = '.json';

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((file) => file.endsWith(EXTENSION) && !file.startsWith('.'))
      .map((file) => file.slice(0, -EXTENSION.length));
  } catch {
    return [];
  }
}

/** The readable ones. Unlike a Library, this changes nothing in the folder. */
export function readProfilesIn(folder: string): Profile[] {
  return namesIn(folder).flatMap((name) => {
    const file = new ProfileFile(join(folder, name + EXTENSION));
    file.refresh();
    return file.profile ?? [];
  });
}

/** The folder of named profiles. */
export class Library {
  private readonly files = new Map<string, ProfileFile>();

  constructor(readonly folder: string) {
    try {
      mkdirSync(folder, { recursive: true });
    } catch {
      // The first save reports why.
    }
    removeUnfinishedSaves(folder);
    this.refresh();
  }

  names(): string[] {
    return [...this.files.keys()].sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  }

  file(name: string): ProfileFile {
    const file = this.files.get(name);
    if (!file) throw new InputError(say('files.noProfileNamed', { name: quote(name) }));
    return file;
  }

  /** Catches up with the folder, and says whether anything had changed. */
  refresh(): boolean {
    const onDisk = new Set(namesIn(this.folder));
    // One that could never be saved, such as a recording on a full disk, is kept so that it can be exported.
    const isUnsaved = ({ profile, isOnDisk, problem }: ProfileFile): boolean =>
      !isOnDisk && !problem && profile !== null;
    const gone = [...this.files]
      .filter(([name, file]) => !onDisk.has(name) && !isUnsaved(file))
      .map(([name]) => name);
    for (const name of gone) this.files.delete(name);
    for (const name of onDisk)
      if (!this.files.has(name)) this.files.set(name, new ProfileFile(this.pathOf(name)));
    const reread = [...this.files.values()].filter((file) => file.refresh());
    return gone.length + reread.length > 0;
  }

  watch(onChange: () => void, warn: (message: Words) => void): () => void {
    const paths = (): string[] => [...this.files.values()].map((file) => file.path);
    return watchFolder(this.folder, paths, () => this.refresh() && onChange(), warn);
  }

  /** The profile is usable from here on, even if saving it throws. */
  add(name: string, profile: Profile): void {
    const file = new ProfileFile(this.pathOf(name));
    this.files.set(name, file);
    file.save(profile);
  }

  /** Moves in a file that holds `profile`, and spares reading it. */
  adopt(name: string, profile: Profile, written: string): void {
    const file = new ProfileFile(this.pathOf(name));
    renamePatiently(written, file.path);
    file.assume(profile);
    this.files.set(name, file);
  }

  rename(name: string, written: string): string {
    const next = this.claim(written, name);
    try {
      renamePatiently(this.file(name).path, this.pathOf(next));
    } catch (error) {
      throw new Failure(say('files.couldNotRenamed', { name: quote(name), cause: causeOf(error) }));
    }
    this.refresh();
    return next;
  }

  /** Moves the file to a `deleted` folder, so that a slip of the hand loses nothing. Returns where it is now. */
  remove(name: string): string {
    const bin = join(this.folder, '..', 'deleted');
    const path = join(bin, `${name} ${Date.now()}${EXTENSION}`);
    try {
      mkdirSync(bin, { recursive: true });
      renamePatiently(this.file(name).path, path);
    } catch (error) {
      throw new Failure(say('files.couldNotDeleted', { name: quote(name), cause: causeOf(error) }));
    }
    this.refresh();
    return path;
  }

  /** Brings a removed file back, and returns the name that it has now. */
  restore(wish: string, path: string): string {
    const name = this.freeName(wish);
    renamePatiently(path, this.pathOf(name));
    this.refresh();
    return name;
  }

  /** The valid form of a name that no other profile has. */
  private claim(written: string, current?: string): string {
    const name = parseProfileName(written);
    if (this.isTaken(name, current))
      throw new InputError(say('files.alreadyProfileNamed', { name: quote(name) }));
    return name;
  }

  freeName(wish: string): string {
    const base = suggestProfileName(wish);
    let name = base;
    for (let number = 2; this.isTaken(name); number++) name = `${base} ${number}`;
    return name;
  }

  private isTaken(name: string, except?: string): boolean {
    const others = [...this.files.keys(), ...namesIn(this.folder)].filter((other) => other !== except);
    return others.some((other) => isSameName(other, name));
  }

  private pathOf(name: string): string {
    return join(this.folder, `${name}${EXTENSION}`);
  }
}
