import { resolve } from 'node:path';
import { Failure } from '../../profile/errors';
import type { Words } from '../../text/words';
import { say } from '../../text/words';
import { now } from '../clock';
import { UnixSocket } from '../linux/socket';
import { whenReadable } from '../readable';

const DISPLAY = { id: 1, sync: 0, getRegistry: 1, error: 0, deleteId: 1 } as const;
const REGISTRY = { id: 2, bind: 0, global: 0, globalRemove: 1 } as const;
const ANSWER_MS = 3000;

type Listener = (opcode: number, body: Buffer) => void;

function stringAt(body: Buffer, offset: number): string {
  return body.toString('utf8', offset + 4, offset + 3 + body.readUInt32LE(offset));
}

/** As much of the Wayland wire protocol as a client without windows needs. One thread's own, and blocking. */
export class WaylandConnection {
  /** By their numbers. */
  readonly globals = new Map<number, { protocol: string; version: number }>();
  private readonly socket: UnixSocket;
  private readonly listeners = new Map<number, Listener>();
  private readonly freeIds: number[] = [];
  private lastId: number = REGISTRY.id;
  private readonly outgoing: number[] = [];
  private incoming = Buffer.alloc(0);
  private failure: Error | undefined;
  private stopWatching: (() => void) | undefined;

  constructor() {
    const name = process.env.WAYLAND_DISPLAY || 'wayland-0';
    const socket = UnixSocket.connect(resolve(process.env.XDG_RUNTIME_DIR ?? '/', name));
    if (!socket) throw new Failure(say('wayland.noDisplay', { name }));
    this.socket = socket;
    this.listeners.set(DISPLAY.id, (opcode, body) => {
      if (opcode === DISPLAY.error) this.fail(say('wayland.connectionFailed', { cause: stringAt(body, 8) }));
      if (opcode === DISPLAY.deleteId) this.freeIds.push(body.readUInt32LE(0));
    });
    this.listeners.set(REGISTRY.id, (opcode, body) => {
      if (opcode === REGISTRY.global)
        this.globals.set(body.readUInt32LE(0), {
          protocol: stringAt(body, 4),
          version: body.readUInt32LE(body.length - 4),
        });
      if (opcode === REGISTRY.globalRemove) this.globals.delete(body.readUInt32LE(0));
    });
    this.request(DISPLAY.id, DISPLAY.getRegistry, [REGISTRY.id]);
    this.sync();
  }

  numbersOf(protocol: string, version = 1): number[] {
    return [...this.globals]
      .filter(([, each]) => each.protocol === protocol && each.version >= version)
      .map(([number]) => number);
  }

  offers(protocol: string, version?: number): boolean {
    return this.numbersOf(protocol, version).length > 0;
  }

  /** The first such global, or the one with this number. */
  bind(
    protocol: string,
    listener?: Listener,
    number = this.numbersOf(protocol)[0] ?? 0,
    version = 1,
  ): number {
    const id = this.newId(listener);
    const name = new Uint32Array(Math.ceil((protocol.length + 1) / 4));
    Buffer.from(name.buffer).write(protocol);
    this.request(REGISTRY.id, REGISTRY.bind, [number, protocol.length + 1, ...name, version, id]);
    return id;
  }

  newId(listener: Listener = () => undefined): number {
    const id = this.freeIds.pop() ?? ++this.lastId;
    this.listeners.set(id, listener);
    return id;
  }

  request(object: number, opcode: number, words: readonly number[] = []): void {
    this.outgoing.push(object, ((8 + 4 * words.length) << 16) | opcode, ...words);
  }

  /** For the listener of an event that carries one. The caller closes it. */
  takeFile(): number | undefined {
    return this.socket.files.shift();
  }

  /** Sends what is queued, with the files that it refers to, and returns when the compositor has dealt with it. */
  sync(files: readonly number[] = []): void {
    if (this.failure) throw this.failure;
    let isAnswered = false;
    this.askForAnswer(files, () => {
      isAnswered = true;
    });
    this.readUntil(() => isAnswered);
  }

  /** Like `sync`, but it does not block. It needs `watch`. */
  confirm(): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.failure) throw this.failure;
      let isAnswered = false;
      const timer = setTimeout(() => {
        try {
          this.readUntil(() => isAnswered, 0);
        } catch (error) {
          reject(error);
        }
      }, ANSWER_MS);
      this.askForAnswer([], () => {
        isAnswered = true;
        clearTimeout(timer);
        resolve();
      });
    });
  }

  readUntil(isDone: () => boolean, patienceMs = ANSWER_MS): void {
    for (const giveUpAt = now() + patienceMs; !isDone(); ) {
      // Looked at once more after the time is up, since this process may have been the one that was stopped.
      const hasRead = this.read(Math.max(0, giveUpAt - now()));
      if (!hasRead && now() >= giveUpAt) this.fail(say('wayland.connectionWaylandCompositor'));
    }
  }

  /** Handles what has come, without waiting. */
  catchUp(): void {
    while (this.read(0));
  }

  /** Handles events from the event loop too, so that a loss is heard of while idle. */
  watch(onLost: (error: Error) => void): void {
    this.stopWatching = whenReadable(this.socket.descriptor, () => {
      try {
        this.catchUp();
      } catch (error) {
        onLost(error as Error);
      }
    });
  }

  close(failure = new Failure(say('wayland.connectionClosed'))): void {
    if (this.failure) return;
    this.failure = failure;
    this.stopWatching?.();
    this.socket.close();
  }

  private askForAnswer(files: readonly number[], onAnswer: () => void): void {
    this.request(DISPLAY.id, DISPLAY.sync, [this.newId(onAnswer)]);
    // If it fails, the compositor's last words may still be there to read.
    this.socket.send(new Uint8Array(Uint32Array.from(this.outgoing.splice(0)).buffer), files);
  }

  private fail(why: Words): never {
    this.close(new Failure(why));
    throw this.failure;
  }

  /** Returns whether anything came. */
  private read(timeoutMs: number): boolean {
    if (this.failure) throw this.failure;
    const chunk = this.socket.receive(timeoutMs) ?? this.fail(say('wayland.connectionWaylandCompositorLost'));
    this.incoming = Buffer.concat([this.incoming, chunk]);
    while (this.incoming.length >= 8 && this.incoming.length >= this.incoming.readUInt16LE(6)) {
      const message = this.incoming.subarray(0, Math.max(8, this.incoming.readUInt16LE(6)));
      this.incoming = this.incoming.subarray(message.length);
      this.listeners.get(message.readUInt32LE(0))?.(message.readUInt16LE(4), message.subarray(8));
    }
    return chunk.length > 0;
  }
}
