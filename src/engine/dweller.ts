import { BUTTON_INPUTS } from '../profile/inputs';
import { distance } from '../profile/points';
import { DwellDetector } from './dwell';
import type { Plan } from './plan';
import type { SharedState } from './shared-state';
import type { TrackedOutput } from './tracked-output';

const SCROLL = { notches: 2, everyMs: 400 } as const;

interface DwellClock {
  /** Waits a moment. False if the tick is cut short. */
  poll(): boolean;
  /** Milliseconds, standing still during a pause. */
  time(): number;
  settings(): Pick<Plan, 'dwellTime' | 'dwellRadius'>;
}

/** Plays one dwell: waits for a move and a rest, and then does what was chosen. */
export class Dweller {
  constructor(
    private readonly state: SharedState,
    private readonly output: TrackedOutput,
    private readonly clock: DwellClock,
  ) {}

  /** Returns false if it was cut short. The caller releases and flushes. */
  play(): boolean {
    const { state, output } = this;
    if (!this.awaitRest()) return false;
    const kind = state.nextDwellClick;
    if (kind === 'scroll-up' || kind === 'scroll-down')
      this.scrollWhileResting(kind === 'scroll-up' ? -1 : 1);
    else {
      const button = BUTTON_INPUTS[kind === 'right' || kind === 'middle' ? kind : 'left'];
      output.press(button, true);
      if (kind === 'drag' && !this.awaitRest()) return false;
      output.release(button);
      // Two presses in one millisecond are no double click to Chromium.
      if (kind === 'double' && this.clock.poll()) output.press(button, true);
    }
    // Another may have been chosen meanwhile.
    if (state.nextDwellClick === kind) state.nextDwellClick = 'left';
    return true;
  }

  private scrollWhileResting(direction: number): void {
    const { output, clock } = this;
    const place = output.screen.pointer();
    let nextAt = clock.time();
    do {
      if (clock.time() < nextAt) continue;
      output.scroll(0, direction * SCROLL.notches);
      nextAt = clock.time() + SCROLL.everyMs;
    } while (clock.poll() && distance(output.screen.pointer(), place) <= clock.settings().dwellRadius);
  }

  private awaitRest(): boolean {
    const { screen } = this.output;
    const detector = new DwellDetector(screen.pointer());
    try {
      while (this.clock.poll()) {
        const progress = detector.progress(screen.pointer(), this.clock.time(), this.clock.settings());
        this.state.set('dwellProgress', progress);
        if (progress === 1) return true;
      }
      return false;
    } finally {
      this.state.set('dwellProgress', 0);
    }
  }
}
