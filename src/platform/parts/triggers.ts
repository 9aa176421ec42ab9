import type { Words } from '../../text/words';
import type { Blocker, Recorded } from './trigger-source';

export type Adjustment = 'pause' | 'faster' | 'slower' | 'switch' | 'stopAll' | 'record';

export interface Binding {
  profile: string;
  hotkey: string;
  hold: boolean;
  /** For an armed profile's other keys, and those that belong to no profile. Without it, the key starts and stops. */
  adjusts?: Adjustment;
  /** What the run presses itself: some desktops see Shift+F8 where the user pressed F8. */
  runPresses?: readonly string[];
  /** A chord's modifiers would colour the run, and X11 gives every key to the grabber of a hidden hotkey that is down. */
  startsOnRelease?: boolean;
  /** The run presses the very key or button that is held. */
  repeats?: boolean;
  /** Of the run that this key stops without waiting for the main thread. */
  state?: SharedArrayBuffer;
  /** Of the runs that start and stop with that one. */
  companions?: SharedArrayBuffer[];
  isRunning?: boolean;
}

export interface Arming {
  /** The selected profile comes first, and wins a hotkey that several share. */
  bindings: Binding[];
  /** What the runs press themselves; null while there is none. */
  muted: string[] | null;
  /** False while a hotkey may only stop. */
  mayStart?: boolean;
  recording: { keys: boolean } | null;
}

export interface HotkeyEvent {
  profile: string;
  /** The layout's name for the key that was pressed. */
  input: string;
  adjusts?: Adjustment;
  down: boolean;
  time: number;
  /** This press has already stopped a run, without waiting for the main thread. */
  hasStopped: boolean;
  /** If it starts a run, that waits for `letGo`. */
  startsOnRelease?: boolean;
}

/** How much of a hotkey is up again: its key but not its modifiers, all of it, or its key and perhaps the rest. */
export type LetGo = 'key' | 'all' | 'unsure';

export interface TriggerListener {
  hotkey(event: HotkeyEvent): void;
  letGo(how: LetGo): void;
  recorded(events: Recorded[]): void;
  /** What `check` answers may have changed. */
  changed(): void;
  /** For now the desktop passes on no hotkey, so a run must not go on. */
  suspended(message: Words): void;
  /** This program has the focus, and hides every key. `isRunSending` if a run is going on meanwhile. */
  blocked(blocker: Blocker, isRunSending: boolean): void;
  /** No hotkey will be heard any more. */
  lost(message: Words): void;
}

/** `isPending` while the desktop has yet to answer, perhaps because it is asking the user. */
export type HotkeyCheck =
  { works: true; label: string } | { works: false; problem: Words; isUnknownKey?: true; isPending?: true };

/** The controller's view of the hotkeys. */
export interface Triggers {
  listener: TriggerListener | undefined;
  /** Resolves when the arming is in force. */
  arm(arming: Arming): Promise<void>;
  check(hotkey: string): HotkeyCheck;
  /** For a hotkey that repeats itself. Resolves once applications take it for released. */
  release?(hotkey: string): Promise<void>;
  /** For a chord whose key is up again. Resolves with true once applications take its modifiers for released too. */
  liftChord?(): Promise<boolean>;
  /** Why a hotkey that works now would not end a run of this binding, where that can be. */
  whyNotDuring?(binding: Binding): Words | undefined;
  /** What will surprise the user about this binding here. */
  cautionAbout?(binding: Binding): Words | undefined;
  /** For a desktop that must be watched during a run: the profiles whose runs are sending now. */
  watch?(profiles: readonly string[]): void;
  close(): void | Promise<void>;
}
