import { setTimeout as delay } from 'node:timers/promises';

export const POLL_MS = 10;
const PATIENCE_MS = 1000;

/** Resolves when it is met, or patience has run out. */
export async function eventually(isMet: () => unknown, patienceMs = PATIENCE_MS): Promise<void> {
  for (const end = performance.now() + patienceMs; !isMet() && performance.now() < end; )
    await delay(POLL_MS);
}
