import { fstatSync, readSync } from 'node:fs';
import type { Program } from './program';
import { until } from './until';

export interface Seen {
  /** Monotonic milliseconds. */
  time: number;
  kind: string;
  what: string;
  x: number;
  y: number;
  typed: string | undefined;
}

const INPUT_KINDS = ['down', 'up', 'keydown', 'keyup'];

/** The receiving window. It logs to a file, so that reading the log takes no time from a run being measured. */
export class Witness {
  private seen: Seen[] = [];
  private position = 0;

  constructor(
    readonly program: Pick<Program, 'tell' | 'end'>,
    private readonly log: number,
  ) {}

  all(...kinds: string[]): Seen[] {
    const bytes = Buffer.alloc(fstatSync(this.log).size - this.position);
    readSync(this.log, bytes, 0, bytes.length, this.position);
    const whole = bytes.subarray(0, bytes.lastIndexOf('\n') + 1);
    this.position += whole.length;
    for (const line of whole.toString().split('\n').slice(0, -1)) {
      const [time, kind = '', what = '', x, y, typed] = line.trim().split(' ');
      this.seen.push({ time: Number(time) / 1000, kind, what, x: Number(x), y: Number(y), typed });
    }
    return this.seen.filter(({ kind }) => kinds.includes(kind));
  }

  tell(...lines: string[]): void {
    this.program.tell(lines.join('\n'));
  }

  tap(...chord: string[]): void {
    this.tell(...chord.map((key) => `press ${key}`), ...chord.toReversed().map((key) => `release ${key}`));
  }

  /** How many keys and buttons are down. Once this resolves, every earlier event has been logged. */
  async held(): Promise<number> {
    const before = this.all('held').length;
    this.tell('held');
    return Number((await until("the witness's answer", () => this.all('held')[before])).what);
  }

  async receives(count: number, kind = 'down'): Promise<Seen[]> {
    await until(
      () => `${count} of "${kind}"; ${this.all(kind).length} came`,
      () => this.all(kind).length >= count,
    );
    return this.all(kind);
  }

  /** Every press and release so far, as in "down 1". The hotkey's own are left out. */
  async story(hotkey = 'F8'): Promise<string[]> {
    await this.held();
    return this.all(...INPUT_KINDS)
      .filter(({ what }) => what !== hotkey)
      .map(({ kind, what }) => `${kind} ${what}`);
  }

  async forget(): Promise<void> {
    await this.held();
    this.seen = [];
  }
}
