import { Duplex } from 'node:stream';
import { Failure } from '../../profile/errors';
import { say } from '../../text/words';
import { whenReadable } from '../readable';
import { UnixSocket } from './socket';

/** A Unix socket as the stream that dbus-native asks for where descriptors are to be passed. Its writes go out at once. */
export class SocketStream extends Duplex {
  private readonly stopWatching: () => void;

  private constructor(private readonly socket: UnixSocket) {
    super();
    this.stopWatching = whenReadable(socket.descriptor, () => this.receive());
  }

  /** Takes a D-Bus address, such as `unix:path=/run/user/1000/bus`. */
  static connect(address: string): SocketStream | undefined {
    const [, kind, name = ''] = /\b(path|abstract)=([^,;]+)/.exec(address) ?? [];
    const socket =
      kind && UnixSocket.connect(`${kind === 'abstract' ? '\0' : ''}${decodeURIComponent(name)}`);
    return socket ? new SocketStream(socket) : undefined;
  }

  writeWithFds(bytes: Buffer, files: number[]): boolean {
    return this.socket.send(bytes, files);
  }

  override _read(): void {}

  override _write(bytes: Buffer, _encoding: string, done: (error?: Error) => void): void {
    done(this.socket.send(bytes, []) ? undefined : new Failure(say('system.otherEndGone')));
  }

  override _final(done: () => void): void {
    done();
    this.destroy();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.stopWatching();
    this.socket.close();
    done(error);
  }

  private receive(): void {
    if (this.destroyed) return;
    const bytes = this.socket.receive(0);
    if (this.socket.files.length > 0) this.emit('fds', this.socket.files.splice(0));
    if (!bytes) this.destroy();
    else if (bytes.length > 0) this.push(Buffer.from(bytes));
  }
}
