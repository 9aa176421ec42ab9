import { BUTTON_INPUTS } from '../../profile/inputs';
import { distance } from '../../profile/points';
import type { Plan } from '../shared/plan';
import type { SharedState } from '../shared/shared-state';
import { DwellDetector } from './dwell-detector';
import type { PressTimer } from './press-timer';
import type { TickClock } from './tick-clock';
import type { TrackedOutput } from './tracked-output';

const SCROLL = { notches: 2, everyMs: 400 } as const;

/** Plays one dwell: waits for a move and a rest, and then does what was chosen. */
export class DwellPlayer {
  constructor(
    private readonly state: SharedState,
    private readonly output: TrackedOutput,
    private readonly clock: TickClock,
    private readonly presses: PressTimer,
    private readonly settings: () => Pick<Plan, 'dwellTime' | 'dwellRadius'>,
  ) {}

  /** Returns false if it was cut short. The caller releases and flushes. */
  play(): boolean {
    const { state, output } = this;
    if (!this.awaitRest() || !this.clock.lockPointer()) return false;
    const kind = state.nextDwellClick;
    if (kind === 'scroll-up' || kind === 'scroll-down')
      this.scrollWhileResting(kind === 'scroll-up' ? -1 : 1);
    else {
      const button = BUTTON_INPUTS[kind === 'right' || kind === 'middle' ? kind : 'left'];
      if (kind === 'drag') {
        output.press(button, true);
        if (!this.awaitRest()) return false;
        output.release(button);
      } else this.click(button);
      // Chromium takes two presses in the same millisecond for one, so the second waits for a poll.
      if (kind === 'double' && this.clock.poll() && this.presses.awaitQuiet() && this.clock.lockPointer())
        this.click(button);
    }
    // Back to the left click, unless the user has chosen another kind meanwhile.
    if (state.nextDwellClick === kind) state.nextDwellClick = 'left';
    return true;
  }

  private click(button: string): void {
    this.presses.plan(Number.POSITIVE_INFINITY);
    this.presses.shortenIfMoving(true);
    this.output.press(button, true);
    this.presses.hold();
    this.output.release(button);
  }

  private scrollWhileResting(direction: number): void {
    const { output, clock } = this;
    const place = output.screen.pointer();
    let nextAt = clock.unpausedTime();
    do {
      if (clock.unpausedTime() < nextAt) continue;
      if (!clock.lockPointer()) return;
      output.scroll(0, direction * SCROLL.notches);
      nextAt = clock.unpausedTime() + SCROLL.everyMs;
    } while (clock.poll() && distance(output.screen.pointer(), place) <= this.settings().dwellRadius);
  }

  private awaitRest(): boolean {
    const { screen } = this.output;
    const detector = new DwellDetector(screen.pointer());
    try {
      while (this.clock.poll()) {
        const progress = detector.progress(screen.pointer(), this.clock.unpausedTime(), this.settings());
        this.state.progress.set('dwellProgress', progress);
        if (progress === 1) return true;
      }
      return false;
    } finally {
      this.state.progress.set('dwellProgress', 0);
    }
  }
}
