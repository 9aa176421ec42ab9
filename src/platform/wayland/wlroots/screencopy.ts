import { Failure } from '../../../profile/errors';
import type { Area } from '../../../profile/points';
import { asSentence, say } from '../../../text/words';
import { copyPixels } from '../../foreign-pixels';
import type { Capture, CaptureRequest, Pane } from '../../parts/capture';
import { WaylandConnection } from '../connection';
import { type Monitor, WaylandScreen } from '../screen';
import { SharedBuffer } from './shared-buffer';

export const SCREENCOPY = { protocol: 'zwlr_screencopy_manager_v1', version: 2 } as const;
export const NO_SCREENCOPY = say('wayland.compositorNotLet');
const CAPTURE_OUTPUT = 0;
const FRAME = { copy: 0, destroy: 1, copyWithDamage: 2 } as const;
const EVENT = { buffer: 0, flags: 1, ready: 2, failed: 3, damage: 4 } as const;
const UPSIDE_DOWN = 1;
const WITHOUT_POINTER = 0;

interface Mirror {
  monitor: Monitor;
  buffer?: SharedBuffer;
  isUpsideDown?: boolean;
  isAsking?: boolean;
}

/** A copy of each monitor, which the compositor renews when that has changed. */
export class Screencopy implements Capture {
  private readonly connection = new WaylandConnection();
  private readonly screen = new WaylandScreen(this.connection);
  private readonly manager: number;
  private readonly memory: number;
  private readonly mirrors = new Map<number, Mirror>();
  private shown = new Map<Pane, Mirror>();
  private readonly changed: Area[] = [];

  constructor(private readonly request: CaptureRequest) {
    const { connection } = this;
    if (!connection.offers(SCREENCOPY.protocol, SCREENCOPY.version))
      throw new Failure(asSentence(NO_SCREENCOPY));
    this.manager = connection.bind(SCREENCOPY.protocol, undefined, undefined, SCREENCOPY.version);
    this.memory = connection.bind('wl_shm');
    this.changes();
    connection.watch(request.onLost);
  }

  panes(): Pane[] {
    const paneOf = ({ monitor: { x, y, width, height }, buffer }: Mirror): Pane => ({
      x,
      y,
      width,
      height,
      pixels: { width: buffer?.width ?? 0, height: buffer?.height ?? 0 },
    });
    this.shown = new Map(
      [...this.mirrors.values()].filter(({ buffer }) => buffer).map((mirror) => [paneOf(mirror), mirror]),
    );
    return [...this.shown.keys()];
  }

  read(pane: Pane, area: Area, into: Uint8Array): void {
    const { buffer, isUpsideDown, monitor } = this.shown.get(pane) as Required<Mirror>;
    if (monitor.isTurned) throw new Failure(say('wayland.cannotReadRotated'));
    copyPixels(buffer.pixels(isUpsideDown), area, into);
  }

  /** The next frame is asked for only here, so a video is not copied more often than it is looked at. */
  changes(): Area[] {
    this.screen.refresh();
    const monitors = this.screen.monitors();
    for (const [output, { monitor, buffer }] of this.mirrors)
      if (!monitors.includes(monitor)) {
        buffer?.close();
        this.mirrors.delete(output);
        this.changed.push(monitor);
      }
    for (const monitor of monitors) {
      const mirror = this.mirrors.get(monitor.output) ?? { monitor };
      this.mirrors.set(monitor.output, mirror);
      if (!mirror.isAsking) this.askForFrame(mirror);
    }
    return this.changed.splice(0);
  }

  close(): void {
    this.connection.close();
    for (const { buffer } of this.mirrors.values()) buffer?.close();
  }

  private askForFrame(mirror: Mirror): void {
    const { connection } = this;
    const { monitor } = mirror;
    let offer: number[] | undefined;
    const damage: Area[] = [];
    const frame = connection.newId((opcode, body) => {
      const words = Array.from({ length: body.length / 4 }, (_, index) => body.readUInt32LE(4 * index));
      if (opcode === EVENT.buffer) offer = words;
      if (opcode === EVENT.flags) mirror.isUpsideDown = ((words[0] ?? 0) & UPSIDE_DOWN) !== 0;
      if (opcode === EVENT.damage) damage.push(inPoints(words, mirror));
      if (opcode !== EVENT.ready && opcode !== EVENT.failed) return;
      mirror.isAsking = false;
      connection.request(frame, FRAME.destroy);
      this.changed.push(...(damage.length > 0 && !mirror.isUpsideDown ? damage : [monitor]));
      setImmediate(this.request.onChange);
    });
    mirror.isAsking = true;
    connection.request(this.manager, CAPTURE_OUTPUT, [frame, WITHOUT_POINTER, monitor.output]);
    connection.sync();
    if (!offer || !mirror.isAsking) return;
    const isNew = !mirror.buffer?.fits(offer);
    if (isNew) {
      mirror.buffer?.close();
      mirror.buffer = new SharedBuffer(connection, this.memory, offer);
    }
    connection.request(frame, isNew ? FRAME.copy : FRAME.copyWithDamage, [mirror.buffer?.id ?? 0]);
    connection.sync();
    if (!isNew) return;
    connection.readUntil(() => !mirror.isAsking);
    this.askForFrame(mirror);
  }
}

function inPoints([x = 0, y = 0, width = 0, height = 0]: number[], { monitor, buffer }: Mirror): Area {
  const scale = (buffer?.width ?? monitor.width) / monitor.width;
  const length = (pixels: number): number => Math.ceil(pixels / scale) + 1;
  return {
    x: monitor.x + Math.floor(x / scale),
    y: monitor.y + Math.floor(y / scale),
    width: length(width),
    height: length(height),
  };
}
