import { now } from '../../platform/clock';
import { distance, type Point } from '../../profile/points';
import type { RunProgress } from '../shared/run-progress';
import type { TrackedOutput } from './tracked-output';

/** The pointer counts as moving for this long after it was last seen to move. */
const MOVING_MS = 80;
/** Programs take a press for a drag from 4 pixels on. */
const STRAY_PX = 2;

/** Tells whether the user is moving the pointer, in which case a press that lasts would drag whatever it lands on. */
export class PointerMotion {
  constructor(
    private readonly progress: RunProgress,
    private readonly output: TrackedOutput,
  ) {}

  /** Reads where the pointer is. Motion shows only between two readings, so take one shortly before each press. */
  sample(): Point {
    const { progress, output } = this;
    const [before, pointer] = [progress.lastSeen, output.screen.pointer()];
    // The move may have come straight after the earlier reading, which may be long ago.
    if (before && distance(pointer, before) > 0 && !output.wasPutByRun(pointer))
      progress.set('pointerMovedAt', progress.get('pointerSeenAt'));
    progress.lastSeen = pointer;
    progress.set('pointerSeenAt', now());
    return pointer;
  }

  wouldDrag(): boolean {
    this.sample();
    return now() - this.progress.get('pointerMovedAt') < MOVING_MS && !this.isTurningCamera();
  }

  /** Where the pointer is, if the user has taken it away from this place. */
  strayedFrom(place: Point): Point | undefined {
    const pointer = this.sample();
    const hasLeft = distance(pointer, place) > STRAY_PX && !this.output.wasPutByRun(pointer);
    return hasLeft && !this.isTurningCamera() ? pointer : undefined;
  }

  /** A game hides the pointer while the mouse turns its camera. There is nothing to drag then, and presses must last. */
  private isTurningCamera(): boolean {
    return this.output.screen.isPointerHidden?.() === true;
  }
}
