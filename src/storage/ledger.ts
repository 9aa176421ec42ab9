import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type Holding, releaseHolding, thisDisplay } from '../platform/leftovers';
import type { PostedPresses } from '../platform/parts/apps';
import type { BackendName } from '../platform/parts/output';
import type { Effects } from '../profile/effects';
import { consentFile } from './consent-file';

/** What one run may be holding. */
export interface LedgerEntry {
  inputs: string[];
  add(effects: Pick<Effects, 'pressed' | 'typed'>): void;
  /** What is sent to one window is not down for the desktop. */
  posted: PostedPresses | undefined;
  addPosted(presses: PostedPresses): void;
  clear(): void;
}

/** A note on disk of what the runs may be holding, for the next process if this one is killed. */
export class Ledger {
  private readonly entries = new Set<LedgerEntry>();

  constructor(
    private readonly path: string,
    private readonly backend: BackendName,
  ) {}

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

  private write(): void {
    const inputs = [...new Set([...this.entries].flatMap((entry) => entry.inputs))];
    const posted = [...this.entries].flatMap((entry) => entry.posted ?? []);
    const holding: Holding = { backend: this.backend, inputs, posted, display: thisDisplay() };
    try {
      if (inputs.length + posted.length === 0) rmSync(this.path, { force: true });
      else writeFileSync(this.path, JSON.stringify(holding), { mode: 0o600 });
    } catch {
      // A full disk is no reason to refuse to click; every other way of releasing still works.
    }
  }
}

/** Releases what a killed instance may have left down, and returns the inputs. Call it only if none is running. */
export async function releaseLeftovers(path: string, home: string): Promise<string[]> {
  try {
    return await releaseHolding(JSON.parse(readFileSync(path, 'utf8')) as Holding, consentFile(home));
  } catch {
    // There is no note, or it was cut short.
    return [];
  } finally {
    rmSync(path, { force: true });
  }
}
