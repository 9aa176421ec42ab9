import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ConsentScope, ConsentStore } from '../platform/parts/output';
import { writeAtomically } from './disk';

/** Whatever goes wrong with the file, the user is only asked again. */
export function consentFile(home: string): ConsentStore {
  const pathOf = (scope: ConsentScope): string =>
    join(home, scope === 'input' ? 'portal-token' : `portal-token-${scope}`);
  return {
    read(scope): string {
      try {
        return readFileSync(pathOf(scope), 'utf8').trim();
      } catch {
        return '';
      }
    },
    write(scope, token): void {
      try {
        writeAtomically(pathOf(scope), token);
      } catch {}
    },
  };
}
