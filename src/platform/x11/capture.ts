import { Failure } from '../../profile/errors';
import type { Area } from '../../profile/points';
import { say } from '../../text/words';
import { copyPixels } from '../foreign-pixels';
import { lazy, openLibrary, type Pointer } from '../native-library';
import { type Capture, type CaptureRequest, type Pane, paneOf } from '../parts/capture';
import { type Extension, pair, XConnection } from './connection';
import { CORE } from './core';
import { areaAt } from './screen';

const SHM = { attach: 1, getImage: 4 } as const;
const DAMAGE = { queryVersion: 0, create: 1, subtract: 3, newRectangles: 1 } as const;
const Z_PIXMAP = 2;
const ALL_PLANES = 0xffff_ffff;
/** The server hears no hotkey while it copies, so a large area is read in bands. */
const BAND_BYTES = 1024 * 1024;
const OWNER_ONLY = 0o1600;

const libc = lazy(() => {
  const declare = openLibrary('libc.so.6');
  return {
    create: declare<(key: 0, bytes: number, flags: number) => number>('int shmget(int, size_t, int)'),
    attach: declare<(id: number, at: null, flags: 0) => Pointer>('void *shmat(int, void *, int)'),
    detach: declare<(at: Pointer) => number>('int shmdt(void *)'),
    remove: declare<(id: number, command: 0, unused: null) => number>('int shmctl(int, int, void *)'),
  };
});

/** The root window, through memory shared with the server, and with its word of what changes. */
export class X11Capture implements Capture {
  private readonly connection = new XConnection();
  private readonly damage: (Extension & { id: number }) | undefined;
  private shared: { opcode: number; segment: number; memory: Pointer } | undefined;
  private changed: Area[] = [];
  private readonly stopListening: () => void;

  constructor(private readonly request: Pick<CaptureRequest, 'onChange' | 'onLost'>) {
    const { connection } = this;
    const extension = connection.findExtension('DAMAGE');
    this.damage = extension && { ...extension, id: connection.newId() };
    if (this.damage) {
      connection.ask(this.damage.opcode, DAMAGE.queryVersion, [1, 1]);
      connection.send(this.damage.opcode, DAMAGE.create, [
        this.damage.id,
        connection.root,
        DAMAGE.newRectangles,
      ]);
    }
    this.shareMemory();
    this.stopListening = connection.whenReadable(() => {
      try {
        this.hear();
        if (this.changed.length > 0) request.onChange();
      } catch (error) {
        request.onLost(error as Error);
      }
    });
  }

  panes(): Pane[] {
    const reply = this.connection.ask(CORE.getGeometry, 0, [this.connection.root]);
    const depth = reply.readUInt8(1);
    if (depth !== 24 && depth !== 32) throw new Failure(say('x11.pixelsCannotRead', { depth }));
    this.hearLater();
    return [paneOf(areaAt(reply, 12))];
  }

  read(_pane: Pane, { x, y, width, height }: Area, into: Uint8Array): void {
    const rowBytes = 4 * width;
    const rows = Math.floor(BAND_BYTES / rowBytes);
    for (let top = 0; top < height; top += rows) {
      const band = { x: 0, y: 0, width, height: Math.min(rows, height - top) };
      const words = [this.connection.root, pair(x, y + top), pair(width, band.height), ALL_PLANES];
      const to = into.subarray(top * rowBytes);
      if (this.shared) {
        this.connection.ask(this.shared.opcode, SHM.getImage, [...words, Z_PIXMAP, this.shared.segment, 0]);
        copyPixels({ topRow: this.shared.memory, rowBytes }, band, to);
      } else to.set(this.connection.ask(CORE.getImage, Z_PIXMAP, words).subarray(32));
    }
    this.hearLater();
  }

  changes(): Area[] | undefined {
    if (!this.damage) return undefined;
    this.connection.send(this.damage.opcode, DAMAGE.subtract, [this.damage.id, 0, 0]);
    this.connection.sync();
    this.hear();
    return this.changed.splice(0);
  }

  close(): void {
    this.stopListening();
    this.connection.close();
    if (this.shared) libc().detach(this.shared.memory);
  }

  private hear(): void {
    for (let event = this.connection.nextEvent(); event; event = this.connection.nextEvent())
      if (event.readUInt8(0) === this.damage?.firstEvent) this.changed.push(areaAt(event, 16));
  }

  /** Events that came with a reply have been read already, so the socket will not tell of them. */
  private hearLater(): void {
    this.hear();
    if (this.changed.length > 0) setImmediate(this.request.onChange);
  }

  /** A server on another machine or in another container cannot share it, and then sends the pixels. */
  private shareMemory(): void {
    const { connection } = this;
    const opcode = /^(unix)?:/.test(process.env.DISPLAY ?? '') && connection.findExtension('MIT-SHM')?.opcode;
    const id = opcode ? libc().create(0, BAND_BYTES, OWNER_ONLY) : -1;
    if (!opcode || id < 0) return;
    const [memory, segment] = [libc().attach(id, null, 0), connection.newId()];
    try {
      connection.send(opcode, SHM.attach, [segment, id, 0]);
      connection.ask(opcode, SHM.getImage, [
        connection.root,
        0,
        pair(1, 1),
        ALL_PLANES,
        Z_PIXMAP,
        segment,
        0,
      ]);
      this.shared = { opcode, segment, memory };
    } catch {
      libc().detach(memory);
    } finally {
      // From here on it ends with its last user, however this process does.
      libc().remove(id, 0, null);
    }
  }
}
