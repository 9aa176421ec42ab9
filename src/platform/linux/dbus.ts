import { existsSync } from 'node:fs';
import type { InterfaceDefinition, Message, MessageBus } from 'dbus-native';
import { Failure } from '../../profile/errors';
import { say } from '../../text/words';
import { SocketStream } from './socket-stream';

const ANSWER_MS = 5000;

export interface Address {
  destination: string;
  path: string;
  interface: string;
}

/** A dictionary of variants, each given as its signature and its value. */
export type Options = Record<string, [signature: string, value: unknown]>;

export type Signal = (member: string, signature?: string, body?: unknown[]) => void;

function addressOf(kind: 'session' | 'system'): string | undefined {
  const { DBUS_SESSION_BUS_ADDRESS, DBUS_SYSTEM_BUS_ADDRESS, XDG_RUNTIME_DIR } = process.env;
  const given = kind === 'session' ? DBUS_SESSION_BUS_ADDRESS : DBUS_SYSTEM_BUS_ADDRESS;
  // Chromium writes "disabled:" there when it finds no bus.
  if (given) return given.startsWith('unix:') ? given : undefined;
  const usual = kind === 'session' ? `${XDG_RUNTIME_DIR}/bus` : '/run/dbus/system_bus_socket';
  return existsSync(usual) ? `unix:path=${usual}` : undefined;
}

/** A D-Bus connection with plain values, time-outs, and no unhandled errors. */
export class Bus {
  private constructor(
    private readonly bus: MessageBus,
    private readonly stream?: SocketStream,
  ) {}

  /** With `isNative` it goes through a socket of our own, which `callForFile` and `sendAtExit` need. */
  static async open(kind: 'session' | 'system', { isNative = false } = {}): Promise<Bus> {
    const unreachable = new Failure(say('system.noBus', { kind }));
    const busAddress = addressOf(kind);
    if (!busAddress) throw unreachable;
    const { createClient } = await import('dbus-native');
    const stream = isNative ? SocketStream.connect(busAddress) : undefined;
    const client = createClient({ busAddress, stream, plainValues: true, timeout: ANSWER_MS });
    await new Promise((resolve, reject) => {
      client.connection.on('error', () => reject(unreachable));
      client.getId().then(resolve, () => reject(unreachable));
    });
    return new Bus(client, stream);
  }

  get uniqueName(): string {
    return this.bus.name ?? '';
  }

  async call<Result = unknown>(
    to: Address,
    member: string,
    signature = '',
    body: unknown[] = [],
  ): Promise<Result> {
    return await this.bus.invoke<Result>({ ...to, member, ...(signature && { signature, body }) });
  }

  /** For a call that is answered with a descriptor, which the caller then owns. */
  async callForFile(to: Address, member: string, signature: string, body: unknown[]): Promise<number> {
    const files: number[] = [];
    this.stream?.once('fds', (received: number[]) => files.push(...received));
    const index = await this.call<number>(to, member, signature, body);
    const file = files[index];
    if (file === undefined) throw new Error(`${member} was answered without a descriptor.`);
    return file;
  }

  /** Sends a call without the event loop, which no longer runs once the process is exiting. */
  sendAtExit(to: Address, member: string, signature: string, body: unknown[]): void {
    this.call(to, member, signature, body).catch(() => undefined);
    this.stream?.uncork();
  }

  property<Result>(of: Address, name: string): Promise<Result> {
    return this.call({ ...of, interface: 'org.freedesktop.DBus.Properties' }, 'Get', 'ss', [
      of.interface,
      name,
    ]);
  }

  async hasOwner(name: string): Promise<boolean> {
    return await this.bus.nameHasOwner(name);
  }

  processOf(name: string): Promise<number> {
    const daemon = {
      destination: 'org.freedesktop.DBus',
      path: '/org/freedesktop/DBus',
      interface: 'org.freedesktop.DBus',
    };
    return this.call(daemon, 'GetConnectionUnixProcessID', 's', [name]);
  }

  async onSignal(
    match: { interface: string; member: string; path?: string; arg0?: string },
    listener: (body: unknown[]) => void,
  ): Promise<void> {
    this.bus.connection.on('message', (message: Message) => {
      const body = message.body ?? [];
      const isIt = message.interface === match.interface && message.member === match.member;
      if (isIt && (match.path ?? message.path) === message.path && (match.arg0 ?? body[0]) === body[0])
        listener(body);
    });
    this.bus.connection.setMaxListeners(0);
    const rule = Object.entries({ type: 'signal', ...match }).map(([key, value]) => `${key}='${value}'`);
    await this.bus.addMatch(rule.join(','));
  }

  onOwnerChange(name: string, listener: (hasOwner: boolean) => unknown): Promise<void> {
    return this.onSignal(
      { interface: 'org.freedesktop.DBus', member: 'NameOwnerChanged', arg0: name },
      ([, , owner]) => listener(owner !== ''),
    );
  }

  /** Answers calls at a path. Returns how to send that interface's signals. */
  async serve(path: string, definition: InterfaceDefinition): Promise<Signal> {
    const { defineInterface } = await import('dbus-native');
    await this.bus.export(path, defineInterface(definition));
    return (member, signature, body) => this.bus.sendSignal(path, definition.name, member, signature, body);
  }

  onClose(listener: () => void): void {
    this.bus.connection.on('close', listener);
  }

  close(): void {
    this.bus.connection.end();
  }
}

/** Opens a connection for one question, and closes it again. */
export async function askOn<Answer>(
  kind: 'session' | 'system',
  ask: (bus: Bus) => Promise<Answer>,
): Promise<Answer> {
  const bus = await Bus.open(kind);
  return await ask(bus).finally(() => bus.close());
}
