import type { Point } from '../../profile/points';

const WORD = { wakeCount: 0, serial: 1, tickId: 2, queryIndex: 3, clicked: 4 } as const;
const NO_QUERY = -1;
export const QUERY_CHANNEL_BYTES = 32;

/** A reply is one 64-bit word, so that it is read whole: the query's serial, a bit for "found", and the answer. */
const REPLY = { serialShift: 33n, found: 1n << 32n, serialMask: 0x3fff_ffff } as const;

/** A packed point for a match, or the colour of a pixel; null if there is no match. */
export type Answer = number | null;

export const packPoint = ({ x, y }: Point): number => ((x + 0x8000) * 0x1_0000 + y + 0x8000) | 0;
export const unpackPoint = (packed: number): Point => ({
  x: (packed >>> 16) - 0x8000,
  y: (packed & 0xffff) - 0x8000,
});

/**
 * The part of a lane's shared memory through which a worker asks the sight thread about the screen. There is one query
 * at a time, and the sight thread keeps its answer up to date until the worker withdraws it.
 */
export class QueryChannel {
  private readonly reply: BigInt64Array;
  private readonly words: Int32Array;

  constructor(buffer: SharedArrayBuffer, offset: number) {
    this.reply = new BigInt64Array(buffer, offset, 1);
    this.words = new Int32Array(buffer, offset + 8, (QUERY_CHANNEL_BYTES - 8) / 4);
  }

  /** `queryIndex` is an index into the queries of the compiled tick with this id. */
  ask(tickId: number, queryIndex: number): void {
    Atomics.store(this.words, WORD.tickId, tickId);
    Atomics.store(this.words, WORD.queryIndex, queryIndex);
    Atomics.add(this.words, WORD.serial, 1);
    this.wakeSightThread();
  }

  withdraw(): void {
    Atomics.store(this.words, WORD.queryIndex, NO_QUERY);
  }

  /** Undefined until the sight thread has answered the latest `ask`. */
  get answer(): Answer | undefined {
    const reply = Atomics.load(this.reply, 0);
    if (Number(reply >> REPLY.serialShift) !== this.serial) return undefined;
    return reply & REPLY.found ? Number(BigInt.asIntN(32, reply)) : null;
  }

  /** For `once`: tells the sight thread that this match has had its click. */
  noteClicked(answer: number): void {
    Atomics.store(this.words, WORD.clicked, answer);
    this.wakeSightThread();
  }

  wakeSightThread(): void {
    Atomics.add(this.words, WORD.wakeCount, 1);
    Atomics.notify(this.words, WORD.wakeCount);
  }

  // The rest is the sight thread's side.

  get current(): { serial: number; tickId: number; queryIndex: number } {
    const { serial, words } = this;
    return {
      serial,
      tickId: Atomics.load(words, WORD.tickId),
      queryIndex: Atomics.load(words, WORD.queryIndex),
    };
  }

  /** Returns whether the reply has changed. The worker ignores a reply to any serial but the latest. */
  give(serial: number, answer: Answer): boolean {
    const found = answer === null ? 0n : REPLY.found | BigInt(answer >>> 0);
    const reply = (BigInt(serial) << REPLY.serialShift) | found;
    return Atomics.exchange(this.reply, 0, reply) !== reply;
  }

  takeClicked(): Point | undefined {
    const packed = Atomics.exchange(this.words, WORD.clicked, 0);
    return packed === 0 ? undefined : unpackPoint(packed);
  }

  async listen(onWake: () => void): Promise<never> {
    for (;;) {
      const wakeCount = Atomics.load(this.words, WORD.wakeCount);
      onWake();
      await Atomics.waitAsync(this.words, WORD.wakeCount, wakeCount).value;
    }
  }

  private get serial(): number {
    return Atomics.load(this.words, WORD.serial) & REPLY.serialMask;
  }
}
