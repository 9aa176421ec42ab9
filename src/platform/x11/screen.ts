import type { Point, Size } from '../../profile/points';
import { type Area, isInside } from '../../profile/points';
import { lazy } from '../native-library';
import type { Screen } from '../parts/screen';
import type { XConnection } from './connection';
import { CORE } from './core';
import { Cursor } from './cursor';

const STRUCTURE_EVENTS = 0x2_0000;
const RANDR = { queryVersion: 0, selectInput: 4, getMonitors: 42 } as const;

export function areaAt(reply: Buffer, offset: number): Area {
  const [x, y] = [reply.readInt16LE(offset), reply.readInt16LE(offset + 2)];
  return { x, y, width: reply.readUInt16LE(offset + 4), height: reply.readUInt16LE(offset + 6) };
}

export class X11Screen implements Screen {
  private readonly randr: number | undefined;
  private readonly cursor = lazy(() => new Cursor(this.connection));
  private monitors: Area[] | undefined;

  constructor(private readonly connection: XConnection) {
    const opcode = connection.findExtension('RANDR')?.opcode;
    const hasMonitors = opcode && connection.ask(opcode, RANDR.queryVersion, [1, 5]).readUInt32LE(12) >= 5;
    this.randr = hasMonitors ? opcode : undefined;
    // Any of these events means that monitors may have changed.
    if (this.randr) connection.send(this.randr, RANDR.selectInput, [connection.root, 7]);
    connection.selectOnRoot(this, STRUCTURE_EVENTS);
  }

  forgetMonitors(): void {
    this.monitors = undefined;
  }

  pointer(): Point {
    return this.connection.pointer();
  }

  recentPointer(): Point {
    return this.connection.recentPointer();
  }

  isPointerHidden(): boolean {
    return this.cursor().isHidden();
  }

  /** The server lists the primary monitor first. */
  primarySize(): Size {
    return this.fetchMonitors()[0] as Size;
  }

  contains(x: number, y: number): boolean {
    this.monitors ??= this.fetchMonitors();
    return this.monitors.some((monitor) => isInside({ x, y }, monitor));
  }

  private fetchMonitors(): Area[] {
    const { connection, randr } = this;
    const monitors: Area[] = [];
    if (randr) {
      const reply = connection.ask(randr, RANDR.getMonitors, [connection.root, 1]);
      for (let offset = 32; offset < reply.length; offset += 24 + 4 * reply.readUInt16LE(offset + 6)) {
        monitors.push(areaAt(reply, offset + 8));
      }
    }
    return monitors.length > 0
      ? monitors
      : [areaAt(connection.ask(CORE.getGeometry, 0, [connection.root]), 12)];
  }
}
