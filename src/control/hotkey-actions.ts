import type { StopReason } from '../engine/shared/stop-reasons';
import { now } from '../platform/clock';
import type { Adjustment, HotkeyEvent, LetGo, Triggers } from '../platform/parts/triggers';
import { pressesKeys } from '../profile/effects';
import { causeOf, quote } from '../profile/errors';
import { inputsOf, isButton } from '../profile/inputs';
import { nextPreset, type RatePreset, usesRate } from '../profile/presets';
import { holdDelayOf, type Profile, repeatsHotkey } from '../profile/profile';
import { describeChord } from '../profile/words';
import type { Words } from '../text/words';
import { say } from '../text/words';
import type { RecordingEnd } from '../triggers/recording';
import type { Lane } from './lane';
import type { Lanes } from './lanes';

/** A press older than this may stop a run but never starts one: the user has given up waiting for it. */
const STALE_MS = 400;
/** How long a start waits for a chord's modifiers to come up. One that stays down longer is being held for the game. */
const LINGER_MS = { unsure: 300, key: 1000 } as const;
/** A release that is heard after this long belongs to another press. */
const LONGEST_PRESS_MS = 10_000;
/** A longer timer would fire at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** What the hotkeys can see and do of the controller. */
export interface HotkeyTarget {
  readonly hotkeys: { onSince: number; appKeys: { recordKey: string | null } };
  readonly profiles: ReadonlyMap<string, Profile>;
  readonly selected: string;
  readonly lanes: Pick<Lanes, 'named' | 'main'>;
  readonly isRecording: boolean;
  checkStart(origin: 'hotkey', name: string): void;
  start(origin: 'hotkey', name: string): void;
  stopAndSwitchOff(reason: StopReason): void;
  switchRepeating(name: string, reason: StopReason): void;
  togglePause(name: string): void;
  stopRecording(end: RecordingEnd): Promise<void>;
  emit(event: 'refused', message: Words): unknown;
  emit(event: 'ignored', hotkey: string): unknown;
  emit(event: 'wantsRecording'): unknown;
  emit(event: 'wantsRate', rate: RatePreset, name: string): unknown;
}

/** Tells a press that is meant for Staccato from one that is meant for whatever the user is working in. */
export interface PressJudge {
  isMeant?(profile: Profile): boolean;
  /** For a button that has just gone down. The result says whether the user is dragging a window with it. */
  watchForDrag?(): () => boolean;
}

interface Surroundings extends PressJudge {
  triggers: Pick<Triggers, 'release' | 'liftChord'>;
}

function describeWrongProgram({ hotkey, onlyIn, notIn }: Profile): Words {
  const values = {
    hotkey: describeChord(hotkey),
    programs: (onlyIn.length > 0 ? onlyIn : notIn).map(quote).join(', '),
  };
  if (onlyIn.length > 0 && notIn.length > 0) return say('run.notAllowedHere', values);
  return say(onlyIn.length > 0 ? 'run.worksOnlyIn' : 'run.neverWorksIn', values);
}

/** Decides what a press of a hotkey means. */
export class HotkeyActions {
  /** A start that waits for its hotkey to be let go. */
  private pending: { profile: string; time: number; timer?: NodeJS.Timeout } | undefined;
  /** By profile: starts that wait to see whether a button that repeats itself stays down. */
  private readonly holds = new Map<string, NodeJS.Timeout>();

  constructor(
    private readonly controller: HotkeyTarget,
    private readonly surroundings: Surroundings,
  ) {}

  onHotkey({ profile: name, input, adjusts, down, time, hasStopped, startsOnRelease }: HotkeyEvent): void {
    const { controller } = this;
    const [profile, lane] = [controller.profiles.get(name), controller.lanes.named(name)];
    // A second press while the start still waits for the chord's modifiers calls that start off.
    const wasPending = down && !adjusts && this.takePending() === name;
    if (!adjusts) this.dropHolds([name]);
    if (adjusts === 'stopAll') {
      this.takePending();
      this.dropHolds([...this.holds.keys()]);
      void controller.stopRecording({ by: 'hotkey', chord: input });
      controller.stopAndSwitchOff('hotkey');
    } else if (adjusts === 'record') {
      if (controller.isRecording)
        void controller.stopRecording({ by: 'hotkey', chord: controller.hotkeys.appKeys.recordKey ?? input });
      else if (this.mayAct(time, controller.lanes.main)) controller.emit('wantsRecording');
      else this.explainInaction(time, controller.hotkeys.appKeys.recordKey ?? input);
    } else if (adjusts) {
      if (lane && !controller.isRecording) this.adjust(lane, adjusts, time);
    } else if (controller.isRecording) {
      const chord = [...inputsOf(profile?.hotkey ?? input).slice(0, -1), input].join('+');
      if (down && name === controller.selected) void controller.stopRecording({ by: 'hotkey', chord });
    } else if (lane && (hasStopped || lane.isActive || !down)) {
      // If the listener has stopped a run, a start that came after that is not this press's to stop.
      if (!hasStopped || lane.isQueued) lane.stop(down ? 'hotkey' : 'released');
    } else if (profile && down && !wasPending) {
      const mayAct = this.mayAct(time, lane ?? controller.lanes.main);
      // Any other press of a button that repeats itself is an ordinary one, and needs no explaining.
      if (repeatsHotkey(profile)) {
        if (mayAct && !lane?.isSwitchedOff) this.awaitHold(name, profile, time);
      } else if (!mayAct) this.explainInaction(time, profile.hotkey);
      else if (startsOnRelease) this.pending = { profile: name, time };
      else this.start(name);
    }
  }

