import { Failure } from '../../../profile/errors';
import { say } from '../../../text/words';
import type { ForeignPixels } from '../../foreign-pixels';
import { closeFile, memoryFile } from '../../linux/socket';
import { lazy, openLibrary, type Pointer } from '../../native-library';
import type { WaylandConnection } from '../connection';

const CREATE_POOL = 0;
const POOL = { createBuffer: 0, destroy: 1 } as const;
const DESTROY_BUFFER = 0;
const READABLE = 1;
const SHARED = 1;
/** ARGB and XRGB, and then ABGR and XBGR, all of 8 bits. */
const FORMATS = { blueFirst: [0, 1], redFirst: [0x3432_4241, 0x3432_4258] };

const libc = lazy(() => {
  const declare = openLibrary('libc.so.6');
  return {
    resize: declare<(file: number, bytes: number) => number>('int ftruncate(int, long)'),
    map: declare<(at: null, bytes: number, access: number, how: number, file: number, offset: 0) => Pointer>(
      'void *mmap(void *, size_t, int, int, int, long)',
    ),
    unmap: declare<(at: Pointer, bytes: number) => number>('int munmap(void *, size_t)'),
  };
});

/** Memory that the compositor draws into. It is in no file system. */
export class SharedBuffer {
  readonly id: number;
  readonly width: number;
  readonly height: number;
  private readonly rowBytes: number;
  private readonly isRedFirst: boolean;
  private readonly memory: Pointer;

  /** `offer` is what the compositor asks for: the format, width, height and bytes of a row. */
  constructor(
    private readonly connection: WaylandConnection,
    shm: number,
    private readonly offer: readonly number[],
  ) {
    const [format = 0, width = 0, height = 0, rowBytes = 0] = offer;
    this.isRedFirst = FORMATS.redFirst.includes(format);
    if (!this.isRedFirst && !FORMATS.blueFirst.includes(format))
      throw new Failure(say('wayland.canReadOnly'));
    [this.width, this.height, this.rowBytes] = [width, height, rowBytes];
    const [file, pool, bytes] = [memoryFile(), connection.newId(), rowBytes * height];
    this.id = connection.newId();
    try {
      if (libc().resize(file, bytes) !== 0) throw new Failure(say('wayland.noMemoryPicture'));
      this.memory = libc().map(null, bytes, READABLE, SHARED, file, 0);
      connection.request(shm, CREATE_POOL, [pool, bytes]);
      connection.request(pool, POOL.createBuffer, [this.id, 0, width, height, rowBytes, format]);
      connection.request(pool, POOL.destroy);
      connection.sync([file]);
    } finally {
      closeFile(file);
    }
  }

  fits(offer: readonly number[]): boolean {
    return offer.join() === this.offer.join();
  }

  pixels(isUpsideDown: boolean): ForeignPixels {
    const { memory, rowBytes, height, isRedFirst } = this;
    return isUpsideDown
      ? { topRow: memory + BigInt(rowBytes * (height - 1)), rowBytes: -rowBytes, isRedFirst }
      : { topRow: memory, rowBytes, isRedFirst };
  }

  close(): void {
    this.connection.request(this.id, DESTROY_BUFFER);
    libc().unmap(this.memory, this.rowBytes * this.height);
  }
}
