import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createServer, type Server, type Socket } from 'node:net';
import { host } from '../platform/host';
import { causeOf, errorCode, Failure, FieldError, messageOf } from '../profile/errors';
import { isRecord, type JsonRecord } from '../profile/records';
import { inEnglish } from '../text/translator';
import { say } from '../text/words';
import { ask } from './client';
import { COMMANDS, type InstanceKind, type Reply, type Request } from './protocol';

/** `set` may carry a thousand points. */
const longestRequest = (start: string): number => (start.startsWith('{"command":"set"') ? 65_536 : 1024);
const PATIENCE_MS = 2000;

export class AlreadyRunning extends Failure {
  constructor(readonly kind: InstanceKind) {
    super(say(kind === 'desktop' ? 'app.alreadyRunning' : 'app.alreadyRunningInTerminal'));
  }
}

function requestIn(line: string): Request {
  let request: unknown;
  try {
    request = JSON.parse(line);
  } catch {
    // Refused below, like any other nonsense.
  }
  const command = COMMANDS.find((each) => isRecord(request) && request.command === each);
  if (!command)
    throw new Error(`Send one line such as {"command":"status"}; the commands are ${COMMANDS.join(', ')}`);
  const { patch, profile } = isRecord(request) ? request : ({} as JsonRecord);
  return {
    command,
    patch: isRecord(patch) ? patch : undefined,
    profile: typeof profile === 'string' ? profile : undefined,
  };
}

function serve(socket: Socket, handle: (request: Request) => Promise<Reply>): void {
  let text = '';
  const answer = (reply: Reply): void => {
    clearTimeout(deadline);
    socket.off('data', read).end(`${JSON.stringify(reply)}\n`, () => socket.destroy());
  };
  const refuse = (error: unknown): void =>
    answer(
      error instanceof FieldError
        ? { ok: false, error: inEnglish(error.problem), field: error.field }
        : { ok: false, error: messageOf(error) },
    );
  // One deadline for the whole request, so that a client cannot keep its place by trickling.
  const deadline = setTimeout(() => refuse('No command came'), PATIENCE_MS).unref();
  const read = (chunk: string): void => {
    text += chunk;
    const end = text.indexOf('\n');
    if ((end === -1 ? text.length : end) > longestRequest(text)) refuse('The message is too long');
    else if (end !== -1) {
      clearTimeout(deadline);
      socket.off('data', read);
      Promise.resolve(text.slice(0, end)).then(requestIn).then(handle).then(answer, refuse);
    }
  };
  socket.setEncoding('utf8').on('data', read);
  socket.on('error', () => socket.destroy());
}

/** Listens on the control socket. Owning it is what makes this process the one instance. */
export async function claimSocket(
  path: string,
  handle: (request: Request) => Promise<Reply>,
): Promise<Server> {
  const refuseIfOwned = async (): Promise<void> => {
    const reply = await ask(path, 'status');
    if (reply) throw new AlreadyRunning(reply.ok ? reply.kind : 'terminal');
  };
  const server = createServer({ allowHalfOpen: true }, (socket) => serve(socket, handle));
  const listen = (): Promise<unknown> => once(server.listen(path), 'listening');
  // A pipe never outlives its process, and Wine lets a second process listen on it.
  if (!host.socket.isFile) await refuseIfOwned();
  await listen().catch(async (error: unknown) => {
    if (errorCode(error) !== 'EADDRINUSE')
      throw new Failure(say('app.controlSocketCannot', { cause: causeOf(error) }));
    await refuseIfOwned();
    // Left by a process that was killed.
    if (host.socket.isFile) rmSync(path, { force: true });
    await listen();
  });
  host.socket.restrictToUser(path);
  return server;
}
