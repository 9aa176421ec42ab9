import { createConnection } from 'node:net';
import { errorCode, messageOf } from '../profile/errors';
import type { Patch } from '../profile/fields';
import type { Command, Reply } from './protocol';

const ANSWER_MS = 3000;

/** Sends one command to the running instance. Undefined if there is none. */
export function ask(
  socketPath: string,
  command: Command,
  patch?: Patch,
  profile?: string,
): Promise<Reply | undefined> {
  return new Promise((resolve, reject) => {
    let text = '';
    const socket = createConnection(socketPath, () =>
      socket.write(`${JSON.stringify({ command, patch, profile })}\n`),
    );
    const fail = (cause: string): void => {
      socket.destroy();
      reject(new Error(`The running Staccato ${cause}.`));
    };
    socket
      .setEncoding('utf8')
      .setTimeout(ANSWER_MS, () => fail('does not answer; use its hotkey, or end its process'));
    socket.on('data', (chunk: string) => {
      text += chunk;
      if (!text.endsWith('\n')) return;
      socket.destroy();
      try {
        resolve(JSON.parse(text) as Reply);
      } catch {
        fail('gave an answer that cannot be read');
      }
    });
    socket.on('end', () => fail('hung up without an answer'));
    socket.on('error', (error) => {
      if (['ENOENT', 'ECONNREFUSED', 'ENOTSOCK'].includes(errorCode(error) ?? '')) resolve(undefined);
      else fail(`cannot be reached: ${messageOf(error)}`);
    });
  });
}
