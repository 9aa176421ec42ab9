import { type SpawnSyncOptions, spawn, spawnSync } from 'node:child_process';
import { messageOf } from '../src/profile/errors';
import { passSignalsOn } from './signals.js';

/** Runs a program to its end and returns what it printed. Throws with its complaint if it fails. */
export function run(program: string, words: string[], options: SpawnSyncOptions = {}): string {
  const { status, stdout, stderr, error } = spawnSync(program, words, { maxBuffer: 2 ** 28, ...options });
  if (status !== 0)
    throw new Error(`${program} ${words.join(' ')} failed: ${error?.message ?? stderr ?? status}`);
  return String(stdout ?? '');
}

/** Hands the terminal and its signals to a program, and resolves with its exit code. */
export function handOver(program: string, words: string[]): Promise<number> {
  const child = spawn(program, words, { stdio: 'inherit' });
  passSignalsOn(child);
  return new Promise((resolve, reject) => child.on('error', reject).on('exit', (code) => resolve(code ?? 1)));
}

/** Runs a script's body, and ends with its exit code or with one line saying what went wrong. */
export function main(body: () => Promise<number>): void {
  body().then(process.exit, (error: unknown) => {
    console.error(messageOf(error));
    process.exit(1);
  });
}
