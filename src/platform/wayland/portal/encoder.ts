import { Failure, quote } from '../../../profile/errors';
import { say } from '../../../text/words';
import type { Stroke } from '../../linux/layout';
import { HeldModifiers } from '../../parts/held-modifiers';
import type { OutputEvent } from '../../parts/output';
import { EVDEV_BUTTONS, TEST_KEY, XKB_OFFSET } from '../evdev';
import type { DeviceAction } from './channel';
import type { PortalView } from './view';

/** Turns events, which name their keys and characters, into what a keyboard and a mouse would do. */
export class Encoder {
  /** A key is released as it was pressed, even if the layout has changed meanwhile. */
  private readonly codesDown = new Map<string, number[]>();
  private readonly held = new HeldModifiers<number>();

  constructor(
    private readonly view: PortalView,
    private readonly hasKeyboard: boolean,
  ) {}

  actionsFor(event: OutputEvent): DeviceAction[] {
    if (event.type === 'type') {
      const codes = this.codesOf(
        this.view.layout().strokeOfCharacter(event.character),
        quote(event.character),
      );
      return [...this.keys('a text', codes, true), ...this.keys('a text', codes, false)];
    }
    if (event.type !== 'toggle') return [event];
    const { input, down } = event;
    const button = EVDEV_BUTTONS[input];
    if (button) return [{ type: 'button', code: button, down }];
    if (input === TEST_KEY.name) return [{ type: 'key', code: TEST_KEY.code, down }];
    const stroke = this.view.layout().strokeOfKey(input);
    const codes = this.codesDown.get(input) ?? (stroke || down ? this.codesOf(stroke, input) : []);
    if (down) this.codesDown.set(input, codes);
    else this.codesDown.delete(input);
    return this.keys(input, codes, down);
  }

  /** By keycode: given a keysym, desktops drop what they cannot find, and add Shift to the keypad. */
  private keys(name: string, codes: number[], down: boolean): DeviceAction[] {
    return this.held
      .toggle(name, codes, down)
      .map((code) => ({ type: 'key', code: code - XKB_OFFSET, down }));
  }

  private codesOf(stroke: Stroke | undefined, name: string): number[] {
    if (!this.hasKeyboard) throw new Failure(say('wayland.desktopAllowedPointer'));
    if (!stroke) throw new Failure(say('system.layoutLacksKey', { name }));
    return this.view.layout().codesOf(stroke);
  }
}