  onLetGo(how: LetGo): void {
    const { pending } = this;
    if (!pending) return;
    const start = (): void => {
      const profile = this.takePending();
      if (profile !== undefined && pending.time >= this.controller.hotkeys.onSince - 1) this.start(profile);
    };
    const startWithModifiersDown = async (): Promise<void> => {
      const profile = this.controller.profiles.get(pending.profile);
      // They would turn the run's keys into shortcuts. Where they cannot be lifted, the run waits for their release.
      const mustLift = how === 'key' && profile !== undefined && pressesKeys(profile);
      const isClear = !mustLift || (await this.surroundings.triggers.liftChord?.());
      if (isClear && this.pending === pending) start();
    };
    if (how === 'all') start();
    else pending.timer ??= setTimeout(startWithModifiersDown, LINGER_MS[how]);
  }

  private takePending(): string | undefined {
    const { pending } = this;
    this.pending = undefined;
    clearTimeout(pending?.timer);
    return pending && now() - pending.time < LONGEST_PRESS_MS ? pending.profile : undefined;
  }

  private start(name: string): void {
    const profile = this.controller.profiles.get(name);
    if (this.isMeant(name)) this.attempt(() => this.controller.start('hotkey', name));
    else if (profile) this.controller.emit('refused', describeWrongProgram(profile));
  }

  /** A press that came as a run was ending by itself was meant to stop it, and needs no word. */
  private explainInaction(time: number, hotkey: string): void {
    const { controller } = this;
    if (controller.hotkeys.onSince === Number.POSITIVE_INFINITY) controller.emit('ignored', hotkey);
    else if (Number.isFinite(time) && now() - time > STALE_MS)
      controller.emit('refused', say('run.heardTooLate', { hotkey: describeChord(hotkey) }));
  }

  /** For hold-to-repeat. The user's press is not touched until the delay is over, so a short press works as it always does. */
  private awaitHold(name: string, profile: Profile, pressedAt: number): void {
    const { hotkey } = profile;
    const isDrag = isButton(hotkey) ? this.surroundings.watchForDrag?.() : undefined;
    const timer = setTimeout(
      async () => {
        if (
          isDrag?.() ||
          !this.isMeant(name) ||
          !this.attempt(() => this.controller.checkStart('hotkey', name))
        )
          return;
        await this.surroundings.triggers.release?.(hotkey);
        if (this.holds.get(name) === timer) this.attempt(() => this.controller.start('hotkey', name));
      },
      Math.max(0, Math.min(LONGEST_TIMER_MS, pressedAt + holdDelayOf(profile) - now())),
    );
    this.holds.set(name, timer);
  }

  private dropHolds(names: string[]): void {
    for (const name of names) {
      clearTimeout(this.holds.get(name));
      this.holds.delete(name);
    }
  }

  private isMeant(name: string): boolean {
    const profile = this.controller.profiles.get(name);
    return profile !== undefined && this.surroundings.isMeant?.(profile) !== false;
  }

  private attempt(action: () => void): boolean {
    try {
      action();
      return true;
    } catch (error) {
      this.controller.emit('refused', causeOf(error));
      return false;
    }
  }

  /** Like a stop, the pause key is obeyed however late it is heard, and with the hotkeys off. */
  private adjust(lane: Lane, adjustment: Exclude<Adjustment, 'stopAll' | 'record'>, time: number): void {
    if (adjustment === 'pause') this.controller.togglePause(lane.name);
    else if (adjustment === 'switch' && !lane.isSwitchedOff) {
      this.dropHolds([lane.name]);
      this.controller.switchRepeating(lane.name, 'hotkey');
    } else if (!this.mayAct(time, lane)) this.explainInaction(time, lane.profile[`${adjustment}Key`] ?? '');
    else if (adjustment === 'switch') this.controller.switchRepeating(lane.name, 'hotkey');
    else if (!usesRate(lane.profile)) this.controller.emit('refused', say('run.hasNoRate'));
    else {
      const rate = nextPreset(lane.profile, adjustment);
      if (rate) this.controller.emit('wantsRate', rate, lane.name);
    }
  }

  /** A press starts nothing if it was made before the last run ended by itself, or while the hotkeys were off. */
  private mayAct(time: number, { endedByItselfAt }: Lane): boolean {
    return now() - time <= STALE_MS && time >= Math.max(endedByItselfAt, this.controller.hotkeys.onSince) - 1;
  }
}
