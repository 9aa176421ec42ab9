import { type CompiledTick, type Loop, OP, OP_SIZE, type ScreenQuery } from '../shared/operations';
import { RunEnded } from '../shared/stop-reasons';
import type { QueryWaiter } from './query-waiter';
import type { TickClock } from './tick-clock';
import type { TrackedOutput } from './tracked-output';

/** The least time that one pass of a loop takes, so that a loop without waits does not keep a core busy. */
const LEAST_PASS_MS = { sending: 1, idle: 10 } as const;

/** A moment in a tick. */
export interface Moment {
  time: number;
  /** How many events the worker had sent by then. */
  sent: number;
}

/** Plays the operations of `find`, `if`, `repeat` and `stop` steps, which decide what is played next. */
export class ControlFlow {
  private readonly loopStates: { passes: number; enteredAt: number; pass: Moment }[] = [];

  constructor(
    private readonly queryWaiter: QueryWaiter,
    private readonly clock: TickClock,
    private readonly output: Pick<TrackedOutput, 'sent'>,
  ) {}

  /** Returns the offset of the next operation to play; undefined if the tick is cut short. */
  perform(compiled: CompiledTick, at: number): number | undefined {
    const [op, index = 0, jumpTarget] = compiled.ops.subarray(at, at + OP_SIZE);
    const next = at + OP_SIZE;
    const either = (goesOn: boolean | undefined): number | undefined =>
      goesOn === undefined ? undefined : goesOn ? next : jumpTarget;
    switch (op) {
      case OP.find: {
        const query = compiled.queries[index] as ScreenQuery;
        const isMet = this.queryWaiter.waitFor(compiled, index, query.timeoutMs ?? Number.POSITIVE_INFINITY);
        if (isMet === false) throw this.queryWaiter.timeOut(query);
        return either(isMet);
      }
      case OP.branch:
        return either(this.queryWaiter.waitFor(compiled, index, compiled.queries[index]?.timeoutMs ?? 0));
      case OP.enterLoop:
        this.loopStates[index] = { passes: 0, enteredAt: this.clock.unpausedTime(), pass: this.moment() };
        return next;
      case OP.beginPass:
        return either(this.beginPass(compiled, index));
      case OP.endPass:
        return this.padPass(this.loopStates[index]?.pass as Moment) ? jumpTarget : undefined;
      case OP.stop:
        throw new RunEnded('step');
      default:
        return jumpTarget;
    }
  }

  /** Waits out the rest of the least time for a pass that began at `start`. False if the tick is cut short. */
  padPass(start: Moment): boolean {
    const { time, sent } = this.moment();
    return this.clock.wait(
      Math.max(0, start.time + LEAST_PASS_MS[sent > start.sent ? 'sending' : 'idle'] - time),
      0,
    );
  }

  private moment(): Moment {
    return { time: this.clock.time, sent: this.output.sent };
  }

  /** Whether the loop has another pass to play; undefined if the tick is cut short. */
  private beginPass(compiled: CompiledTick, index: number): boolean | undefined {
    const { times, until } = compiled.loops[index] as Loop;
    const loop = this.loopStates[index] as ControlFlow['loopStates'][number];
    loop.pass = this.moment();
    if (until === undefined) return loop.passes++ < times;
    const query = compiled.queries[until] as ScreenQuery;
    const isMet = this.queryWaiter.waitFor(compiled, until, 0);
    if (
      isMet === false &&
      this.clock.unpausedTime() - loop.enteredAt >= (query.timeoutMs ?? Number.POSITIVE_INFINITY)
    )
      throw this.queryWaiter.timeOut(query);
    return isMet === undefined ? undefined : !isMet;
  }
}
