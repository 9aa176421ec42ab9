import { formatPoint } from '../profile/points';
import { formatColour, nounOf, rgbOf } from '../profile/targets';
import { capitalised } from '../profile/words';
import type { CompiledTick, Look } from './operations';
import { type Answer, unpackPoint } from './questions';
import type { SharedState } from './shared-state';
import { RunEnded } from './stop-reasons';
import type { TickClock } from './tick-clock';

function isMet({ pixel, colour = '', tolerance = 0, gone }: Look, answer: Answer): boolean {
  if (!pixel || answer === null) return (answer === null) === (gone === true);
  return [0, 8, 16].every(
    (shift) => Math.abs(((answer >> shift) & 0xff) - ((rgbOf(colour) >> shift) & 0xff)) <= tolerance,
  );
}

/** For the status. */
export function describeAwaited(look: Look): string {
  if (look.pixel) return `a pixel is not ${look.colour} yet`;
  return `${nounOf(look)} ${look.gone ? 'is still there' : look.once ? 'has not appeared anew' : 'is not on the screen'}`;
}

/** A worker's way of looking: it asks the sight thread and sleeps, so no search can hold up a stop. */
export class Seeker {
  private last: Answer = null;

  constructor(
    private readonly state: SharedState,
    private readonly clock: TickClock,
    private readonly announce: () => void,
  ) {}

  /** Whether the look is met within this time; undefined if the tick is cut short. */
  seek({ id, looks }: CompiledTick, index: number, withinMs: number): boolean | undefined {
    const { clock, state } = this;
    const { questions } = state;
    const look = looks[index] as Look;
    const giveUpAt = clock.unpausedTime() + withinMs;
    let [askedAfterPauseMs, hasWaited] = [-1, false];
    try {
      for (;;) {
        // What was seen before a pause may be long gone.
        if (askedAfterPauseMs !== clock.pausedMs) questions.ask(id, index);
        askedAfterPauseMs = clock.pausedMs;
        const { answer } = questions;
        const isOver = answer !== undefined && (isMet(look, answer) || clock.unpausedTime() >= giveUpAt);
        if (answer !== undefined && !isOver) {
          hasWaited = true;
          this.tellAwaited(index + 1);
        }
        const waitMs = isOver
          ? 0
          : answer === undefined
            ? Number.POSITIVE_INFINITY
            : giveUpAt - clock.unpausedTime();
        if (!clock.waitWhile(waitMs, () => isOver || questions.answer === answer)) return undefined;
        if (!isOver || askedAfterPauseMs !== clock.pausedMs) continue;
        this.keep(look, answer);
        clock.resume(hasWaited);
        return isMet(look, answer);
      }
    } finally {
      this.tellAwaited(0);
      // It must be seen to go, also between ticks.
      if (!look.once) questions.withdraw();
    }
  }

  /** For the look that has just failed. */
  timeOut(look: Look): RunEnded {
    const { pixel, colour, gone, timeoutMs } = look;
    const what = pixel
      ? `The pixel at ${formatPoint(pixel)} was ${formatColour(this.last ?? 0)}, not ${colour},`
      : `${capitalised(nounOf(look))} was ${gone ? 'still' : 'not'} on the screen`;
    return new RunEnded('timeout', `${what} after ${timeoutMs} ms.`);
  }

  private keep(look: Look, answer: Answer): void {
    this.last = answer;
    if (answer === null || look.pixel) return;
    this.state.found = unpackPoint(answer);
    if (look.once) this.state.questions.noteClicked(answer);
  }

  private tellAwaited(figure: number): void {
    if (this.state.get('awaitedLook') === figure) return;
    this.state.set('awaitedLook', figure);
    this.announce();
  }
}
