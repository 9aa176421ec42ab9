import type { ForeignPixels } from '../../foreign-pixels';
import { koffi, lazy, type Pointer } from '../../native-library';
import { type PipeWire, pipewire, pointerAt } from './pipewire';
import { BUFFERS, OFFER, PARAMETER, readFormat, type VideoFormat } from './video-format';

/** Connect by itself, map the buffers, and never move on to another source, such as a camera. */
const FLAGS = 0b1000_0101;
const PROPERTIES = 'media.type=Video media.category=Capture media.role=Screen';
/** Indexes in `pw_stream_events`. */
const EVENT = { state: 2, parameter: 5, bufferRemoved: 7, frame: 8 } as const;
const UNCONNECTED = 0;
/** Offsets in `spa_buffer`, `spa_data` and `spa_chunk`. */
const AT = { planes: 16, memory: 24, chunk: 32, start: 0n, size: 4n, rowBytes: 8n } as const;

const types = lazy(() => {
  const of = (...rest: string[]): ReturnType<ReturnType<typeof koffi>['pointer']> =>
    koffi().pointer(koffi().proto('void', ['void *', ...rest]));
  return {
    state: of('int', 'int'),
    parameter: of('uint32_t', 'void *'),
    bufferRemoved: of('void *'),
    frame: of(),
  };
});

const listOf = (pod: Uint32Array): BigUint64Array => BigUint64Array.of(koffi().address(pod));

/** One shared monitor. It keeps the latest frame, since the desktop sends another only when something changes. */
export class Video {
  format: VideoFormat | undefined;
  private latest: { buffer: Pointer; pixels: ForeignPixels } | undefined;
  private readonly stream: Pointer;
  private readonly hook = new BigUint64Array(new ArrayBuffer(128));
  private readonly events = new BigUint64Array(new ArrayBuffer(128));
  private isClosed = false;

  constructor(connection: PipeWire, node: number, onFrame: () => void, onEnd: () => void) {
    const api = pipewire();
    this.stream = api.newStream(connection.core, 'Staccato', api.properties(PROPERTIES));
    const listeners = {
      state: (_data: unknown, _old: number, state: number): void => {
        if (state <= UNCONNECTED && !this.isClosed) setImmediate(onEnd);
      },
      parameter: (_data: unknown, id: number, pod: Pointer | null): void => {
        if (id !== PARAMETER.format || !pod) return;
        this.latest = undefined;
        this.format = readFormat(pod);
        api.update(this.stream, listOf(BUFFERS), 1);
      },
      bufferRemoved: (_data: unknown, buffer: Pointer): void => {
        if (buffer === this.latest?.buffer) this.latest = undefined;
      },
      frame: (): void => {
        for (let buffer = api.take(this.stream); buffer; buffer = api.take(this.stream))
          if (this.keep(buffer)) onFrame();
      },
    };
    for (const name of Object.keys(EVENT) as (keyof typeof EVENT)[])
      this.events[EVENT[name]] = koffi().register(listeners[name], types()[name]);
    api.listen(this.stream, this.hook, this.events, null);
    api.connectStream(this.stream, 0, node, FLAGS, listOf(OFFER), 1);
  }

  get pixels(): ForeignPixels | undefined {
    return this.latest?.pixels;
  }

  close(): void {
    this.isClosed = true;
    pipewire().destroyStream(this.stream);
    for (const callback of this.events) if (callback) koffi().unregister(callback);
  }

  /** False for a buffer that holds no picture, as when only the pointer has moved. */
  private keep(buffer: Pointer): boolean {
    const plane = pointerAt(pointerAt(buffer, 0), AT.planes);
    const [memory, chunk] = [pointerAt(plane, AT.memory), pointerAt(plane, AT.chunk)];
    const word = (offset: bigint): number => koffi().decode.uint32(chunk + offset);
    const hasPicture = Boolean(memory) && word(AT.size) > 0;
    const spare = hasPicture ? this.latest?.buffer : buffer;
    if (hasPicture) {
      const pixels = {
        topRow: memory + BigInt(word(AT.start)),
        rowBytes: word(AT.rowBytes),
        isRedFirst: this.format?.isRedFirst,
      };
      this.latest = { buffer, pixels };
    }
    if (spare) pipewire().giveBack(this.stream, spare);
    return hasPicture;
  }
}
