import { keysymOfCharacter } from '../../profile/key-codes';
import { now } from '../clock';
import type { Layout, Stroke } from '../linux/layout';
import type { XConnection } from './connection';

const CHANGE_KEYBOARD_MAPPING = 100;
/** An application looks a key up only when it gets to the event, so a binding must outlast its use. */
const BINDING_KEPT_MS = 80;

/** Types characters that the layout lacks, by binding them to keycodes that no key has. */
export class SpareKeys {
  /** By lower-case character, the longest unused first. */
  private readonly bound = new Map<string, { code: number; usedAt: number }>();

  constructor(private readonly connection: XConnection) {}

  isSpare(code: number): boolean {
    return [...this.bound.values()].some((binding) => binding.code === code);
  }

  strokeOf(character: string, layout: Layout): Stroke {
    const [lower, upper] = [character.toLowerCase(), character.toUpperCase()];
    const hasCase =
      lower !== upper &&
      upper.toLowerCase() === lower &&
      lower.toUpperCase() === upper &&
      lower.length === upper.length;
    const plain = hasCase ? lower : character;
    let code = this.bound.get(plain)?.code;
    if (code === undefined) {
      code = layout.spareCodes.find((spare) => !this.isSpare(spare)) ?? this.takeBackOldest();
      this.bind(code, keysymOfCharacter(plain), keysymOfCharacter(hasCase ? upper : plain));
    }
    this.bound.delete(plain);
    this.bound.set(plain, { code, usedAt: now() });
    return { code, level: Number(hasCase && (character === upper) !== layout.capsLock) };
  }

  unbindAll(): void {
    while (this.bound.size > 0) this.bind(this.takeBackOldest(), 0, 0);
  }

  private takeBackOldest(): number {
    const [oldest] = this.bound;
    if (!oldest) throw new Error('The keyboard layout has no free key with which to type this text.');
    const [character, { code, usedAt }] = oldest;
    this.bound.delete(character);
    this.connection.sync();
    Atomics.wait(
      new Int32Array(new SharedArrayBuffer(4)),
      0,
      0,
      Math.max(0, usedAt + BINDING_KEPT_MS - now()),
    );
    return code;
  }

  private bind(code: number, plain: number, shifted: number): void {
    this.connection.send(CHANGE_KEYBOARD_MAPPING, 1, [code | (2 << 8), plain, shifted]);
  }
}
