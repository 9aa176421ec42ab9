import { formatPoint, movedBy, ORIGIN, opposite } from '../../profile/points';
import { formatColour, rgbOf } from '../../profile/targets';
import { say } from '../../text/words';
import type { CompiledTick, ScreenQuery } from '../shared/operations';
import { type Answer, unpackPoint } from '../shared/query-channel';
import type { SharedState } from '../shared/shared-state';
import { RunEnded } from '../shared/stop-reasons';
import type { TickClock } from './tick-clock';

/** What has only just appeared may still be sliding or fading into place, so it must stay put for this long. */
const STEADY_MS = 150;

function isMet({ pixel, colour = '', tolerance = 0, gone }: ScreenQuery, answer: Answer): boolean {
  if (!pixel || answer === null) return (answer === null) === (gone === true);
  return [0, 8, 16].every(
    (shift) => Math.abs(((answer >> shift) & 0xff) - ((rgbOf(colour) >> shift) & 0xff)) <= tolerance,
  );
}

/** Asks the sight thread about the screen, and sleeps until it answers. A worker never searches, so a stop is not held up. */
export class QueryWaiter {
  private lastAnswer: Answer = null;

  constructor(
    private readonly state: SharedState,
    private readonly clock: TickClock,
    private readonly announce: () => void,
  ) {}

  /** Whether the query is met within this time; undefined if the tick is cut short. */
  waitFor({ id, queries }: CompiledTick, index: number, withinMs: number): boolean | undefined {
    const { clock } = this;
    const { queryChannel } = this.state;
    const query = queries[index] as ScreenQuery;
    const giveUpAt = clock.unpausedTime() + withinMs;
    let [pausedMsWhenAsked, hasWaited] = [-1, false];
    try {
      for (;;) {
        // Ask again after a pause: what was seen before it may be long gone.
        if (pausedMsWhenAsked !== clock.pausedMs) queryChannel.ask(id, index);
        pausedMsWhenAsked = clock.pausedMs;
        const { answer } = queryChannel;
        const isOver = answer !== undefined && (isMet(query, answer) || clock.unpausedTime() >= giveUpAt);
        if (answer !== undefined && !isOver) {
          hasWaited = true;
          this.publishAwaited(index + 1);
        }
        // The first answer is waited for however long it takes, so that even a time-out of 0 sees the screen once.
        const leftMs = answer === undefined ? Number.POSITIVE_INFINITY : giveUpAt - clock.unpausedTime();
        if (!clock.waitWhile(isOver ? 0 : leftMs, () => isOver || queryChannel.answer === answer))
          return undefined;
        if (!isOver || pausedMsWhenAsked !== clock.pausedMs) continue;
        if (hasWaited && query.near && isMet(query, answer)) {
          if (!clock.waitWhile(STEADY_MS, () => queryChannel.answer === answer)) return undefined;
          if (queryChannel.answer !== answer && clock.unpausedTime() < giveUpAt) continue;
        }
        this.remember(query, answer);
        clock.retimeFromNow(hasWaited);
        return isMet(query, answer);
      }
    } finally {
      this.publishAwaited(0);
      // With `once`, keep watching between ticks, so that we notice when the picture disappears.
      if (!query.once) queryChannel.withdraw();
    }
  }

  /** The ending of a run in which `waitFor` has just returned false for this query. */
  timeOut(query: ScreenQuery): RunEnded {
    const { pixel, colour, gone, timeoutMs } = query;
    const what = pixel
      ? say('run.pixelTimedOut', {
          point: formatPoint(pixel),
          seen: formatColour(this.lastAnswer ?? 0),
          colour,
          timeoutMs,
        })
      : colour
        ? say('run.colourTimedOut', { colour, hasGone: Boolean(gone), timeoutMs })
        : say('run.pictureTimedOut', { hasGone: Boolean(gone), timeoutMs });
    return new RunEnded('timeout', what);
  }

  private remember(query: ScreenQuery, answer: Answer): void {
    this.lastAnswer = answer;
    if (answer === null || query.pixel) return;
    const { progress } = this.state;
    progress.found = unpackPoint(answer);
    if (query.near)
      progress.drift = movedBy(progress.found, opposite(movedBy(query.near, progress.window ?? ORIGIN)));
    if (query.once) this.state.queryChannel.noteClicked(answer);
  }

  private publishAwaited(figure: number): void {
    if (this.state.progress.get('awaitedQuery') === figure) return;
    this.state.progress.set('awaitedQuery', figure);
    this.announce();
  }
}
