import { BUTTON_INPUTS } from '../../profile/inputs';
import { namesByCode } from '../../profile/key-codes';
import { Layout } from '../linux/layout';
import { type Extension, pair, type XConnection } from './connection';
import { CORE } from './core';

export const X_BUTTONS: Readonly<Record<string, number>> = {
  [BUTTON_INPUTS.left]: 1,
  [BUTTON_INPUTS.middle]: 2,
  [BUTTON_INPUTS.right]: 3,
  [BUTTON_INPUTS.back]: 8,
  [BUTTON_INPUTS.forward]: 9,
};
export const BUTTON_NAMES = namesByCode(X_BUTTONS);
/** A button's bit in an event's state. The side buttons have none. */
export const maskOf = (button: number): number => (button <= 5 ? 0x80 << button : 0);
export const WHEEL = { up: 4, down: 5, left: 6, right: 7 } as const;

/** For a turn along one axis. */
export function wheelButtonOf(dx: number, dy: number): number {
  if (dx !== 0) return dx < 0 ? WHEEL.left : WHEEL.right;
  return dy < 0 ? WHEEL.up : WHEEL.down;
}

const XKB = {
  useExtension: 0,
  selectEvents: 1,
  getState: 4,
  getMap: 8,
  setMap: 9,
  coreKeyboard: 0x100,
} as const;
/** The server makes this device at its start. It has a layout of its own, which may differ from the user's. */
export const XTEST_KEYBOARD = 5;
export const XTEST_POINTER = 4;
const KEY_SYMBOLS = 2;
/** The one key type, of those that every layout has, under which Caps Lock is not applied a second time. */
const ALPHABETIC = 2;
const MAPPING_NOTIFY = 34;
const MOST_LAYOUTS = 4;

/** The server's keyboard layout and button mapping, fetched again whenever it says that they changed. */
export class Devices {
  private readonly xkb: Extension;
  private knownLayout: Layout | undefined;
  private knownButtons: number[] | undefined;
  /** By the reply that each was built from. Most notices change nothing, and building is the slow part. */
  private readonly built = new Map<string, Layout>();

  /** `isLent` keys count as having no symbols. */
  constructor(
    private readonly connection: XConnection,
    private readonly keyboard: number = XKB.coreKeyboard,
    private readonly isLent: (code: number) => boolean = () => false,
  ) {
    this.xkb = connection.extension('XKEYBOARD');
    connection.ask(this.xkb.opcode, XKB.useExtension, [1]);
    // New keyboards, map changes, and state changes of the group or of locked modifiers.
    for (const device of new Set([XKB.coreKeyboard, keyboard]))
      connection.send(this.xkb.opcode, XKB.selectEvents, [
        pair(device, 7),
        pair(0, 3),
        pair(0xff, 0xff),
        pair(0x18, 0x18),
      ]);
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

  /**
   * As it is now. Each keyboard has its own, and the core keyboard takes on that of the last one used, which may be
   * the one that xdotool or a VNC server types on.
   */
  layoutOfKeyboard(device: number | undefined): Layout {
    try {
      return this.fetchLayout(device);
    } catch {
      // It has been unplugged.
      return this.fetchLayout();
    }
  }

  /** On every keyboard, in one change. The request takes a range of keys, so those between are sent as they are. */
  bindKeys(keysyms: ReadonlyMap<number, number[]>): void {
    const map = this.fetchMap();
    const [first, last] = [Math.min(...keysyms.keys()), Math.max(...keysyms.keys())];
    const keys = [...wordsOfKeys(map)]
      .filter(([code]) => code >= first && code <= last)
      .map(([code, words]) => {
        const levels = keysyms.get(code);
        if (!levels) return words;
        return levels.length === 0
          ? [0, 0]
          : [ALPHABETIC, pair(1 | (levels.length << 8), levels.length), ...levels];
      });
    const total = keys.reduce((sum, words) => sum + words.length - 2, 0);
    const header = [
      pair(XKB.coreKeyboard, KEY_SYMBOLS),
      pair(0, map.readUInt16LE(10)),
      pair(0, first | (keys.length << 8)),
      total,
      0,
      0,
      0,
      0,
    ];
    this.connection.send(this.xkb.opcode, XKB.setMap, [...header, ...keys.flat()]);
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
      const reply = this.connection.ask(CORE.getPointerMapping, 0);
      this.knownButtons = [...reply.subarray(32, 32 + reply.readUInt8(1))];
    }
    return this.knownButtons;
  }

  private fetchMap(keyboard = this.keyboard): Buffer {
    return this.connection.ask(this.xkb.opcode, XKB.getMap, [pair(keyboard, KEY_SYMBOLS), 0, 0, 0, 0, 0]);
  }

  private fetchLayout(keyboard?: number): Layout {
    const state = this.connection.ask(this.xkb.opcode, XKB.getState, [XKB.coreKeyboard]);
    const map = this.fetchMap(keyboard);
    const [group, locked] = [state.readUInt8(12), state.readUInt8(11)];
    const locks = { caps: (locked & 2) !== 0, shift: (locked & 1) !== 0 };
    const source = `${group} ${locked & 3} ${map.toString('latin1', 8)}`;
    const known = this.built.get(source);
    if (known) return known;
    const keys = readKeys(map);
    for (const code of keys.keys()) if (this.isLent(code)) keys.set(code, []);
    const layout = new Layout(keys, group, locks.caps, locks.shift);
    if (this.built.size === MOST_LAYOUTS) this.built.clear();
    this.built.set(source, layout);
    return layout;
  }
}

/** For each keycode: a word of types, a word of sizes, and the keysyms. */
function wordsOfKeys(map: Buffer): Map<number, number[]> {
  const keys = new Map<number, number[]>();
  let offset = 40;
  for (let index = 0; index < map.readUInt8(20); index++) {
    const words = Array.from({ length: 2 + map.readUInt16LE(offset + 6) }, (_, word) =>
      map.readUInt32LE(offset + 4 * word),
    );
    keys.set(map.readUInt8(17) + index, words);
    offset += 4 * words.length;
  }
  return keys;
}

function readKeys(map: Buffer): Map<number, number[][]> {
  return new Map(
    [...wordsOfKeys(map)].map(([code, [, sizes = 0, ...keysyms]]) => {
      const width = (sizes >> 8) & 0xff;
      return [
        code,
        Array.from({ length: sizes & 0x0f }, (_, group) => keysyms.slice(group * width, (group + 1) * width)),
      ];
    }),
  );
}
