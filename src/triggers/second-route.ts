import type { Edge, KeyState } from '../platform/parts/trigger-source';
import type { Binding } from '../platform/parts/triggers';
import { inputsOf, mainInputOf, modifierOf } from '../profile/inputs';

/** The first route knows more, such as which of two chords was meant, so it gets this long to speak. */
const GRACE_MS = 30;
/** What the two routes report within this time is one press. */
const SAME_PRESS_MS = 250;
const LONG_AGO = Number.NEGATIVE_INFINITY;

export interface SecondRouteParts {
  codeOf(input: string): number | undefined;
  stateOf(code: number): KeyState;
  now(): number;
  /** Returns whether that stopped a run. */
  stop(binding: Binding, down: boolean): boolean;
}

/** Stops a run by the key's state, when the listener's events have ceased. It never starts one. */
export class SecondRoute {
  private watched: { binding: Binding; muted: readonly string[]; wasDown: boolean } | undefined;
  private noticed: { at: number; down: boolean } | undefined;
  private readonly heardAt = new Map<number, number>();
  private wereMet: boolean[] = [];
  private stoppedAt = LONG_AGO;

  constructor(private readonly parts: SecondRouteParts) {}

  /** `muted` is what the run presses itself. */
  watch(binding: Binding | undefined, muted: readonly string[] | null): void {
    const isSameKey = this.watched !== undefined && this.watched.binding.hotkey === binding?.hotkey;
    if (!binding || !muted) this.watched = undefined;
    else {
      const wasDown = isSameKey
        ? this.watched?.wasDown
        : this.stateOf(mainInputOf(binding.hotkey)) === 'down';
      this.watched = { binding, muted, wasDown: wasDown === true };
    }
    if (!isSameKey) this.noticed = undefined;
  }

  /** Takes an edge from the first route. If this one has acted on it already, it comes back too old to start a run. */
  reconcile(edge: Edge): Edge {
    const now = this.parts.now();
    if (!edge.down) return edge;
    this.heardAt.set(edge.code, now);
    return now - this.stoppedAt < SAME_PRESS_MS ? { ...edge, time: LONG_AGO } : edge;
  }

  /** For a press that the system has matched itself. */
  notice(down = true): void {
    if (this.watched) this.noticed ??= { at: this.parts.now(), down };
  }

  poll(): void {
    const { watched } = this;
    if (!watched) return;
    const { binding, muted, wasDown } = watched;
    const state = this.stateOf(mainInputOf(binding.hotkey));
    const areMet = inputsOf(binding.hotkey)
      .slice(0, -1)
      .map((input) => this.isModifierMet(modifierOf(input), muted));
    watched.wasDown = state === 'down';
    // A quick chord may be over between two looks.
    const isMet = areMet.every((each, index) => each || this.wereMet[index]);
    this.wereMet = areMet;
    if (!wasDown && state !== 'up' && isMet) this.notice();
    else if (wasDown && state !== 'down' && binding.hold) this.notice(false);
    this.act(binding);
  }

  private act(binding: Binding): void {
    const { noticed, parts } = this;
    if (!noticed || parts.now() - noticed.at < GRACE_MS) return;
    this.noticed = undefined;
    const input = mainInputOf(binding.hotkey);
    const heardAt = this.heardAt.get(parts.codeOf(input) ?? Number.NaN) ?? LONG_AGO;
    // A key that is down again may have started the next run.
    const isAccountedFor = noticed.down
      ? heardAt > noticed.at - SAME_PRESS_MS
      : this.stateOf(input) === 'down';
    if (!isAccountedFor && parts.stop(binding, noticed.down)) this.stoppedAt = parts.now();
  }

  private isModifierMet(modifier: string | undefined, muted: readonly string[]): boolean {
    const states = [`${modifier}`, `${modifier}Right`].map((input) => this.stateOf(input));
    return muted.some((input) => modifierOf(input) === modifier) || states.some((state) => state !== 'up');
  }

  private stateOf(input: string): KeyState {
    const code = this.parts.codeOf(input);
    return code === undefined ? 'up' : this.parts.stateOf(code);
  }
}
