import { BUTTONS } from '../../profile/inputs';
import { LONGEST_AUTO_PRESS_MS } from '../../profile/press-length';
import type { Pointer } from '../native-library';
import { OWN_INPUT_TAG } from '../parts/output';
import { coreGraphics, EVENT, FIELD, typesOf } from './core-graphics';
import { buttonHeldFor, numberOfPress } from './presses';
import { destroyTap, installTap, maskOf, TAP_KINDS, tapCallback } from './taps';

/** A press that lasts only so that a game sees it is not to drag anything. */
const KEPT_DOWN_MS = 2 * LONGEST_AUTO_PRESS_MS;

/**
 * Changes the user's input where a run needs that. macOS takes a move for a drag only while a real button is down, so
 * while a run keeps one down we make it a drag. And a key that repeats itself must not also repeat as the keyboard does.
 * Such a tap holds up all input, so it exists only for as long as one of those goes on.
 */
export class InputFilter {
  /** The key whose own repeats are dropped. */
  swallowed: number | undefined;
  private tap: Pointer | undefined;
  private readonly callback = tapCallback(
    (type, event) => this.filter(type, event),
    () => this.tap && coreGraphics().enableTap(this.tap, true),
  );

  update(): void {
    if (this.swallowed === undefined && !buttonHeldFor(KEPT_DOWN_MS)) this.close();
    else this.tap ??= installTap(TAP_KINDS.filtering, maskOf([EVENT.moved, EVENT.keyDown]), this.callback);
  }

  close(): void {
    if (this.tap) destroyTap(this.tap);
    this.tap = undefined;
  }

  private filter(type: number, event: Pointer): boolean {
    const api = coreGraphics();
    const field = (name: keyof typeof FIELD): number => Number(api.field(event, FIELD[name]));
    if (field('userData') === OWN_INPUT_TAG) return true;
    if (type === EVENT.keyDown) return field('isRepeat') === 0 || field('keyCode') !== this.swallowed;
    const button = buttonHeldFor(KEPT_DOWN_MS);
    if (!button) return true;
    api.setType(event, typesOf(button).dragged);
    api.setField(event, FIELD.button, BUTTONS.indexOf(button));
    api.setField(event, FIELD.eventNumber, numberOfPress(button));
    return true;
  }
}
