import { now } from '../../platform/clock';
import { distance, type Point } from '../../profile/points';
import type { RunProgress } from '../shared/run-progress';
import type { TrackedOutput } from './tracked-output';

/** The pointer counts as moving for this long after it was last seen to move. */
const MOVING_MS = 80;
/** Programs take a press for a drag from 4 pixels on. */
const STRAY_PX = 2;
/** A window may move under a still pointer, so the system is asked again after this long. */
const FRAME_KNOWN_MS = 1000;

/** Tells whether the user is moving the pointer, in which case a press that lasts would drag whatever it lands on. */
export class PointerMotion {
  private frame: { place: Point; at: number; isOn: boolean } | undefined;

  constructor(
    private readonly progress: RunProgress,
    private readonly output: TrackedOutput,
  ) {}

  /** Reads where the pointer is. Motion shows only between two readings, so take one shortly before each press. */
  sample(): Point {
    const { progress, output } = this;
    const [before, pointer] = [progress.lastSeen, output.recentPointer()];
    // The move may have come straight after the earlier reading, which may be long ago.
    if (before && distance(pointer, before) > 0 && !output.wasPutByRun(pointer))
      progress.set('pointerMovedAt', progress.get('pointerSeenAt'));
    progress.lastSeen = pointer;
    progress.set('pointerSeenAt', now());
    return pointer;
  }

  wouldDrag(isAtPointer: boolean): boolean {
    const pointer = this.sample();
    // Look for a title bar before the press: afterwards, on a busy system, the window may have been dragged already.
    if (isAtPointer && this.isOnFrame(pointer)) return true;
    return now() - this.progress.get('pointerMovedAt') < MOVING_MS && !this.isTurningCamera();
  }

  /** No game is there, and some window managers drag a window from the first pixel, which is too soon to undo. */
  isOnFrame(place: Point): boolean {
    const { frame } = this;
    if (frame && distance(frame.place, place) === 0 && now() - frame.at < FRAME_KNOWN_MS) return frame.isOn;
    this.frame = { place, at: now(), isOn: this.output.isOnFrame(place) };
    return this.frame.isOn;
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
