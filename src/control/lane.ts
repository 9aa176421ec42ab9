import { EventEmitter } from 'node:events';
import type { Engine } from '../engine/main/engine';
import type { Surroundings } from '../engine/main/planner';
import type { StopReason } from '../engine/shared/stop-reasons';
import { now } from '../platform/clock';
import type { OutputConnection } from '../platform/output-connection';
import { effectsOf } from '../profile/effects';
import { causeOf } from '../profile/errors';
import { outlineOf } from '../profile/gestures/outline';
import { writtenIndexOf } from '../profile/linking';
import { DEFAULT_PROFILE, intervalOf, type Profile, repeatsHotkey } from '../profile/profile';
import type { Words } from '../text/words';
import { say, sentences } from '../text/words';
import { type Origin, progressAfter, Run, type RunParts } from './run';
import { LATEST_START_MS } from './scheduler';
import type { Ending, RunStatus } from './status';
import type { Variation } from './variation';

export interface LaneParts extends RunParts {
  engine: Engine;
  output: Pick<OutputConnection, 'reaches' | 'connect' | 'isAsking' | 'dialogClosedAt'>;
}

interface LaneEvents {
  changed: [];
  starting: [];
  started: [];
  stopped: [Ending];
  warning: [Words];
  /** What allowed the start may no longer hold, so the controller must check it again. */
  needsRecheck: [];
}

/** One armed profile, with workers of its own, and its runs one after another. */
export class Lane extends EventEmitter<LaneEvents> {
  name = '';
  profile = DEFAULT_PROFILE;
  run: Run | undefined;
  /** The lane that this one starts and stops with. */
  leader: Lane | undefined;
  /** The user has turned its hold-to-repeat off. */
  isSwitchedOff = false;
  /** When a run last ended without its hotkey. */
  endedByItselfAt = Number.NEGATIVE_INFINITY;
  /** A start that waits for the last run to settle, or for the desktop's consent. */
  private queued: Origin | undefined;
  private queuedAt = 0;
  private last: Ending | undefined;
  private variation: Variation | undefined;
  private surroundings: Surroundings = {};
  private loaded: Profile | undefined;
  /** Whose run it is, if the lane has been given to another profile since. */
  runName = '';

  constructor(readonly parts: LaneParts) {
    super();
    parts.engine.listener = {
      ended: (reason, message) => this.onEnded(reason, message),
      changed: () => this.emit('changed'),
      warn: (message) => this.emit('warning', message),
    };
  }

  /** What a run plays: the profile, or a variation of it. */
  get playing(): Profile {
    return this.variation?.of(this.profile) ?? this.profile;
  }

  get isTrial(): boolean {
    return this.variation?.isTrial === true;
  }

  /** A start has been asked for, and has not happened yet. */
  get isQueued(): boolean {
    return this.queued !== undefined;
  }

  /** Who asked for the run that is going on or about to; undefined if there is none. */
  get origin(): Origin | undefined {
    return this.queued ?? (this.run?.isGoing ? this.run.origin : undefined);
  }

  get isActive(): boolean {
    return this.origin !== undefined;
  }

  /** A change to another profile ends the run. Call `load` once the edit has been checked. */
  assign(name: string, profile: Profile | undefined): void {
    if (name !== this.name || !profile || this.variation?.isOutdatedBy(profile)) this.stop('switched');
    if (name !== this.name || !profile || !repeatsHotkey(profile)) this.isSwitchedOff = false;
    // The last run's figures were another profile's.
    if (name !== this.name) this.last = undefined;
    this.name = name;
    this.profile = profile ?? DEFAULT_PROFILE;
  }

  /** An edit applies at once, as a whole. */
  load(surroundings = this.surroundings): void {
    const { playing } = this;
    if (playing === this.loaded && JSON.stringify(surroundings) === JSON.stringify(this.surroundings)) return;
    this.run?.follow(playing);
    this.loaded = playing;
    this.surroundings = surroundings;
    this.parts.engine.load(playing, surroundings);
  }

  start(origin: Origin, variation?: Variation): void {
    this.variation = variation;
    this.queued = origin;
    // A launch asks for consent before it asks for a run.
    this.queuedAt = origin === 'launch' ? Number.NEGATIVE_INFINITY : now();
    this.startQueued();
  }

