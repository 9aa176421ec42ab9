import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ConsentStore } from '../platform/parts/output';
import { writeAtomically } from './disk';

/** Whatever goes wrong with the file, the user is only asked again. */
export function consentFile(home: string): ConsentStore {
  const path = join(home, 'portal-token');
  return {
    read(): string {
      try {
        return readFileSync(path, 'utf8').trim();
      } catch {
        return '';
      }
    },
    write(token): void {
      try {
        writeAtomically(path, token);
      } catch {}
    },
  };
}
