import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { app } from 'electron';
import { host } from '../../src/platform/host';

/** Starts the app again with these flags, and resolves with what that printed. It ends with this process at the latest. */
export async function runOwnProcess(
  flags: string[],
  { input = '', signal }: { input?: string; signal?: AbortSignal } = {},
): Promise<string> {
  const inherited = [
    ...(process.defaultApp ? [app.getAppPath()] : []),
    ...(app.commandLine.hasSwitch('no-sandbox') ? ['--no-sandbox'] : host.sandboxFlags()),
    // Of two, the later one counts.
    ...process.argv.filter((word) => word.startsWith('--ozone-platform=')),
  ];
  const child = spawn(process.execPath, [...inherited, ...flags], { stdio: ['pipe', 'pipe', 'ignore'] });
  const end = (): boolean => child.kill();
  process.once('exit', end);
  signal?.addEventListener('abort', end);
  child.stdin.on('error', () => undefined).end(input);
  const [output] = await Promise.all([text(child.stdout), once(child, 'exit')]).finally(() =>
    process.off('exit', end),
  );
  return output;
}
