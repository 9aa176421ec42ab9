import { writeSync } from 'node:fs';
import { keyOfCharacter, modifierOf } from '../../../profile/inputs';
import { now } from '../../clock';
import type { Stroke } from '../../linux/layout';
import { closeFile, memoryFile } from '../../linux/socket';
import type { WaylandConnection } from '../connection';
import { XKB_OFFSET } from '../evdev';
import { OwnKeymap } from './keymap';

export const VIRTUAL_KEYBOARD = 'zwp_virtual_keyboard_manager_v1';
const REQUEST = { create: 0, keymap: 0, key: 1, modifiers: 2 } as const;
const XKB_TEXT = 1;
const MASKS: Readonly<Record<string, number>> = { Shift: 1, Ctrl: 4, Alt: 8, Meta: 64 };
const CAPS_LOCK = 2;
const LEVEL_MASKS = [0, 1, 128];

/** The compositor works out no modifiers for such a keyboard, so they are sent beside the keys. */
export class VirtualKeyboard {
  private readonly id: number;
  private readonly keymap = new OwnKeymap();
  private readonly down = new Map<string, Stroke>();
  private locked = 0;
  private sent = '';

  constructor(private readonly connection: WaylandConnection) {
    const manager = connection.bind(VIRTUAL_KEYBOARD);
    const seat = connection.bind('wl_seat');
    this.id = connection.newId();
    connection.request(manager, REQUEST.create, [seat, this.id]);
    this.upload();
  }

  toggle(input: string, down: boolean, character?: string): void {
    const stroke = this.down.get(input) ?? this.strokeOf(input, character);
    if (down) this.down.set(input, stroke);
    else this.down.delete(input);
    if (down && input === 'CapsLock') this.locked ^= CAPS_LOCK;
    // A level's modifier comes before its key, and a modifier's own key before its effect.
    const isBefore = down && stroke.level > 0;
    if (isBefore) this.sendModifiers();
    this.connection.request(this.id, REQUEST.key, [now() >>> 0, stroke.code - XKB_OFFSET, Number(down)]);
    if (!isBefore) this.sendModifiers();
  }

  type(character: string): void {
    const key = keyOfCharacter(character);
    for (const down of [true, false]) {
      if (/\s/.test(character) && key !== character) this.toggle(key, down);
      else this.toggle(`typed ${character}`, down, character);
    }
  }

  private strokeOf(input: string, character: string | undefined): Stroke {
    const { stroke, isNew } = this.keymap.strokeOf(input, character);
    if (isNew) this.upload();
    return stroke;
  }

  private sendModifiers(): void {
    let depressed = 0;
    for (const [input, { level }] of this.down)
      depressed |= (MASKS[modifierOf(input) ?? ''] ?? 0) | (LEVEL_MASKS[level] ?? 0);
    const state = [depressed, 0, this.locked, 0];
    if (String(state) !== this.sent) this.connection.request(this.id, REQUEST.modifiers, state);
    this.sent = String(state);
  }

  private upload(): void {
    const text = Buffer.from(this.keymap.text());
    const file = memoryFile();
    try {
      writeSync(file, text);
      this.connection.request(this.id, REQUEST.keymap, [XKB_TEXT, text.length]);
      this.connection.sync([file]);
    } finally {
      closeFile(file);
    }
    this.sent = '';
  }
}
