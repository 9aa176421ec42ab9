import { type Call, koffi, lazy, openLibrary } from '../native-library';

const UNIX = 1;
const STREAM_CLOSED_ON_EXEC = 0x8_0001;
const FLAGS = { dontWait: 0x40, noSignal: 0x4000, closeOnExec: 0x4000_0000 } as const;
const RIGHTS = { level: 1, type: 1, headerBytes: 16 } as const;
const READABLE = 1;
const INTERRUPTED = 4;
const LONGEST_PATH = 107;

const libc = lazy(() => {
  const declare = openLibrary('libc.so.6');
  return {
    socket: declare<Call>('int socket(int, int, int)'),
    connect: declare<Call>('int connect(int, void *, uint32_t)'),
    send: declare<Call>('intptr_t sendmsg(int, void *, int)'),
    receive: declare<Call>('intptr_t recvmsg(int, void *, int)'),
    poll: declare<Call>('int poll(void *, unsigned long, int)'),
    memoryFile: declare<Call>('int memfd_create(const char *, uint32_t)'),
    close: declare<Call>('int close(int)'),
  };
});

export const closeFile = (file: number): void => void libc().close(file);

/** False if nothing came in time. The time is rounded up to a millisecond. */
export const blockUntilReadable = (descriptor: number, timeoutMs: number): boolean =>
  libc().poll(Int32Array.of(descriptor, READABLE), 1, Math.max(0, Math.ceil(timeoutMs))) > 0;

/** A file that exists only as the descriptor returned. */
export const memoryFile = (): number => libc().memoryFile('staccato', 1);

/** A blocking Unix socket that carries file descriptors, which Node's own cannot. */
export class UnixSocket {
  /** Those that have come and not been taken yet. */
  readonly files: number[] = [];
  private readonly bytes = Buffer.allocUnsafeSlow(16_384);
  private readonly control = Buffer.allocUnsafeSlow(128);
  /** A `msghdr`, and then its one `iovec`. */
  private readonly header = new BigUint64Array(new ArrayBuffer(96));

  private constructor(readonly descriptor: number) {}

  /** A path that begins with a zero byte is an abstract one. */
  static connect(path: string): UnixSocket | undefined {
    if (Buffer.byteLength(path) > LONGEST_PATH) return undefined;
    const address = Buffer.alloc(110);
    address.writeUInt16LE(UNIX);
    address.write(path, 2);
    const descriptor = libc().socket(UNIX, STREAM_CLOSED_ON_EXEC, 0);
    const length = path.startsWith('\0') ? 2 + Buffer.byteLength(path) : address.length;
    if (libc().connect(descriptor, address, length) === 0) return new UnixSocket(descriptor);
    closeFile(descriptor);
    return undefined;
  }

  /** False if the other end has gone. */
  send(data: Uint8Array, files: readonly number[]): boolean {
    const { control } = this;
    const controlBytes = RIGHTS.headerBytes + 4 * files.length;
    control.writeBigUInt64LE(BigInt(controlBytes));
    for (const [index, value] of [RIGHTS.level, RIGHTS.type, ...files].entries())
      control.writeInt32LE(value, 8 + 4 * index);
    for (let at = 0; at < data.length; ) {
      const length = Math.min(data.length - at, this.bytes.length);
      this.bytes.set(data.subarray(at, at + length));
      const header = this.describe(length, at === 0 && files.length > 0 ? controlBytes : 0);
      const sent = libc().send(this.descriptor, header, FLAGS.noSignal);
      if (sent < 0 && koffi().errno() !== INTERRUPTED) return false;
      at += Math.max(0, sent);
    }
    return true;
  }

  /** Empty if nothing came in time; undefined if the other end has gone. The buffer is reused. */
  receive(timeoutMs: number): Buffer | undefined {
    const { control } = this;
    if (!blockUntilReadable(this.descriptor, timeoutMs)) return Buffer.alloc(0);
    const header = this.describe(this.bytes.length, control.length);
    const length = libc().receive(this.descriptor, header, FLAGS.dontWait | FLAGS.closeOnExec);
    if (length <= 0) return undefined;
    const end = header[5] ? control.readUInt32LE(0) : 0;
    for (let at = RIGHTS.headerBytes; at < end; at += 4) this.files.push(control.readInt32LE(at));
    return this.bytes.subarray(0, length);
  }

  close(): void {
    for (const file of [this.descriptor, ...this.files.splice(0)]) closeFile(file);
  }

  private describe(length: number, controlLength: number): BigUint64Array {
    const { address } = koffi();
    const vector = [address(this.bytes), BigInt(length)];
    const control = [controlLength > 0 ? address(this.control) : 0n, BigInt(controlLength)];
    this.header.set([0n, 0n, address(this.header) + 56n, 1n, ...control, 0n, ...vector]);
    return this.header;
  }
}
