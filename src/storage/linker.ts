import { readList } from '../importers/list';
import { InputError, printable, within } from '../profile/errors';
import type { Column } from '../profile/fill';
import { LIMITS } from '../profile/limits';
import { type LinkSources, link } from '../profile/linking';
import type { List } from '../profile/list';
import type { Profile } from '../profile/profile';
import { readBytes, stampOf } from './disk';

function listOrProblem(bytes: Buffer, columns: Column[], path: string): List | InputError {
  try {
    return readList(bytes, columns, /\.[ct]sv$/i.test(path));
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Links one profile to the files that it uses. The result is the same object until one of them changes. */
export class Linker {
  private last: { written: Profile; played: Map<string, Profile>; linked: Profile } | undefined;
  /** A list is not read again under a run, whose rows would shift. */
  private listFile: { path: string; stamp: string | undefined; bytes: Buffer } | undefined;
  private parsed: { bytes: Buffer; columns: string; result: List | InputError } | undefined;

  constructor(
    private readonly name: string,
    private readonly findProfile: LinkSources['profile'],
  ) {}

  link(written: Profile): Profile {
    const { last } = this;
    if (last?.written === written && !last.linked.links?.problem && this.areUnchanged(last.played))
      return last.linked;
    const played = new Map<string, Profile>();
    const linked = link(this.name, written, {
      profile: (name) => played.set(name, this.findProfile(name)).get(name) as Profile,
      list: (path, columns) => within(printable(path), () => this.listOf(path, columns)),
    });
    this.last = { written, played, linked };
    return linked;
  }

  /** Call it between runs: the next `link` reads the list again if its file has changed. */
  catchUp(): void {
    if (this.listFile && stampOf(this.listFile.path) !== this.listFile.stamp)
      this.listFile = this.last = undefined;
  }

  private areUnchanged(played: ReadonlyMap<string, Profile>): boolean {
    try {
      return [...played].every(([name, profile]) => this.findProfile(name) === profile);
    } catch {
      return false;
    }
  }

  private listOf(path: string, columns: Column[]): List {
    if (this.listFile?.path !== path)
      this.listFile = { path, stamp: stampOf(path), bytes: readBytes(path, LIMITS.listBytes) };
    const [{ bytes }, wanted] = [this.listFile, JSON.stringify(columns)];
    if (this.parsed?.bytes !== bytes || this.parsed.columns !== wanted)
      this.parsed = { bytes, columns: wanted, result: listOrProblem(bytes, columns, path) };
    if (this.parsed.result instanceof InputError) throw this.parsed.result;
    return this.parsed.result;
  }
}
