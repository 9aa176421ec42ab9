import type { Recorded } from '../platform/parts/trigger-source';
import { DOUBLE_CLICK } from '../profile/click-timing';
import type { Action } from '../profile/following';
import { characterOfKey, isButton, modifierOf } from '../profile/inputs';
import { distance, type Point } from '../profile/points';

/** These keys do not end a stretch of typing, as Enter and Tab do. */
const PART_OF_TYPING = ['Space', 'Backspace', 'CapsLock'];

/** Picks out of a recording's events those that begin something: a click, or typing. */
export class RecordedActions {
  private lastPress: { place: Point; time: number } | undefined;
  /** A capital begins with its Shift. */
  private shiftId: number | undefined;

  /** `down` already has this event's input, and `time` is the event's on the shared clock. */
  actionOf(event: Recorded, id: number, time: number, down: ReadonlySet<string>): Action | undefined {
    if (event.kind === 'text') return { kind: 'character', id, time };
    if (event.kind !== 'edge') return undefined;
    const { shiftId } = this;
    const modifier = modifierOf(event.input);
    this.shiftId = event.down && modifier === 'Shift' ? id : undefined;
    if (!event.down || modifier) return undefined;
    if (event.place) return this.clickOf(event.place, id, time, down);
    const isShortcut = [...down].some(
      (input) => input !== 'AltRight' && (modifierOf(input) ?? 'Shift') !== 'Shift',
    );
    const isTyping =
      characterOfKey(event.input) !== undefined ||
      PART_OF_TYPING.includes(event.input) ||
      /^Numpad\d/.test(event.input);
    return isTyping && !isShortcut
      ? { kind: 'character', id: shiftId ?? id, time }
      : { kind: 'otherKey', time };
  }

  /** The second half of a double click has no time to look, and neither has a press during a drag. */
  private clickOf(place: Point, id: number, time: number, down: ReadonlySet<string>): Action | undefined {
    const { lastPress } = this;
    this.lastPress = { place, time };
    const isRepeat =
      lastPress &&
      time - lastPress.time < DOUBLE_CLICK.safelyApartMs &&
      distance(place, lastPress.place) <= DOUBLE_CLICK.px;
    return isRepeat || [...down].filter(isButton).length > 1 ? undefined : { kind: 'click', id, time, place };
  }
}
