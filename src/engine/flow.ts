import { type CompiledTick, type Look, type Loop, OP, OP_SIZE } from './operations';
import type { Seeker } from './seeker';
import { RunEnded } from './stop-reasons';
import type { TickClock } from './tick-clock';
import type { TrackedOutput } from './tracked-output';

/** The least that one pass takes, so that a loop with nothing to wait for spins no core. */
const LEAST_PASS_MS = { sending: 1, idle: 10 } as const;

/** A moment in a tick. */
export interface Mark {
  time: number;
  /** Events so far. */
  sent: number;
}

/** Plays the operations that decide what comes next. */
export class Flow {
  private readonly rounds: { passes: number; enteredAt: number; pass: Mark }[] = [];

  constructor(
    private readonly seeker: Seeker,
    private readonly clock: TickClock,
    private readonly output: Pick<TrackedOutput, 'sent'>,
  ) {}

  /** Returns where to go on; undefined if the tick is cut short. */
  perform(compiled: CompiledTick, at: number): number | undefined {
    const [op, index = 0, elsewhere] = compiled.ops.subarray(at, at + OP_SIZE);
    const next = at + OP_SIZE;
    const either = (goesOn: boolean | undefined): number | undefined =>
      goesOn === undefined ? undefined : goesOn ? next : elsewhere;
    switch (op) {
      case OP.find: {
        const look = compiled.looks[index] as Look;
        const isMet = this.seeker.seek(compiled, index, look.timeoutMs ?? Number.POSITIVE_INFINITY);
        if (isMet === false) throw this.seeker.timeOut(look);
        return either(isMet);
      }
      case OP.branch:
        return either(this.seeker.seek(compiled, index, compiled.looks[index]?.timeoutMs ?? 0));
      case OP.enterLoop:
        this.rounds[index] = { passes: 0, enteredAt: this.clock.unpausedTime(), pass: this.mark() };
        return next;
      case OP.beginPass:
        return either(this.beginPass(compiled, index));
      case OP.endPass:
        return this.padPass(this.rounds[index]?.pass as Mark) ? elsewhere : undefined;
      case OP.stop:
        throw new RunEnded('step');
      default:
        return elsewhere;
    }
  }

  /** False if the tick is cut short. */
  padPass(start: Mark): boolean {
    const { time, sent } = this.mark();
    return this.clock.wait(
      Math.max(0, start.time + LEAST_PASS_MS[sent > start.sent ? 'sending' : 'idle'] - time),
      0,
    );
  }

  private mark(): Mark {
    return { time: this.clock.time, sent: this.output.sent };
  }

  /** Whether there is another. */
  private beginPass(compiled: CompiledTick, index: number): boolean | undefined {
    const { times, until } = compiled.loops[index] as Loop;
    const round = this.rounds[index] as Flow['rounds'][number];
    round.pass = this.mark();
    if (until === undefined) return round.passes++ < times;
    const look = compiled.looks[until] as Look;
    const isMet = this.seeker.seek(compiled, until, 0);
    if (
      isMet === false &&
      this.clock.unpausedTime() - round.enteredAt >= (look.timeoutMs ?? Number.POSITIVE_INFINITY)
    )
      throw this.seeker.timeOut(look);
    return isMet === undefined ? undefined : !isMet;
  }
}
