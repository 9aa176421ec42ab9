import { BUTTON_INPUTS } from '../profile/inputs';
import { distance } from '../profile/points';
import { DwellDetector } from './dwell';
import type { Plan } from './plan';
import type { SharedState } from './shared-state';
import type { TickClock } from './tick-clock';
import type { TrackedOutput } from './tracked-output';

const SCROLL = { notches: 2, everyMs: 400 } as const;

/** Plays one dwell: waits for a move and a rest, and then does what was chosen. */
export class Dweller {
  constructor(
    private readonly state: SharedState,
    private readonly output: TrackedOutput,
    private readonly clock: TickClock,
    private readonly settings: () => Pick<Plan, 'dwellTime' | 'dwellRadius'>,
  ) {}

  /** Returns false if it was cut short. The caller releases and flushes. */
  play(): boolean {
    const { state, output } = this;
    if (!this.awaitRest() || !this.clock.takeFloor()) return false;
    const kind = state.nextDwellClick;
    if (kind === 'scroll-up' || kind === 'scroll-down')
      this.scrollWhileResting(kind === 'scroll-up' ? -1 : 1);
    else {
      const button = BUTTON_INPUTS[kind === 'right' || kind === 'middle' ? kind : 'left'];
      output.press(button, true);
      if (kind === 'drag' && !this.awaitRest()) return false;
      output.release(button);
      // Two presses in one millisecond are no double click to Chromium.
      if (kind === 'double' && this.clock.poll() && this.clock.takeFloor()) output.press(button, true);
    }
    // Another may have been chosen meanwhile.
    if (state.nextDwellClick === kind) state.nextDwellClick = 'left';
    return true;
  }

  private scrollWhileResting(direction: number): void {
    const { output, clock } = this;
    const place = output.screen.pointer();
    let nextAt = clock.unpausedTime();
    do {
      if (clock.unpausedTime() < nextAt) continue;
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
        this.state.set('dwellProgress', progress);
        if (progress === 1) return true;
      }
      return false;
    } finally {
      this.state.set('dwellProgress', 0);
    }
  }
}
