import type { Binding, Triggers } from '../platform/parts/triggers';
import { effectsOf, pressesKeys } from '../profile/effects';
import { inputsOf, isSymbol, modifierOf } from '../profile/inputs';
import type { Profile } from '../profile/profile';
import { keysOf } from '../profile/profile';

/** How long after a run its own last presses may still be on their way to the listener. */
const ECHO_MS = 150;

/** Of what a text presses, only Shift can be part of a shortcut. */
function pressesOf(profile: Profile): string[] {
  const { pressed, typed } = effectsOf(profile);
  return [...pressed, ...(typed.length > 0 ? ['Shift'] : [])];
}

export function bindingOf(name: string, profile: Profile): Binding {
  const mayHaveModifier = inputsOf(profile.hotkey).some((input) => modifierOf(input) || isSymbol(input));
  const startsOnRelease =
    profile.mode !== 'hold' && (mayHaveModifier || (profile.hideHotkey && pressesKeys(profile)));
  return {
    profile: name,
    hotkey: profile.hotkey,
    hold: profile.mode === 'hold',
    startsOnRelease,
    runPresses: pressesOf(profile),
  };
}

const ADJUSTMENTS = { pauseKey: 'pause', fasterKey: 'faster', slowerKey: 'slower' } as const;

function adjustingBindings(name: string, profile: Profile): Binding[] {
  return keysOf(profile).flatMap(({ field, chord }) =>
    field === 'hotkey'
      ? []
      : [
          {
            profile: name,
            hotkey: chord,
            hold: false,
            adjusts: ADJUSTMENTS[field],
            runPresses: pressesOf(profile),
          },
        ],
  );
}

/** Keeps the trigger source told of what to listen for. */
export class Hotkeys {
  /** Resolves once the last change is in force. */
  armed = Promise.resolve();
  private profiles: ReadonlyMap<string, Profile> = new Map();
  private selected = '';
  private muted: string[] | null = null;
  private mayStart = true;
  private recording: { keys: boolean } | null = null;
  private unmute: NodeJS.Timeout | undefined;

  constructor(private readonly triggers: Pick<Triggers, 'arm'>) {}

  bind(profiles: ReadonlyMap<string, Profile>, selected: string): void {
    this.profiles = profiles;
    this.selected = selected;
    this.arm();
  }

  allowStarts(mayStart: boolean): void {
    this.mayStart = mayStart;
    if (this.profiles.size > 0) this.arm();
  }

  mute(outputs: string[] | null): void {
    clearTimeout(this.unmute);
    this.muted = outputs;
    this.arm();
  }

  unmuteAfterEcho(): void {
    this.unmute = setTimeout(() => this.mute(null), ECHO_MS).unref();
  }

  record(recording: { keys: boolean } | null): Promise<void> {
    this.recording = recording;
    this.arm();
    return this.armed;
  }

  private arm(): void {
    const bindings = [...this.profiles]
      .flatMap(([name, profile]) => [
        bindingOf(name, profile),
        ...(name === this.selected ? adjustingBindings(name, profile) : []),
      ])
      .sort((a, b) => Number(b.profile === this.selected) - Number(a.profile === this.selected));
    this.armed = this.triggers.arm({
      bindings,
      muted: this.muted,
      mayStart: this.mayStart,
      recording: this.recording,
    });
  }
}
