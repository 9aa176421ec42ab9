import type { Point } from '../profile/points';

const WORD = { bell: 0, number: 1, tick: 2, look: 3, clicked: 4 } as const;
const NOTHING = -1;
export const QUESTIONS_BYTES = 32;

/** Where something is, or what colour a pixel has; null if it is not there. */
export type Answer = number | null;

export const packPoint = ({ x, y }: Point): number => ((x + 0x8000) * 0x1_0000 + y + 0x8000) | 0;
export const unpackPoint = (packed: number): Point => ({
  x: (packed >>> 16) - 0x8000,
  y: (packed & 0xffff) - 0x8000,
});

/** How the worker that has the turn asks the sight thread about the screen. The answer is kept up to date until it withdraws. */
export class Questions {
  private readonly reply: BigInt64Array;
  private readonly words: Int32Array;

  constructor(buffer: SharedArrayBuffer, offset: number) {
    this.reply = new BigInt64Array(buffer, offset, 1);
    this.words = new Int32Array(buffer, offset + 8, (QUESTIONS_BYTES - 8) / 4);
  }

  /** `look` is an index into the looks of the compiled tick with this id. */
  ask(tick: number, look: number): void {
    Atomics.store(this.words, WORD.tick, tick);
    Atomics.store(this.words, WORD.look, look);
    Atomics.add(this.words, WORD.number, 1);
    this.ring();
  }

  withdraw(): void {
    Atomics.store(this.words, WORD.look, NOTHING);
  }

  /** Undefined until the screen has been looked at since the question. */
  get answer(): Answer | undefined {
    const reply = Atomics.load(this.reply, 0);
    if (Number(reply >> 33n) !== this.number) return undefined;
    return reply & (1n << 32n) ? Number(BigInt.asIntN(32, reply)) : null;
  }

  noteClicked(answer: number): void {
    Atomics.store(this.words, WORD.clicked, answer);
    this.ring();
  }

  /** The rest is for the sight thread. An answer to a number that has been overtaken is not seen. */
  get current(): { number: number; tick: number; look: number } {
    const { number, words } = this;
    return { number, tick: Atomics.load(words, WORD.tick), look: Atomics.load(words, WORD.look) };
  }

  /** Returns whether that is news. */
  give(number: number, answer: Answer): boolean {
    const reply = (BigInt(number) << 33n) | (answer === null ? 0n : (1n << 32n) | BigInt(answer >>> 0));
    return Atomics.exchange(this.reply, 0, reply) !== reply;
  }

  takeClicked(): Point | undefined {
    const packed = Atomics.exchange(this.words, WORD.clicked, 0);
    return packed === 0 ? undefined : unpackPoint(packed);
  }

  async listen(onRing: () => void): Promise<never> {
    for (;;) {
      const bell = Atomics.load(this.words, WORD.bell);
      onRing();
      await Atomics.waitAsync(this.words, WORD.bell, bell).value;
    }
  }

  private get number(): number {
    return Atomics.load(this.words, WORD.number) & 0x3fff_ffff;
  }

  ring(): void {
    Atomics.add(this.words, WORD.bell, 1);
    Atomics.notify(this.words, WORD.bell);
  }
}
