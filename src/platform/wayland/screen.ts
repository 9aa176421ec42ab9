import { Failure } from '../../profile/errors';
import { type Area, isInside, type Point, type Size } from '../../profile/points';
import { asSentence, say } from '../../text/words';
import { now } from '../clock';
import type { Screen } from '../parts/screen';
import { WaylandConnection } from './connection';
import { pathAhead } from './kwin/pointer-path';
import type { Scene } from './kwin/scene';
import { lackOfPointer } from './limits';

const LAYOUT = 'zxdg_output_manager_v1';
const EVENT = { position: 0, size: 1, geometry: 0, mode: 1 } as const;
const GET_XDG_OUTPUT = 1;
const CURRENT_MODE = 1;

/** In the desktop's logical pixels, which are what a point is given in. */
export interface Monitor extends Area {
  /** The longer side in real pixels, which does not depend on how the monitor is turned. */
  longestPixels: number;
  /** Its `wl_output`, on this screen's connection. */
  output: number;
  isTurned: boolean;
}

/** It connects at the first question, which a run without points never asks. */
export class WaylandScreen implements Screen {
  private layout = 0;
  private readonly known = new Map<number, Monitor>();

  constructor(
    private connection?: WaylandConnection,
    private readonly scene?: Scene,
  ) {}

  monitors(): Monitor[] {
    if (this.layout === 0) {
      this.connection ??= new WaylandConnection();
      if (!this.connection.offers(LAYOUT)) throw new Failure(say('wayland.compositorNotSay'));
      this.layout = this.connection.bind(LAYOUT);
      this.refresh();
    }
    return [...this.known.values()];
  }

  refresh(): void {
    const { connection } = this;
    if (!connection || this.layout === 0) return;
    connection.catchUp();
    const present = connection.numbersOf('wl_output');
    for (const number of this.known.keys()) if (!present.includes(number)) this.known.delete(number);
    const added = present.filter((number) => !this.known.has(number));
    for (const number of added) this.follow(connection, number);
    if (added.length > 0) connection.sync();
  }

  close(): void {
    this.connection?.close();
  }

  contains(x: number, y: number): boolean {
    return this.monitors().some((monitor) => isInside({ x, y }, monitor));
  }

  /** Wayland has no primary monitor; the first one stands for it. */
  primarySize(): Size {
    return this.monitors()[0] as Size;
  }

  get knowsPointer(): boolean {
    return this.scene !== undefined;
  }

  pointer(): Point {
    if (!this.scene) throw new Failure(asSentence(lackOfPointer()));
    const { x, y } = this.scene.pointer.get();
    return { x, y };
  }

  pointerPath(): Point[] {
    return this.scene ? pathAhead(this.scene.pointer.get(), now()) : [];
  }

  private follow(connection: WaylandConnection, number: number): void {
    const monitor: Monitor = {
      x: 0,
      y: 0,
      width: 0,
      height: 0,
      longestPixels: 0,
      output: 0,
      isTurned: false,
    };
    const onOutput = (opcode: number, body: Buffer): void => {
      // The transform is that event's last word.
      if (opcode === EVENT.geometry) monitor.isTurned = body.readUInt32LE(body.length - 4) !== 0;
      if (opcode === EVENT.mode && body.readUInt32LE(0) & CURRENT_MODE)
        monitor.longestPixels = Math.max(body.readInt32LE(4), body.readInt32LE(8));
    };
    monitor.output = connection.bind('wl_output', onOutput, number);
    const logical = connection.newId((opcode, body) => {
      if (opcode === EVENT.position)
        Object.assign(monitor, { x: body.readInt32LE(0), y: body.readInt32LE(4) });
      if (opcode === EVENT.size)
        Object.assign(monitor, { width: body.readInt32LE(0), height: body.readInt32LE(4) });
    });
    connection.request(this.layout, GET_XDG_OUTPUT, [logical, monitor.output]);
    this.known.set(number, monitor);
  }
}
