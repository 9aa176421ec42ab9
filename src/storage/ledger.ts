import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type Holding, releaseHolding, thisDisplay } from '../platform/leftovers';
import type { BackendName } from '../platform/parts/output';
import type { Effects } from '../profile/effects';
import { consentFile } from './consent-file';

/** A note on disk of what the run may be holding, for the next process if this one is killed. */
export class Ledger {
  inputs: string[] = [];

  constructor(
    private readonly path: string,
    private readonly backend: BackendName,
  ) {}

  add({ pressed, typed }: Pick<Effects, 'pressed' | 'typed'>): void {
    // Only the portal takes a character's press and release in separate calls.
    const inputs = this.backend === 'portal' ? [...pressed, ...typed] : pressed;
    if (inputs.every((input) => this.inputs.includes(input))) return;
    this.inputs = [...new Set([...this.inputs, ...inputs])];
    const holding: Holding = { backend: this.backend, inputs: this.inputs, display: thisDisplay() };
    try {
      writeFileSync(this.path, JSON.stringify(holding), { mode: 0o600 });
    } catch {
      // A full disk is no reason to refuse to click; every other way of releasing still works.
    }
  }

  clear(): void {
    this.inputs = [];
    rmSync(this.path, { force: true });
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
