import { isMainThread } from 'node:worker_threads';
import type { Area, Point } from '../../../profile/points';
import { now } from '../../clock';
import { processMemory } from '../../process-memory';

/** As `script.js` reports it. */
export interface KwinWindow {
  id: number;
  /** The window that this dialog or menu belongs to, or 0. */
  opener: number;
  process: number;
  names: string[];
  title: string;
  role: 'panel' | 'wallpaper' | 'notice' | 'menu' | 'plain';
  frame: Area;
  content: Area;
  isShown: boolean;
  hasFocus: boolean;
}

/** Where the pointer is, how many pixels a millisecond it was moving, and when that was. */
export interface PointerReport extends Point {
  speedX: number;
  speedY: number;
  time: number;
}

const FLAG = { isAvailable: 0, isBehind: 1 } as const;
const BYTES = { flags: 8, pointer: 248, windows: 512 * 1024 } as const;
const CATCH_UP_MS = 250;

/** A value that the main thread writes and any thread reads. Its version is odd during a write, so a reader knows to try again. */
class SharedValue<Value> {
  private readonly header: Int32Array;
  private readonly text: Buffer;
  private version = 0;

  constructor(
    memory: SharedArrayBuffer,
    at: number,
    bytes: number,
    private value: Value,
  ) {
    this.header = new Int32Array(memory, at, 2);
    this.text = Buffer.from(memory, at + 8, bytes - 8);
  }

  /** A value that does not fit is dropped. */
  set(value: Value): void {
    const json = JSON.stringify(value);
    if (Buffer.byteLength(json) > this.text.length) return;
    Atomics.add(this.header, 0, 1);
    this.header[1] = this.text.write(json);
    Atomics.add(this.header, 0, 1);
  }

  get(): Value {
    for (;;) {
      const version = Atomics.load(this.header, 0);
      if (version === this.version) return this.value;
      const json = this.text.toString('utf8', 0, this.header[1]);
      if (version % 2 !== 0 || version !== Atomics.load(this.header, 0)) continue;
      this.version = version;
      this.value = JSON.parse(json) as Value;
    }
  }
}

/** What KWin has last reported, in memory that every thread shares. */
export class Scene {
  private readonly memory = processMemory('kwin-scene', BYTES.flags + BYTES.pointer + BYTES.windows);
  private readonly flags = new Int32Array(this.memory, 0, 2);
  readonly pointer = new SharedValue<PointerReport>(this.memory, BYTES.flags, BYTES.pointer, {
    x: 0,
    y: 0,
    speedX: 0,
    speedY: 0,
    time: now(),
  });
  /** From the top down. */
  readonly windows = new SharedValue<KwinWindow[]>(
    this.memory,
    BYTES.flags + BYTES.pointer,
    BYTES.windows,
    [],
  );

  static ifAvailable(): Scene | undefined {
    const scene = new Scene();
    return Atomics.load(scene.flags, FLAG.isAvailable) === 1 ? scene : undefined;
  }

  makeAvailable(): void {
    Atomics.store(this.flags, FLAG.isAvailable, 1);
  }

  /** It is behind at the start of a run, until the reports that were slowed down have come. */
  setBehind(isBehind: boolean): void {
    Atomics.store(this.flags, FLAG.isBehind, Number(isBehind));
    Atomics.notify(this.flags, FLAG.isBehind);
  }

  /** The main thread does the catching up, and so must not wait for it. */
  awaitCatchingUp(): void {
    if (!isMainThread) Atomics.wait(this.flags, FLAG.isBehind, 1, CATCH_UP_MS);
  }
}
