import { once } from 'node:events';
import { createConnection, type Socket } from 'node:net';
import { resolve } from 'node:path';

const DISPLAY = { id: 1, sync: 0, getRegistry: 1, error: 0, deleteId: 1 } as const;
const REGISTRY = { id: 2, bind: 0, global: 0 } as const;
const ANSWER_MS = 3000;

function stringAt(body: Buffer, offset: number): string {
  return body.toString('utf8', offset + 4, offset + 3 + body.readUInt32LE(offset));
}

/** As much of the Wayland wire protocol as a virtual pointer needs, which passes no file descriptors. */
export class WaylandConnection {
  private readonly globals = new Map<string, number>();
  private readonly waiting = new Map<number, { resolve(): void; reject(error: Error): void }>();
  private readonly freeIds: number[] = [];
  private lastId: number = REGISTRY.id;
  private outgoing: number[] = [];
  private incoming = Buffer.alloc(0);
  private failure: Error | undefined;

  private constructor(
    private readonly socket: Socket,
    private readonly onLost: (error: Error) => void,
  ) {
    socket.on('data', (chunk: Buffer) => this.receive(chunk));
    for (const event of ['error', 'end']) socket.on(event, () => this.fail('was lost'));
  }

  static async open(onLost: (error: Error) => void = () => undefined): Promise<WaylandConnection> {
    const name = process.env.WAYLAND_DISPLAY || 'wayland-0';
    const socket = createConnection(resolve(process.env.XDG_RUNTIME_DIR ?? '/', name));
    await once(socket, 'connect').catch(() => {
      throw new Error(
        `The Wayland display "${name}" cannot be opened; run Staccato inside your desktop session.`,
      );
    });
    const connection = new WaylandConnection(socket, onLost);
    connection.request(DISPLAY.id, DISPLAY.getRegistry, [REGISTRY.id]);
    await connection.sync();
    return connection;
  }

  offers(protocol: string): boolean {
    return this.globals.has(protocol);
  }

  bind(protocol: string): number {
    const id = this.newId();
    const name = new Uint32Array(Math.ceil((protocol.length + 1) / 4));
    Buffer.from(name.buffer).write(protocol);
    this.request(REGISTRY.id, REGISTRY.bind, [
      this.globals.get(protocol) ?? 0,
      protocol.length + 1,
      ...name,
      1,
      id,
    ]);
    return id;
  }

  newId(): number {
    return this.freeIds.pop() ?? ++this.lastId;
  }

  request(object: number, opcode: number, words: readonly number[] = []): void {
    this.outgoing.push(object, ((8 + 4 * words.length) << 16) | opcode, ...words);
  }

  /** Sends what is queued, and resolves when the compositor has dealt with it. */
  sync(): Promise<void> {
    if (this.failure) return Promise.reject(this.failure);
    const callback = this.newId();
    this.request(DISPLAY.id, DISPLAY.sync, [callback]);
    this.socket.write(new Uint8Array(Uint32Array.from(this.outgoing.splice(0)).buffer));
    const timer = setTimeout(() => this.fail('has stopped answering'), ANSWER_MS);
    const answered = new Promise<void>((resolve, reject) => this.waiting.set(callback, { resolve, reject }));
    return answered.finally(() => clearTimeout(timer));
  }

  close(): void {
    this.failure ??= new Error('The Wayland connection is closed.');
    this.socket.destroy();
  }

  private fail(how: string): void {
    if (this.failure) return;
    this.failure = new Error(`The connection to the Wayland compositor ${how}.`);
    this.close();
    for (const { reject } of this.waiting.values()) reject(this.failure);
    this.onLost(this.failure);
  }

  private receive(chunk: Buffer): void {
    this.incoming = Buffer.concat([this.incoming, chunk]);
    while (this.incoming.length >= 8 && this.incoming.length >= this.incoming.readUInt16LE(6)) {
      const size = Math.max(8, this.incoming.readUInt16LE(6));
      this.handle(
        this.incoming.readUInt32LE(0),
        this.incoming.readUInt16LE(4),
        this.incoming.subarray(8, size),
      );
      this.incoming = this.incoming.subarray(size);
    }
  }

  private handle(object: number, opcode: number, body: Buffer): void {
    if (object === DISPLAY.id && opcode === DISPLAY.error) this.fail(`failed: ${stringAt(body, 8)}`);
    else if (object === DISPLAY.id && opcode === DISPLAY.deleteId) this.freeIds.push(body.readUInt32LE(0));
    else if (object === REGISTRY.id && opcode === REGISTRY.global)
      this.globals.set(stringAt(body, 4), body.readUInt32LE(0));
    this.waiting.get(object)?.resolve();
    this.waiting.delete(object);
  }
}
