import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const DIST = join(ROOT, 'dist');
export const CLI = join(DIST, 'staccato.cjs');
/** Downloads and compiled helpers. Git ignores it. */
export const CACHE = join(ROOT, '.cache');
