import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { type Holding, inputsIn, releaseHolding, thisDisplay } from '../platform/leftovers';
import type { Presses } from '../platform/output-connection';
import type { PostedPresses } from '../platform/parts/apps';
import type { BackendName, ConsentStore } from '../platform/parts/output';
import type { Effects } from '../profile/effects';
import { causeOf, Failure } from '../profile/errors';
import type { Words } from '../text/words';
import { say, sentences } from '../text/words';
import { logError } from './log';

/** What one run may be holding. */
export interface LedgerEntry {
  inputs: string[];
  add(effects: Pick<Effects, 'pressed' | 'typed'>): void;
  /** What is sent to one window is not down for the desktop. */
  posted: PostedPresses | undefined;
  addPosted(presses: PostedPresses): void;
  clear(): void;
}

/** What the runs may be holding, and beside that the releases that are still owed from earlier. */
type LedgerFile = Holding & { owed?: Holding[] };

function readOwed(path: string): Holding[] {
  try {
    const { owed = [], ...holding } = JSON.parse(readFileSync(path, 'utf8')) as LedgerFile;
    return [...owed, holding].filter((each) => inputsIn(each).length > 0);
  } catch {
    // There is no file, or nothing can be made of it.
    return [];
  }
}

export function describeFailedRelease(presses: Presses, cause: unknown): Words {
  return say('files.mayStillDown', { presses: inputsIn(presses).join(', '), cause: causeOf(cause) });
}

/** A file that lists what may be down, for the next process if this one is killed. Nothing leaves it unreleased. */
export class Ledger {
  /** Left by a killed process, or by a release that failed. */
  owed: Holding[];
  /** Of this process's runs. */
  backend: BackendName = 'x11';
  private readonly entries = new Set<LedgerEntry>();

  /** Only the process that owns the control socket may open it, or one that has found no such process. */
  constructor(
    readonly path: string,
    private readonly consent: ConsentStore,
  ) {
    this.owed = readOwed(path);
  }

  newEntry(): LedgerEntry {
    const entry: LedgerEntry = {
      inputs: [],
      add: ({ pressed, typed }) => {
        // Only the portal takes a character's press and release in separate calls.
        const inputs = this.backend === 'portal' ? [...pressed, ...typed] : pressed;
        if (inputs.every((input) => entry.inputs.includes(input))) return;
        entry.inputs = [...new Set([...entry.inputs, ...inputs])];
        this.entries.add(entry);
        this.write();
      },
      posted: undefined,
      addPosted: (presses) => {
        entry.posted = presses;
        this.entries.add(entry);
        this.write();
      },
      clear: () => {
        entry.inputs = [];
        entry.posted = undefined;
        this.entries.delete(entry);
        this.write();
      },
    };
    return entry;
  }

  /** What the runs other than this one may be holding. */
  inputsBeside(entry?: LedgerEntry): string[] {
    return [...this.entries].flatMap((other) => (other === entry ? [] : other.inputs));
  }

  /** For a release that has failed. */
  owe(presses: Presses): void {
    this.owed.push({ ...presses, backend: this.backend, display: thisDisplay() });
    this.write();
  }

  /** Tries each release that is owed, and returns the inputs. If any fails, it stays in the file, and this throws. An input that a run presses waits until that run is over. */
  async releaseOwed(): Promise<string[]> {
    const [released, failures]: [string[], Words[]] = [[], []];
    for (const holding of [...this.owed]) {
      const inUse = holding.inputs.filter((input) => this.inputsBeside().includes(input));
      const free = { ...holding, inputs: holding.inputs.filter((input) => !inUse.includes(input)) };
      if (inputsIn(free).length === 0) continue;
      try {
        released.push(...(await releaseHolding(free, this.consent)));
        this.owed = this.owed.filter((each) => each !== holding);
        if (inUse.length > 0) this.owed.push({ ...holding, inputs: inUse, posted: [] });
      } catch (error) {
        logError('A release failed', error);
        failures.push(describeFailedRelease(holding, error));
      }
    }
    this.write();
    if (failures.length === 0) return [...new Set(released)];
    throw new Failure(say('files.stopTriesAgain', { failures: sentences(...failures), path: this.path }));
  }

  private write(): void {
    const { backend, owed, path } = this;
    const inputs = [...new Set([...this.entries].flatMap((entry) => entry.inputs))];
    const posted = [...this.entries].flatMap((entry) => entry.posted ?? []);
    const file: LedgerFile = { backend, inputs, posted, display: thisDisplay(), owed };
    try {
      if (inputs.length + posted.length + owed.length === 0) rmSync(path, { force: true });
      else {
        // By a rename, so that a kill in the middle does not lose what another run is holding.
        writeFileSync(`${path}.new`, JSON.stringify(file), { mode: 0o600 });
        renameSync(`${path}.new`, path);
      }
    } catch {
      // A full disk is no reason to refuse to click; every other way of releasing still works.
    }
  }
}
