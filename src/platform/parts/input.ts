import type { Words } from '../../text/words';
import { say } from '../../text/words';
import type { Limitations, Verdict } from './missing';
import type { SourceName } from './trigger-source';
import type { Binding, Triggers } from './triggers';

interface InputTraits {
  label: string;
  lacks: Limitations;
  /** Above this, the run's own clicks would bury the stop key. */
  maxRate: number | null;
}

/** Input that the listener thread hears for itself. */
export interface HeardInput extends InputTraits {
  source: SourceName;
  /** Its source has `lift` and `release`, and tells the user's input from a run's. */
  canRelease?: true;
  /** For a source that needs a permission, which the user may give at any time. Undefined once they have. */
  whyNotAllowed?(): Words | undefined;
  /** For a source that sleeps where a posted message does not reach it. Returns how to wake it. */
  waker?(): () => void;
  /** For a system that can hide every key from the listener, and still tells the main thread of a hotkey. */
  openBackstop?(events: BackstopEvents): Backstop;
}

export interface BackstopEvents {
  pressed(): void;
  /** Neither route would hear the stop key now. */
  blinded(message: Words): void;
}

export interface Backstop {
  /** The stop keys of the runs that are going on. */
  cover(bindings: readonly Binding[]): void;
}

/** Hotkeys that the desktop hands out, perhaps after asking the user. */
export interface GrantedInput extends InputTraits {
  triggers: Triggers;
  /** Finds out what it can without asking for the key, which might bring up a dialog. `isRunning` if Staccato is, and has no hotkey. */
  examine(hotkey: string, isRunning: boolean): Promise<Verdict>;
}

export type Input = HeardInput | GrantedInput;

export const LACKS_OF_UNHEARD_INPUT: Limitations = {
  mouseHotkey: say('system.desktopNotLet'),
  hideHotkey: say('system.desktopDecidesItself'),
  record: say('system.desktopNotLetWatch'),
};