  stop(reason: StopReason, message: Words = ''): void {
    const wasWaiting = this.queued !== undefined && !this.run;
    this.queued = undefined;
    if (wasWaiting) {
      this.variation = undefined;
      this.runName = this.name;
    }
    if (this.run) this.run.stop(reason, message);
    else if (wasWaiting) this.report({ reason, clicks: 0, ticks: 0, dropped: 0, seconds: 0 }, message);
  }

  /** Resolves once the run that is going on, if any, has ended and released everything. */
  async settled(): Promise<void> {
    if (this.run) await EventEmitter.once(this, 'stopped');
  }

  /** The user's own pause. Resolves once the workers have acted on it, so that nothing is down. */
  async pause(isPaused: boolean): Promise<void> {
    const { run } = this;
    if (!run?.isGoing) return;
    run.isPausedByUser = isPaused;
    this.emit('changed');
    while (run === this.run && run.isCatchingUp) await EventEmitter.once(this, 'changed');
  }

  /** `hotkey` is the key's name as the desktop shows it. */
  status(hotkey: string | null): RunStatus {
    const { profile } = this;
    const progress = this.run?.progress() ?? progressAfter(this.last);
    const isAsking = !this.run && this.parts.output.isAsking;
    const isWaiting = this.queued !== undefined || progress.startsIn > 0;
    return {
      state: isWaiting ? 'waiting' : this.run ? 'running' : 'idle',
      profile: this.name,
      hotkey,
      rate: profile.rate ?? 1000 / intervalOf(profile),
      ...progress,
      why: isAsking ? say('run.desktopAskingYour') : progress.why,
      step: this.run?.isGoing ? this.stepNumber() : null,
      row: this.run?.rowReached()?.row ?? null,
      background: profile.background,
      holdToRepeat: repeatsHotkey(profile) && !this.leader ? (this.isSwitchedOff ? 'off' : 'on') : null,
      togetherWith: this.leader?.name ?? null,
      last: this.last ?? null,
    };
  }

  /** From 1, among the steps as they are written. */
  private stepNumber(): number | null {
    const index = this.parts.engine.playingStep();
    return index === undefined
      ? null
      : 1 + writtenIndexOf(this.profile, this.variation?.indexInWhole(index) ?? index);
  }

  /** The window numbers a recording's actions, and not its raw steps. */
  private describeStep(step: number): Words {
    const { links, steps } = this.profile;
    const action = links?.stepStarts ? step : outlineOf(steps).numberOf(step - 1);
    return action === step ? say('run.thatIsStep', { step }) : say('run.thatIsAction', { step, action });
  }

  private startQueued(): void {
    const { output } = this.parts;
    const origin = this.run ? undefined : this.queued;
    if (!this.run && !origin) this.variation = undefined;
    if (!this.run && this.loaded) this.load();
    const needs = effectsOf(this.playing);
    if (origin && !output.reaches(needs)) {
      output.connect(needs).then(
        () => this.startQueued(),
        (error: unknown) => this.stop('error', causeOf(error)),
      );
    } else if (origin === 'schedule' && now() - this.queuedAt > LATEST_START_MS) {
      this.stop('missed', say('run.timePassedWhile'));
    } else if (origin) {
      this.emit('starting');
      this.queued = undefined;
      this.runName = this.name;
      const followsDialog = output.dialogClosedAt > this.queuedAt;
      this.run = new Run(this.parts, this.playing, origin, followsDialog);
      this.emit('started');
      // The stop key may have been lost while the dialog was up.
      if (followsDialog) this.emit('needsRecheck');
    }
    this.emit('changed');
  }

  private onEnded(reason: StopReason, message: Words): void {
    const { run } = this;
    if (!run) return;
    const step = reason === 'timeout' ? this.stepNumber() : null;
    const row = this.isTrial ? undefined : run.rowReached();
    this.run = undefined;
    this.report(
      { reason, ...run.finish(), ...(step && { step }), ...row },
      step ? sentences(message, this.describeStep(step)) : message,
    );
    this.startQueued();
  }

  private report(ending: Ending, message: Words): void {
    const wasByKey = ['hotkey', 'released', 'switched'].includes(ending.reason);
    this.endedByItselfAt = wasByKey ? Number.NEGATIVE_INFINITY : now();
    this.last = message ? { ...ending, message } : ending;
    this.emit('stopped', this.last);
    this.emit('changed');
  }
}
