import { Failure } from '../../../profile/errors';
import { say } from '../../../text/words';
import { koffi, lazy, openLibrary, type Pointer } from '../../native-library';
import { whenReadable } from '../../readable';

interface Api {
  newLoop(properties: null): Pointer;
  destroyLoop(loop: Pointer): void;
  newContext(loop: Pointer, properties: null, extra: 0): Pointer | null;
  destroyContext(context: Pointer): void;
  connect(context: Pointer, properties: null, extra: 0): Pointer | null;
  properties(text: string): Pointer;
  newStream(core: Pointer, name: string, properties: Pointer): Pointer;
  destroyStream(stream: Pointer): void;
  listen(stream: Pointer, hook: BigUint64Array, events: BigUint64Array, data: null): void;
  connectStream(
    stream: Pointer,
    direction: 0,
    node: number,
    flags: number,
    parameters: BigUint64Array,
    count: 1,
  ): number;
  update(stream: Pointer, parameters: BigUint64Array, count: 1): number;
  take(stream: Pointer): Pointer | null;
  giveBack(stream: Pointer, buffer: Pointer): number;
}

export const pipewire = lazy((): Api => {
  const declare = openLibrary('libpipewire-0.3.so.0');
  declare<(count: null, words: null) => void>('void pw_init(void *, void *)')(null, null);
  return {
    newLoop: declare('void *pw_loop_new(void *)'),
    destroyLoop: declare('void pw_loop_destroy(void *)'),
    newContext: declare('void *pw_context_new(void *, void *, size_t)'),
    destroyContext: declare('void pw_context_destroy(void *)'),
    connect: declare('void *pw_context_connect(void *, void *, size_t)'),
    properties: declare('void *pw_properties_new_string(const char *)'),
    newStream: declare('void *pw_stream_new(void *, const char *, void *)'),
    destroyStream: declare('void pw_stream_destroy(void *)'),
    listen: declare('void pw_stream_add_listener(void *, void *, void *, void *)'),
    connectStream: declare('int pw_stream_connect(void *, int, uint32_t, uint32_t, void *, uint32_t)'),
    update: declare('int pw_stream_update_params(void *, void *, uint32_t)'),
    take: declare('void *pw_stream_dequeue_buffer(void *)'),
    giveBack: declare('int pw_stream_queue_buffer(void *, void *)'),
  };
});

export const pointerAt = (base: Pointer, offset: number): Pointer =>
  koffi().decode(base, offset, 'void *') as Pointer;

/** The library has these only as macros: offsets in `pw_loop`, in `spa_interface`, and in `spa_loop_control_methods`. */
const LOOP = { control: 16, methods: 16, object: 24 } as const;
const METHOD = { descriptor: 8, enter: 24, leave: 32, iterate: 40 } as const;
const loopMethod = lazy(() => koffi().proto('int', ['void *', 'int']));

/** A connection to PipeWire, served from this thread's event loop. */
export class PipeWire {
  readonly core: Pointer;
  private readonly loop = pipewire().newLoop(null);
  private readonly context = pipewire().newContext(this.loop, null, 0);
  private readonly stopWatching: () => void;

  constructor() {
    const core = this.context && pipewire().connect(this.context, null, 0);
    if (!core) throw new Failure(say('wayland.pipewireCannotReached'));
    this.core = core;
    this.call('enter');
    this.stopWatching = whenReadable(this.call('descriptor'), () => this.catchUp());
  }

  catchUp(): void {
    this.call('iterate');
  }

  close(): void {
    this.stopWatching();
    if (this.context) pipewire().destroyContext(this.context);
    this.call('leave');
    pipewire().destroyLoop(this.loop);
  }

  private call(method: keyof typeof METHOD): number {
    const control = pointerAt(this.loop, LOOP.control);
    const address = pointerAt(pointerAt(control, LOOP.methods), METHOD[method]);
    return koffi().call(address, loopMethod(), pointerAt(control, LOOP.object), 0) as number;
  }
}
