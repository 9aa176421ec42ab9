import { now } from '../platform/clock';
import type { Binding, Triggers } from '../platform/parts/triggers';
import { effectsOf, pressesKeys } from '../profile/effects';
import { inputsOf, isSymbol, modifierOf } from '../profile/inputs';
import { keysOf, type Profile, repeatsHotkey } from '../profile/profile';
import type { AppKeys } from './together';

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
    repeats: repeatsHotkey(profile),
    runPresses: pressesOf(profile),
  };
}

const ADJUSTMENTS = {
  pauseKey: 'pause',
  fasterKey: 'faster',
  slowerKey: 'slower',
  switchKey: 'switch',
} as const;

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
          },
        ],
  );
}

/** A profile that has workers of its own. */
interface ArmedLane {
  name: string;
  /** The lane whose hotkey starts and stops this one. */
  leader: ArmedLane | undefined;
  parts: { engine: { state: { buffer: SharedArrayBuffer } }; hotkeys: Muting };
}

/** Through this a lane says what its run presses, so that the listener does not take those for the user's hotkeys. */
export interface Muting {
  outputs: string[] | null;
  mute(outputs: string[]): void;
  unmuteAfterEcho(): void;
}

/** Keeps the trigger source told of what to listen for. */
export class Hotkeys {
  /** Resolves once the last change is in force. */
  armed = Promise.resolve();
  appKeys: AppKeys = { stopKey: null, recordKey: null };
  /** When the hotkeys were last switched on; infinite while they are off. */
  onSince = Number.NEGATIVE_INFINITY;
  private profiles: ReadonlyMap<string, Profile> = new Map();
  private lanes: readonly ArmedLane[] = [];
  private readonly mutings = new Set<Muting>();
  private recording: { keys: boolean } | null = null;

  constructor(private readonly triggers: Pick<Triggers, 'arm'>) {}

  bind(profiles: ReadonlyMap<string, Profile>, lanes: readonly ArmedLane[]): void {
    this.profiles = profiles;
    this.lanes = lanes;
    this.arm();
  }

  /** While off, a hotkey starts nothing. It still stops a run. */
  get areOn(): boolean {
    return this.onSince !== Number.POSITIVE_INFINITY;
  }

  set areOn(areOn: boolean) {
    if (areOn === this.areOn) return;
    this.onSince = areOn ? now() : Number.POSITIVE_INFINITY;
    if (this.profiles.size > 0) this.arm();
  }

  setAppKeys(keys: AppKeys): void {
    this.appKeys = keys;
    if (this.profiles.size > 0) this.arm();
  }

  newMuting(): Muting {
    let timer: NodeJS.Timeout | undefined;
    const set = (outputs: string[] | null): void => {
      clearTimeout(timer);
      muting.outputs = outputs;
      if (outputs) this.mutings.add(muting);
      else this.mutings.delete(muting);
      this.arm();
    };
    const muting: Muting = {
      outputs: null,
      mute: set,
      unmuteAfterEcho(): void {
        timer = setTimeout(() => set(null), ECHO_MS).unref();
      },
    };
    return muting;
  }

  record(recording: { keys: boolean } | null): Promise<void> {
    this.recording = recording;
    this.arm();
    return this.armed;
  }

  private arm(): void {
    const { profiles, mutings } = this;
    const { stopKey, recordKey } = this.appKeys;
    const armed = this.lanes.flatMap((lane) => {
      const { name, parts } = lane;
      const profile = profiles.get(name);
      if (!profile || lane.leader) return [];
      const companions = this.lanes
        .filter(({ leader }) => leader === lane)
        .map((each) => each.parts.engine.state.buffer);
      const isRunning = parts.hotkeys.outputs !== null;
      return [
        { ...bindingOf(name, profile), state: parts.engine.state.buffer, companions, isRunning },
        ...adjustingBindings(name, profile),
      ];
    });
    // A modifier that any run presses can make the desktop take any stop key for another chord.
    const runPresses = [
      ...new Set(this.lanes.flatMap(({ name }) => profiles.get(name) ?? []).flatMap(pressesOf)),
    ];
    const stopAll: Binding[] = stopKey
      ? [{ profile: '', hotkey: stopKey, hold: false, adjusts: 'stopAll' }]
      : [];
    const record: Binding[] = recordKey
      ? [{ profile: '', hotkey: recordKey, hold: false, adjusts: 'record' }]
      : [];
    const others = [...profiles].filter(([name]) => !this.lanes.some((lane) => lane.name === name));
    this.armed = this.triggers.arm({
      bindings: [
        // The record key comes first, so that it wins a clash. A profile with the same key is refused at its start.
        ...record,
        ...[...armed, ...stopAll].map((binding) => ({ ...binding, runPresses })),
        ...others.map(([name, profile]) => bindingOf(name, profile)),
      ],
      muted: mutings.size > 0 ? [...mutings].flatMap(({ outputs }) => outputs ?? []) : null,
      mayStart: this.areOn,
      recording: this.recording,
    });
  }
}
