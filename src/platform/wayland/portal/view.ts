import { FieldError } from '../../../profile/errors';
import { isButton } from '../../../profile/inputs';
import { say } from '../../../text/words';
import { type Layout, modifiersOfStroke } from '../../linux/layout';
import { WaylandView } from '../view';
import { SeatKeymap } from './seat-keymap';

const UNKNOWN_LAYOUT = say('wayland.withoutIbusGnome');

/** The portal presses the user's own keys, so it can type only what the active layout has. */
export class PortalView extends WaylandView {
  group: number | undefined = 0;
  private readonly keymap = new SeatKeymap();

  layout(): Layout {
    return this.keymap.layout(this.group ?? 0);
  }

  override codeOf(input: string): number | string | undefined {
    return isButton(input) ? input : this.layout().strokeOfKey(input)?.code;
  }

  override modifiersOf(input: string): string[] {
    return modifiersOfStroke(this.layout().strokeOfKey(input));
  }

  override canType(character: string): boolean {
    if (this.group === undefined) throw new FieldError('steps', UNKNOWN_LAYOUT);
    return this.layout().strokeOfCharacter(character) !== undefined;
  }

  override refresh(): void {
    super.refresh();
    this.keymap.refresh();
  }
}
