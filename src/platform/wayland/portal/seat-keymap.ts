import { readSync } from 'node:fs';
import { Failure } from '../../../profile/errors';
import { say } from '../../../text/words';
import { Layout } from '../../linux/layout';
import { closeFile } from '../../linux/socket';
import { type Call, koffi, lazy, openLibrary, type Pointer } from '../../native-library';
import { WaylandConnection } from '../connection';

const SEAT = { getKeyboard: 1, capabilities: 0, hasKeyboard: 2 } as const;
const KEYMAP_EVENT = 0;
const XKB_TEXT = 1;
const KEYCODES = { first: 8, last: 255 } as const;

export const xkb = lazy(() => {
  const declare = openLibrary('libxkbcommon.so.0');
  return {
    context: declare<Call<Pointer>>('void *xkb_context_new(int)')(0),
    parse: declare<Call<Pointer | null>>('void *xkb_keymap_new_from_string(void *, const char *, int, int)'),
    groups: declare<Call>('uint32_t xkb_keymap_num_layouts_for_key(void *, uint32_t)'),
    levels: declare<Call>('uint32_t xkb_keymap_num_levels_for_key(void *, uint32_t, uint32_t)'),
    keysyms: declare<Call>(
      'int xkb_keymap_key_get_syms_by_level(void *, uint32_t, uint32_t, uint32_t, void *)',
    ),
    free: declare<Call>('void xkb_keymap_unref(void *)'),
  };
});

/** Each keycode's keysyms, by group and then by level. */
function keysOfKeymap(text: string): Map<number, number[][]> {
  const { context, parse, groups, levels, keysyms, free } = xkb();
  const keys = new Map<number, number[][]>();
  const keymap = parse(context, text, XKB_TEXT, 0);
  if (!keymap) return keys;
  const found = new BigUint64Array(1);
  for (let code: number = KEYCODES.first; code <= KEYCODES.last; code++) {
    const keysymAt = (group: number, level: number): number =>
      keysyms(keymap, code, group, level, found) > 0 ? koffi().decode.uint32(found[0] as Pointer) : 0;
    keys.set(
      code,
      Array.from({ length: groups(keymap, code) }, (_, group) =>
        Array.from({ length: levels(keymap, code, group) }, (_, level) => keysymAt(group, level)),
      ),
    );
  }
  free(keymap);
  return keys;
}

/** The user's keyboard layout, which a compositor gives every client. It connects at the first question. */
export class SeatKeymap {
  private connection: WaylandConnection | undefined;
  private keys = new Map<number, number[][]>();
  private built: { group: number; layout: Layout } | undefined;

  layout(group: number): Layout {
    this.connection ??= this.connect();
    // Only the client with the focus is told of Caps Lock.
    if (this.built?.group !== group) this.built = { group, layout: new Layout(this.keys, group, false) };
    return this.built.layout;
  }

  refresh(): void {
    this.connection?.catchUp();
  }

  private connect(): WaylandConnection {
    const connection = new WaylandConnection();
    let hasKeyboard = false;
    const seat = connection.bind('wl_seat', (opcode, body) => {
      if (opcode === SEAT.capabilities) hasKeyboard = (body.readUInt32LE(0) & SEAT.hasKeyboard) !== 0;
    });
    connection.sync();
    if (!hasKeyboard) {
      connection.close();
      throw new Failure(say('wayland.desktopNoKeyboard'));
    }
    const keyboard = connection.newId((opcode, body) => {
      const file = opcode === KEYMAP_EVENT ? connection.takeFile() : undefined;
      if (file === undefined) return;
      const text = Buffer.alloc(body.readUInt32LE(4));
      readSync(file, text, 0, text.length, 0);
      closeFile(file);
      this.keys = keysOfKeymap(text.toString().replaceAll('\0', ''));
      this.built = undefined;
    });
    connection.request(seat, SEAT.getKeyboard, [keyboard]);
    connection.sync();
    return connection;
  }
}
