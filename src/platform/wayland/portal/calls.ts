import { quote } from '../../../profile/errors';
import { isInside, type Point } from '../../../profile/points';
import type { Stroke } from '../../linux/layout';
import { HeldModifiers } from '../../parts/held-modifiers';
import type { OutputEvent } from '../../parts/output';
import { isDesktop } from '../desktops';
import { AXIS, EVDEV_BUTTONS, XKB_OFFSET } from '../evdev';
import { type Grant, unsharedError } from './consent';
import type { PortalView } from './view';

export type Call = [member: string, signature: string, ...values: number[]];

/** Turns events into calls of the RemoteDesktop portal. */
export class CallMaker {
  /** A key is released as it was pressed, even if the layout has changed meanwhile. */
  private readonly codesDown = new Map<string, number[]>();
  private readonly held = new HeldModifiers<number>();

  constructor(
    private readonly grant: Grant,
    private readonly view: PortalView,
    private readonly stepsPerNotch: number,
  ) {}

  callsFor(event: OutputEvent): Call[] {
    if (event.type === 'move') return this.move(event);
    if (event.type === 'moveBy') return [['NotifyPointerMotion', 'dd', event.dx, event.dy]];
    if (event.type === 'scroll')
      return [...this.wheel(AXIS.horizontal, event.dx), ...this.wheel(AXIS.vertical, event.dy)];
    if (event.type === 'type') {
      const codes = this.codesOf(
        this.view.layout().strokeOfCharacter(event.character),
        quote(event.character),
      );
      return [...this.keys('a text', codes, true), ...this.keys('a text', codes, false)];
    }
    const { input, down } = event;
    const button = EVDEV_BUTTONS[input];
    if (button) return [['NotifyPointerButton', 'iu', button, Number(down)]];
    const stroke = this.view.layout().strokeOfKey(input);
    const codes = this.codesDown.get(input) ?? (stroke || down ? this.codesOf(stroke, input) : []);
    if (down) this.codesDown.set(input, codes);
    else this.codesDown.delete(input);
    return this.keys(input, codes, down);
  }

  /** By keycode: given a keysym, desktops drop what they cannot find, and add Shift to the keypad. */
  private keys(name: string, codes: number[], down: boolean): Call[] {
    return this.held
      .toggle(name, codes, down)
      .map((code) => ['NotifyKeyboardKeycode', 'iu', code - XKB_OFFSET, Number(down)]);
  }

  private codesOf(stroke: Stroke | undefined, name: string): number[] {
    if (!this.grant.hasKeyboard)
      throw new Error(
        'The desktop has allowed the pointer only; launch Staccato again, and allow the keyboard too.',
      );
    if (!stroke) throw new Error(`The keyboard layout has no ${name} key.`);
    return this.view.layout().codesOf(stroke);
  }

  private wheel(axis: number, notches: number): Call[] {
    return notches ? [['NotifyPointerAxisDiscrete', 'ui', axis, notches * this.stepsPerNotch]] : [];
  }

  /**
   * GNOME takes real pixels, while the portal refuses any number beyond the logical size. So on a scaled monitor the
   * pointer is put as near as is allowed, and goes the rest of the way by a relative move.
   */
  private move(point: Point): Call[] {
    const stream = this.grant.streams.find((each) => isInside(point, each));
    if (!stream) throw unsharedError(point);
    const monitor = isDesktop('gnome') && this.view.screen.monitors().find((each) => isInside(point, each));
    const scale = monitor ? monitor.longestPixels / Math.max(monitor.width, monitor.height) : 1;
    // A quarter into the pixel survives the rounding.
    const wanted = { x: point.x - stream.x + 0.25, y: point.y - stream.y + 0.25 };
    const x = Math.min(wanted.x, (stream.width - 0.5) / scale);
    const y = Math.min(wanted.y, (stream.height - 0.5) / scale);
    const rest: Call[] =
      x < wanted.x || y < wanted.y ? [['NotifyPointerMotion', 'dd', wanted.x - x, wanted.y - y]] : [];
    return [['NotifyPointerMotionAbsolute', 'udd', stream.node, x * scale, y * scale], ...rest];
  }
}
