import { characterOfKey, modifierOf } from '../../profile/inputs';
import { X_KEYCODES } from '../../profile/key-codes';
import { composer } from '../linux/compose';
import { characterOfKeysym, type Layout } from '../linux/layout';
import type { Recorded } from '../parts/trigger-source';

const STATE = { shift: 1, capsLock: 2, shortcut: 4 | 8 | 64, altGr: 128, groupShift: 13 } as const;
const SHIFT_LOCK = 0xffe6;
/** With the key that ISO keyboards have beside the left Shift. */
const STANDARD_KEYS = new Set([...Object.values(X_KEYCODES), 94]);

function keysymTyped(layout: Layout, code: number, state: number): number {
  const at = (level: number): number =>
    layout.keysymOf({ code, level }, (state >> STATE.groupShift) & 3) ?? 0;
  const level = (state & STATE.shift) | (state & STATE.altGr ? 2 : 0);
  const [lower = '', upper] = [level & 2, level | 1].map((each) => characterOfKeysym(at(each)));
  const isSwapped = state & STATE.capsLock && lower !== upper && lower.toUpperCase() === upper;
  return at(isSwapped ? level ^ 1 : level);
}

/** A key is recorded by name, unless that would not type the same again: a dead key, or one that a program has lent. */
export class RecordedKeys {
  /** By keycode: the name that it went down by, or null if it became text. */
  private readonly down = new Map<number, string | null>();

  press(layoutOfPress: () => Layout, code: number, state: number, time: number): Recorded | undefined {
    // A repeat.
    if (this.down.has(code)) return undefined;
    const layout = layoutOfPress();
    const name = layout.nameOf(code);
    const text = state & STATE.shortcut ? undefined : this.textOf(layout, code, state);
    this.down.set(code, text === undefined ? (name ?? '') : null);
    if (text === undefined) return { kind: 'edge', input: name ?? '', down: true, time };
    return text ? { kind: 'text', text, time } : undefined;
  }

  release(code: number, time: number): Recorded | undefined {
    const input = this.down.get(code);
    this.down.delete(code);
    return input ? { kind: 'edge', input, down: false, time } : undefined;
  }

  /** Empty for a key that has typed nothing yet; undefined for one to record by name. */
  private textOf(layout: Layout, code: number, state: number): string | undefined {
    const [name = '', keysym] = [layout.nameOf(code), keysymTyped(layout, code, state)];
    if (keysym === SHIFT_LOCK) return '';
    const status = composer()?.feed(keysym);
    if (status === 'composing') return '';
    if (status === 'composed') return composer()?.text();
    const isSameKey = layout.strokeOfKey(name)?.code === code;
    if (name === 'AltRight') return isSameKey || layout.hasAltGr ? undefined : '';
    // Another program may lend a character to a high function key.
    if (/^F\d\d$/.test(name)) return characterOfKeysym(keysym);
    if (name && !characterOfKey(name)) return undefined;
    // Shift is locked, or was down before the recording began, so playing the key would type something else.
    const hasUnseenShift =
      state & STATE.shift && ![...this.down.values()].some((each) => each && modifierOf(each) === 'Shift');
    const isReplayable =
      !hasUnseenShift && isSameKey && STANDARD_KEYS.has(code) && (layout.hasAltGr || !(state & STATE.altGr));
    return isReplayable ? undefined : characterOfKeysym(keysym);
  }
}
