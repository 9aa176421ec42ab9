import { distance, type Point } from '../../profile/points';
import { NO_LEAD } from './sleeper';
import type { TrackedOutput } from './tracked-output';
import type { Waiter } from './waiter';

/** GTK drops on the target that it last had time to notice, and Openbox reads ahead to later moves. So each needs a moment. */
const STAY_MS = 6;

/** Ends a drag where it began, which moves nothing, and then gives the user back the movement that this took. */
export function undoDrag(output: TrackedOutput, waiter: Waiter, origin: Point, strayed: Point): void {
  let userPlace = strayed;
  const followHand = (): void => {
    output.refresh();
    const pointer = output.screen.pointer();
    const added = { x: userPlace.x + pointer.x - origin.x, y: userPlace.y + pointer.y - origin.y };
    // A mouse goes on from where we put the pointer. A tablet or an eye tracker puts it right by itself.
    if (distance(pointer, origin) > distance(pointer, userPlace)) userPlace = pointer;
    else if (output.screen.contains(added.x, added.y)) userPlace = added;
  };
  /** `next` follows also if a stop cuts the stay short. */
  const stayAndThen = (next: () => void): void => {
    try {
      output.flush();
      waiter.until(waiter.elapsed() + STAY_MS, NO_LEAD, () => true);
    } finally {
      followHand();
      next();
    }
  };
  const release = (): void => {
    output.placeForUser(origin);
    output.releaseButtons();
    stayAndThen(() => {
      output.placeForUser(userPlace);
      output.flush();
    });
  };
  output.placeForUser(origin);
  stayAndThen(release);
}
