import { BUTTON_INPUTS } from '../../profile/inputs';
import { namesByCode } from '../../profile/key-codes';
import { Layout } from '../linux/layout';
import { type Extension, pair, type XConnection } from './connection';

export const X_BUTTONS: Readonly<Record<string, number>> = {
  [BUTTON_INPUTS.left]: 1,
  [BUTTON_INPUTS.middle]: 2,
  [BUTTON_INPUTS.right]: 3,
  [BUTTON_INPUTS.back]: 8,
  [BUTTON_INPUTS.forward]: 9,
};
export const BUTTON_NAMES = namesByCode(X_BUTTONS);
export const WHEEL = { up: 4, down: 5, left: 6, right: 7 } as const;

const XKB = { useExtension: 0, selectEvents: 1, getState: 4, getMap: 8, coreKeyboard: 0x100 } as const;
const GET_POINTER_MAPPING = 117;
const MAPPING_NOTIFY = 34;

/** The server's keyboard layout and button mapping, fetched again whenever it says that they changed. */
export class Devices {
  private readonly xkb: Extension;
  private knownLayout: Layout | undefined;
  private knownButtons: number[] | undefined;
  /** The reply that the layout was built from. Most notices change nothing, and building is the slow part. */
  private built: { source: string; layout: Layout } | undefined;

  constructor(private readonly connection: XConnection) {
    this.xkb = connection.extension('XKEYBOARD');
    connection.ask(this.xkb.opcode, XKB.useExtension, [1]);
    // New keyboards, map changes, and state changes of the group or of locked modifiers.
    const selection = [pair(XKB.coreKeyboard, 7), pair(0, 3), pair(0xff, 0xff), pair(0x18, 0x18)];
    connection.send(this.xkb.opcode, XKB.selectEvents, selection);
  }

  notice(event: Buffer): void {
    const type = event.readUInt8(0) & 0x7f;
    if (type === this.xkb.firstEvent) this.knownLayout = undefined;
    if (type === MAPPING_NOTIFY) this.knownButtons = undefined;
  }

  layout(): Layout {
    this.knownLayout ??= this.fetchLayout();
    return this.knownLayout;
  }

  /** The physical button that applications see as `logical`; they differ for left-handed users. */
  physicalButton(logical: number): number {
    return this.buttons().indexOf(logical) + 1 || logical;
  }

  logicalButton(physical: number): number {
    return this.buttons()[physical - 1] ?? physical;
  }

  /** Keys are their keycodes and buttons are negative, so that one number identifies either. */
  codeOf(input: string): number | undefined {
    const button = X_BUTTONS[input];
    return button ? -this.physicalButton(button) : this.layout().strokeOfKey(input)?.code;
  }

  private buttons(): number[] {
    if (!this.knownButtons) {
      const reply = this.connection.ask(GET_POINTER_MAPPING, 0);
      this.knownButtons = [...reply.subarray(32, 32 + reply.readUInt8(1))];
    }
    return this.knownButtons;
  }

  private fetchLayout(): Layout {
    const state = this.connection.ask(this.xkb.opcode, XKB.getState, [XKB.coreKeyboard]);
    const map = this.connection.ask(this.xkb.opcode, XKB.getMap, [pair(XKB.coreKeyboard, 2), 0, 0, 0, 0, 0]);
    const [group, capsLock] = [state.readUInt8(12), (state.readUInt8(11) & 2) !== 0];
    const source = `${group} ${capsLock} ${map.toString('latin1', 8)}`;
    if (this.built?.source !== source)
      this.built = { source, layout: new Layout(readKeys(map), group, capsLock) };
    return this.built.layout;
  }
}

function readKeys(reply: Buffer): Map<number, number[][]> {
  const keys = new Map<number, number[][]>();
  let offset = 40;
  for (let index = 0; index < reply.readUInt8(20); index++) {
    const [groupCount, width] = [reply.readUInt8(offset + 4) & 0x0f, reply.readUInt8(offset + 5)];
    const keysymAt = (position: number): number => reply.readUInt32LE(offset + 8 + 4 * position);
    const groups = Array.from({ length: groupCount }, (_, group) =>
      Array.from({ length: width }, (_, level) => keysymAt(group * width + level)),
    );
    keys.set(reply.readUInt8(17) + index, groups);
    offset += 8 + 4 * reply.readUInt16LE(offset + 6);
  }
  return keys;
}
