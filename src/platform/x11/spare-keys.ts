import { Failure } from '../../profile/errors';
import { keysymOfCharacter } from '../../profile/key-codes';
import { say } from '../../text/words';
import { now } from '../clock';
import { type Layout, type Stroke, VOID_SYMBOL } from '../linux/layout';
import { processMemory } from '../process-memory';

const KEYCODES = 256;
/** An application looks a key up only when it gets to the event, so a binding must outlast a busy spell. */
const BINDINGS_KEPT_MS = 1000;
/** Chromium hears of a change on one connection and of keys on another. */
const NEWS_MS = 50;
const SLOT = { usedAt: KEYCODES, capsLock: KEYCODES + 1 } as const;

/** Under Caps Lock, GTK capitalises a letter unless it is Caps Lock that has chosen its level. */
function levelsOf(character: string, capsLock: boolean): number[] {
  const keysym = keysymOfCharacter(character);
  return [keysym, capsLock && character !== character.toUpperCase() ? VOID_SYMBOL : keysym];
}

/**
 * Types characters that the layout lacks, by lending them keycodes that no key has. All are lent at once: an
 * application that is still reading one change of the layout may miss the next.
 */
export class SpareKeys {
  /** Shared by all workers: each keycode's code point or 0, and then SLOT. */
  private readonly slots = new Float64Array(processMemory('spare keys', 8 * (KEYCODES + 2)));
  private readonly lent = this.slots.subarray(0, KEYCODES);

  /** `bind` takes each keycode's keysyms. */
  constructor(private readonly bind: (keys: Map<number, number[]>) => void) {}

  isLent(code: number): boolean {
    return this.lent[code] !== 0;
  }

  /** Makes the character typable, with as many of `upcoming` as there are keys for; or says how long until it can. */
  prepare(character: string, layout: Layout, upcoming: () => Iterable<string>): number {
    const leftMs = this.msUntilUnused();
    const isBound = this.codeOf(character) !== -1 && this.slots[SLOT.capsLock] === Number(layout.capsLock);
    // After a while the layout may have been loaded anew, and the bindings lost with it.
    if (leftMs > 0) return isBound ? 0 : leftMs;
    const { spareCodes, capsLock } = layout;
    if (spareCodes.length === 0) throw new Failure(say('x11.keyboardLayoutNoFree'));
    const wanted = new Set([character]);
    for (const next of upcoming()) if (wanted.size < spareCodes.length) wanted.add(next);
    const characters = [...wanted];
    this.lent.fill(0);
    for (const [index, each] of characters.entries())
      this.lent[spareCodes[index] ?? 0] = each.codePointAt(0) ?? 0;
    this.slots[SLOT.capsLock] = Number(capsLock);
    this.bind(
      new Map(
        spareCodes.map((code, index) => [
          code,
          characters[index] ? levelsOf(characters[index], capsLock) : [],
        ]),
      ),
    );
    this.slots[SLOT.usedAt] = now();
    return NEWS_MS;
  }

  /** For a character that has been prepared. With Shift, since a Chromium that was busy misreads the first key. */
  use(character: string): Stroke {
    this.slots[SLOT.usedAt] = now();
    return { code: this.codeOf(character), level: 1 };
  }

  /** Returns how long until it can, if it cannot yet. */
  takeBack(): number | undefined {
    const codes = [...this.lent.keys()].filter((code) => this.isLent(code));
    const leftMs = this.msUntilUnused();
    if (codes.length === 0) return undefined;
    if (leftMs > 0) return leftMs;
    this.bind(new Map(codes.map((code) => [code, []])));
    this.lent.fill(0);
    return undefined;
  }

  private codeOf(character: string): number {
    return this.lent.indexOf(character.codePointAt(0) ?? Number.NaN);
  }

  private msUntilUnused(): number {
    const usedAt = this.slots[SLOT.usedAt] || Number.NEGATIVE_INFINITY;
    return Math.max(0, usedAt + BINDINGS_KEPT_MS - now());
  }
}
