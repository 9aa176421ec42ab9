import type { Edge } from '../platform/parts/trigger-source';
import type { Arming, Binding } from '../platform/parts/triggers';
import { inputsOf, isSymbol, mainInputOf, modifierOf } from '../profile/inputs';

/** Longer than any keyboard's usual delay before it repeats. After this, a key's release was missed. */
const LONGEST_REPEAT_MS = 1200;

/** Turns raw edges into hotkey presses, and releases for hotkeys that are held. */
export class HotkeyMatcher {
  private arming: Pick<Arming, 'bindings' | 'muted'> = { bindings: [], muted: [] };
  private readonly down = new Map<number, { modifier: string | undefined; at: number }>();
  /** By code, so that a release ends the hold even if the hotkey was edited meanwhile. */
  private readonly holding = new Map<number, Binding>();

  constructor(
    private readonly codeOf: (input: string) => number | undefined,
    /** What a symbol needs held on this layout. */
    private readonly modifiersOfKey: (input: string) => readonly string[] = () => [],
  ) {}

  arm(arming: Pick<Arming, 'bindings' | 'muted'>): void {
    this.arming = arming;
  }

  feed({
    code,
    name,
    down,
    time,
    isRepeat: isKnownRepeat,
    modifiersDown,
    isInjected,
  }: Edge): Binding | undefined {
    if (isInjected && this.isRepeated(code)) return undefined;
    if (!down) {
      const held = this.holding.get(code);
      this.down.delete(code);
      this.holding.delete(code);
      return held;
    }
    const last = this.down.get(code);
    const isRepeat = isKnownRepeat ?? (last !== undefined && time - last.at <= LONGEST_REPEAT_MS);
    for (const [other, { modifier }] of this.down)
      if (modifier && modifiersDown && !modifiersDown.includes(modifier)) this.down.delete(other);
    this.down.set(code, { modifier: name && modifierOf(name), at: time });
    const binding = isRepeat ? undefined : this.match(code, name);
    if (binding?.hold) this.holding.set(code, binding);
    return binding;
  }

  isDown(code: number): boolean {
    return this.down.has(code);
  }

  /** The codes of this hotkey's own modifiers that are down. */
  modifierKeysOf(binding: Binding): number[] {
    const own = [...this.modifiersOf(binding), modifierOf(mainInputOf(binding.hotkey))];
    return [...this.down].flatMap(([code, { modifier }]) => (modifier && own.includes(modifier) ? code : []));
  }

  /** For a key or button that repeats itself, only the user's own devices count. */
  private isRepeated(code: number): boolean {
    return (
      this.holding.get(code)?.repeats === true ||
      this.arming.bindings.some(({ repeats, hotkey }) => repeats && this.codeOf(hotkey) === code)
    );
  }

  private modifiersOf({ hotkey }: Binding): (string | undefined)[] {
    const written = inputsOf(hotkey).slice(0, -1).map(modifierOf);
    return [...new Set([...written, ...this.modifiersOfKey(mainInputOf(hotkey))])];
  }

  private match(code: number, name: string | undefined): Binding | undefined {
    // Two keys can have one name, as Caps Lock and Escape do where the first is remapped to the second.
    const isThisKey = (input: string): boolean => input === name || this.codeOf(input) === code;
    const { bindings } = this.arming;
    const muted = this.arming.muted ?? [];
    const candidates = bindings.filter((binding) => isThisKey(mainInputOf(binding.hotkey)));
    const isMuted = !candidates[0]?.repeats && muted.some(isThisKey);
    if (candidates.length === 0 || isMuted) return undefined;
    const [held, own] = [[...this.down.values()].map(({ modifier }) => modifier), muted.map(modifierOf)];
    const stopsRun = (binding: Binding): boolean => binding.isRunning ?? binding === bindings[0];
    // The state of a modifier that the run presses says nothing about the user. It must neither keep the
    // run's own keys from working, nor complete another chord on the same key.
    const trusted = (binding: Binding): boolean =>
      stopsRun(binding) || (binding.adjusts !== undefined && candidates.length === 1);
    const isMet = (binding: Binding): boolean =>
      this.modifiersOf(binding).every((each) =>
        own.includes(each) ? trusted(binding) : held.includes(each),
      );
    // With Shift, the key of = is Plus. That still stops a run, since a player may be holding Shift.
    const isOtherSymbol = (binding: Binding): boolean =>
      isSymbol(mainInputOf(binding.hotkey)) &&
      held.includes('Shift') &&
      !own.includes('Shift') &&
      !this.modifiersOf(binding).includes('Shift') &&
      !(stopsRun(binding) && this.arming.muted);
    // An edit can give another profile the same key, which must not take it from a run that is going on.
    const urgency = (binding: Binding): number => Number(binding.isRunning === true);
    return candidates
      .filter((binding) => isMet(binding) && !isOtherSymbol(binding))
      .sort((a, b) => this.modifiersOf(b).length - this.modifiersOf(a).length || urgency(b) - urgency(a))[0];
  }
}
