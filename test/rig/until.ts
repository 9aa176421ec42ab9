import { setTimeout as delay } from 'node:timers/promises';

const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 30_000);

/** Waits for a condition and returns its value. The time limit only turns a hang into a failure. */
export async function until<T>(
  what: string | (() => string),
  look: () => T | Promise<T>,
  patienceMs = PATIENCE_MS,
): Promise<Exclude<T, false | undefined | null>> {
  for (const giveUp = performance.now() + patienceMs; performance.now() < giveUp; await delay(10)) {
    const value = await look();
    if (value !== false && value !== undefined && value !== null)
      return value as Exclude<T, false | undefined | null>;
  }
  throw new Error(`Gave up waiting for ${typeof what === 'string' ? what : what()}`);
}
