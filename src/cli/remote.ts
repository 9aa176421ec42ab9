import { existsSync } from 'node:fs';
import { FieldError, quote } from '../profile/errors';
import type { Patch } from '../profile/fields';
import { ask } from '../remote/client';
import type { Command } from '../remote/protocol';
import { homeFolder, runtimePaths } from '../storage/folders';

/** Drives the running instance, and returns the exit code. */
export async function remote(
  command: Command,
  { json, profile }: { json?: boolean; profile?: string },
  patch?: Patch,
): Promise<number> {
  const home = homeFolder();
  const paths = runtimePaths(home);
  const reply = await ask(paths.socket, command, patch, profile);
  if (reply && !reply.ok)
    throw reply.field && patch
      ? new FieldError(reply.field, reply.error)
      : new Error(reply.field ? `${quote(reply.field)}: ${reply.error}` : reply.error);
  if (reply) {
    if (reply.caution) console.error(`staccato: ${reply.caution}`);
    console.log(json ? JSON.stringify({ event: 'status', ...reply.status }) : reply.summary);
    return 0;
  }
  if (command === 'stop' && existsSync(paths.ledger)) {
    const inputs = await (await import('./release')).releaseLeftovers(paths.ledger, home);
    const text = `Staccato was killed during a run. Released: ${inputs.join(', ') || 'nothing was left down'}.`;
    console.log(json ? JSON.stringify({ event: 'released', inputs }) : text);
    return 0;
  }
  throw new Error('Staccato is not running; open the app, or use `staccato run`.');
}
