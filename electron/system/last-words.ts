import { spawn } from 'node:child_process';

const MESSAGE =
  'staccato: The app ended abruptly, as it does when the display is lost. If anything is left down, run `staccato stop`.';

/**
 * When the display goes away, GTK or Chromium ends the process before any code of ours can run. A shell that is
 * left waiting on a pipe says so instead. Returns how to call it off for an orderly exit.
 */
export function leaveLastWords(): () => void {
  if (process.platform !== 'linux') return () => undefined;
  const script = 'trap "" INT TERM HUP; read -r _ || echo "$0" >&2';
  const shell = spawn('/bin/sh', ['-c', script, MESSAGE], { stdio: ['pipe', 'ignore', 'inherit'] });
  for (const emitter of [shell, shell.stdin]) emitter.on('error', () => undefined);
  return () => void shell.stdin.write('\n');
}
