import type { StopReason } from '../engine/stop-reasons';
import { now } from '../platform/clock';
import type { Adjustment, HotkeyEvent, LetGo } from '../platform/parts/triggers';
import { messageOf } from '../profile/errors';
import { inputsOf } from '../profile/inputs';
import { nextPreset, type RatePreset, usesRate } from '../profile/presets';
import type { Profile } from '../profile/profile';
import type { RecordingEnd } from '../triggers/recording';
import type { Ending } from './status';

/** A press older than this may stop a run but never starts one: the user has given up waiting for it. */
const STALE_MS = 400;
/** For a chord's modifiers to follow its key up. One that is down for longer is held for the game. */
const LINGER_MS = { unsure: 300, key: 1000 } as const;
/** A release that is heard after this long belongs to another press. */
const LONGEST_PRESS_MS = 10_000;

/** What the hotkeys can see and do of the controller. */
export interface Steered {
  readonly hotkeysOnSince: number;
  readonly profiles: ReadonlyMap<string, Profile>;
  readonly selected: string;
  readonly profile: Profile;
  readonly isActive: boolean;
  readonly isQueued: boolean;
  readonly isRecording: boolean;
  setProfiles(profiles: ReadonlyMap<string, Profile>, selected: string): void;
  start(origin: 'hotkey'): void;
  stop(reason: StopReason): void;
  togglePause(): void;
  stopRecording(end: RecordingEnd): Promise<void>;
  on(event: 'stopped', listener: (ending: Ending) => void): unknown;
  emit(event: 'warning', message: string): unknown;
  emit(event: 'wantsRate', rate: RatePreset): unknown;
}

/** Decides what a press of a hotkey means. */
export class HotkeyActions {
  private endedByItselfAt = Number.NEGATIVE_INFINITY;
  /** A start that waits for its hotkey to be let go. */
  private pending: { profile: string; time: number; timer?: NodeJS.Timeout } | undefined;

  constructor(private readonly controller: Steered) {
    controller.on('stopped', ({ reason }) => {
      const wasByKey = ['hotkey', 'released', 'switched'].includes(reason);
      this.endedByItselfAt = wasByKey ? Number.NEGATIVE_INFINITY : now();
    });
  }

  onHotkey({ profile, input, adjusts, down, time, hasStopped, startsOnRelease }: HotkeyEvent): void {
    const { controller } = this;
    const { profiles, isRecording } = controller;
    const isSelected = profile === controller.selected;
    // Pressed again with its modifiers still down, it is meant to stop.
    const wasPending = down && !adjusts && this.takePending() === profile;
    if (adjusts) {
      if (isSelected && !isRecording) this.adjust(adjusts, time);
    } else if (isRecording) {
      const chord = [...inputsOf(profiles.get(profile)?.hotkey ?? input).slice(0, -1), input].join('+');
      if (down && isSelected) void controller.stopRecording({ by: 'hotkey', chord });
    } else if (isSelected && (hasStopped || controller.isActive || !down)) {
      // If the listener has stopped a run, a start that came after that is not this press's to stop.
      if (!hasStopped || controller.isQueued) controller.stop(down ? 'hotkey' : 'released');
    } else if (down && !wasPending && this.mayAct(time)) {
      if (startsOnRelease) this.pending = { profile, time };
      else this.start(profile);
    }
  }

  onLetGo(how: LetGo): void {
    const { pending } = this;
    if (!pending) return;
    const start = (): void => {
      const profile = this.takePending();
      if (profile !== undefined && pending.time >= this.controller.hotkeysOnSince - 1) this.start(profile);
    };
    if (how === 'all') start();
    else pending.timer ??= setTimeout(start, LINGER_MS[how]);
  }

  private takePending(): string | undefined {
    const { pending } = this;
    this.pending = undefined;
    clearTimeout(pending?.timer);
    return pending && now() - pending.time < LONGEST_PRESS_MS ? pending.profile : undefined;
  }

  private start(profile: string): void {
    const { controller } = this;
    try {
      if (!controller.profiles.has(profile)) return;
      if (profile !== controller.selected) controller.setProfiles(controller.profiles, profile);
      controller.start('hotkey');
    } catch (error) {
      controller.emit('warning', messageOf(error));
    }
  }

  /** Like a stop, the pause key is obeyed however late it is heard, and with the hotkeys off. */
  private adjust(adjustment: Adjustment, time: number): void {
    const { controller } = this;
    if (adjustment === 'pause') controller.togglePause();
    else if (this.mayAct(time) && usesRate(controller.profile)) {
      const rate = nextPreset(controller.profile, adjustment);
      if (rate) controller.emit('wantsRate', rate);
    }
  }

  /** A press from before the last run ended by itself was meant to stop it, and one from while they were off, for the window. */
  private mayAct(time: number): boolean {
    return (
      now() - time <= STALE_MS && time >= Math.max(this.endedByItselfAt, this.controller.hotkeysOnSince) - 1
    );
  }
}
