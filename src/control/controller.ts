import { EventEmitter } from 'node:events';
import type { Engine } from '../engine/engine';
import type { GuardWish } from '../engine/guard';
import type { PauseReason } from '../engine/pause-reasons';
import type { StopReason } from '../engine/stop-reasons';
import { now } from '../platform/clock';
import type { OutputConnection } from '../platform/output-connection';
import type { Limitations } from '../platform/parts/missing';
import type { Triggers } from '../platform/parts/triggers';
import { effectsOf } from '../profile/effects';
import { InputError, messageOf } from '../profile/errors';
import type { RatePreset } from '../profile/presets';
import { DEFAULT_PROFILE, type DwellClick, intervalOf, type Profile } from '../profile/profile';
import type { Span } from '../profile/step-edits';
import type { Step } from '../profile/steps';
import type { RecordingEnd } from '../triggers/recording';
import { Excerpt } from './excerpt';
import { HotkeyActions } from './hotkey-actions';
import { bindingOf, Hotkeys } from './hotkeys';
import { checkStoppable } from './profile-checks';
import { Recorder } from './recorder';
import type { Origin } from './run';
import { progressAfter, Run, type RunParts } from './run';
import type { Ending, Status } from './status';

export interface ControllerParts {
  engine: Pick<Engine, 'state' | 'listener' | 'load' | 'start' | 'stop' | 'playingStep' | 'awaited'>;
  triggers: Triggers;
  output: Pick<OutputConnection, 'reaches' | 'connect' | 'isAsking' | 'dialogClosedAt'>;
  limitations: Limitations;
  ledger: RunParts['ledger'];
  /** Throws if the profile cannot run here and now. */
  check(profile: Profile): void;
}

interface ControllerEvents {
  changed: [];
  /** The last moment at which a run can be held back before its first click. */
  starting: [];
  started: [];
  stopped: [Ending];
  /** Something that the user should know, and that no caller is waiting to hear. */
  warning: [string];
  recorded: [Step[]];
  /** The faster or slower key was pressed. Whoever owns the profile makes the edit. */
  wantsRate: [RatePreset];
  /** The hotkeys have stopped working for good. */
  deaf: [string];
}

/** The only owner of run state. Every front end calls it and renders its status. */
export class Controller extends EventEmitter<ControllerEvents> {
  /** Infinite while they are off. */
  hotkeysOnSince = Number.NEGATIVE_INFINITY;
  private known: ReadonlyMap<string, Profile> = new Map();
  private name = '';
  private loaded: Profile | undefined;
  private readonly heldBack = new Map<object, PauseReason | undefined>();
  private guard: GuardWish | undefined;
  private run: Run | undefined;
  /** A start that waits for the last run to settle, or for the desktop's consent. */
  private queued: Origin | undefined;
  private queuedAt = 0;
  private readonly hotkeys: Hotkeys;
  private readonly recorder: Recorder;
  private last: Ending | undefined;
  /** The steps that this run is limited to. */
  private excerpt: Excerpt | undefined;

  constructor(private readonly parts: ControllerParts) {
    super();
    this.hotkeys = new Hotkeys(parts.triggers);
    this.recorder = new Recorder(this.hotkeys, (steps, warnings) => {
      for (const warning of warnings) this.emit('warning', warning);
      this.emit('recorded', steps);
      this.emit('changed');
    });
    parts.engine.listener = {
      ended: (reason, message) => this.onEnded(reason, message),
      changed: () => this.emit('changed'),
      warn: (message) => this.emit('warning', message),
    };
    const actions = new HotkeyActions(this);
    parts.triggers.listener = {
      hotkey: (event) => actions.onHotkey(event),
      letGo: (how) => actions.onLetGo(how),
      recorded: (events) => this.recorder.add(events),
      changed: () => this.recheck(),
      suspended: (message) => this.isActive && this.stop('error', message),
      lost: (message) => {
        this.stop('error', message);
        this.emit('deaf', message);
      },
    };
  }

  /** While off, a hotkey starts nothing. It still stops a run. */
  get hotkeysOn(): boolean {
    return this.hotkeysOnSince !== Number.POSITIVE_INFINITY;
  }

  set hotkeysOn(isOn: boolean) {
    if (isOn === this.hotkeysOn) return;
    this.hotkeysOnSince = isOn ? now() : Number.POSITIVE_INFINITY;
    this.hotkeys.allowStarts(isOn);
  }

  get selected(): string {
    return this.name;
  }

  get profile(): Profile {
    return this.profiles.get(this.name) ?? DEFAULT_PROFILE;
  }

  /** What a run plays: the profile, or a part of it. */
  get playing(): Profile {
    return this.excerpt?.of(this.profile) ?? this.profile;
  }

  /** The readable ones, by name. */
  get profiles(): ReadonlyMap<string, Profile> {
    return this.known;
  }

  /** A start has been asked for, and has not happened yet. */
  get isQueued(): boolean {
    return this.queued !== undefined;
  }

  /** Running, or about to. */
  get isActive(): boolean {
    return this.queued !== undefined || this.run?.isGoing === true;
  }

  get isRecording(): boolean {
    return this.recorder.take !== undefined;
  }

  /** An edit of the selected profile applies at once, as a whole. Selecting another ends the run. */
  setProfiles(profiles: ReadonlyMap<string, Profile>, selected: string): void {
    const next = profiles.get(selected);
    if (selected !== this.name || !next || this.excerpt?.isOutdatedBy(next)) this.stop('switched');
    this.known = profiles;
    this.name = selected;
    this.recheck();
    this.hotkeys.bind(profiles, selected);
    this.load();
  }

  /** From now on, runs keep off this process's windows, and off panels if so wished. */
  setGuard(guard: GuardWish): void {
    this.guard = guard;
    if (this.loaded) this.parts.engine.load(this.loaded, guard);
  }

  /** Resolves once the hotkeys are as last set. */
  armed(): Promise<void> {
    return this.hotkeys.armed;
  }

  /** Throws, with the reason, if the run cannot start. With a `span`, it plays those steps once. */
  start(origin: Origin, span?: Span): void {
    if (this.isActive) return;
    this.checkStart(origin);
    this.excerpt = span && new Excerpt(this.profile, span);
    this.queued = origin;
    // A launch asks for consent before it asks for a run.
    this.queuedAt = origin === 'launch' ? Number.NEGATIVE_INFINITY : now();
    this.startQueued();
  }

  stop(reason: StopReason, message = ''): void {
    void this.recorder.finish({ by: 'other' });
    const wasWaiting = this.queued !== undefined && !this.run;
    this.queued = undefined;
    if (wasWaiting) this.excerpt = undefined;
    if (this.run) this.run.stop(reason, message);
    else if (wasWaiting) this.report({ reason, clicks: 0, ticks: 0, dropped: 0, seconds: 0 }, message);
  }

  toggle(origin: Origin, reason: StopReason): void {
    if (this.isActive || this.isRecording) this.stop(reason);
    else this.start(origin);
  }

  /** Resolves once the run that is going on, if any, has ended and released everything. */
  async settled(): Promise<void> {
    if (this.run) await EventEmitter.once(this, 'stopped');
  }

  /** The user's own pause. Resolves once the workers have acted on it, so that nothing is down. */
  async pause(isPaused: boolean): Promise<void> {
    const { run } = this;
    if (!run?.isGoing)
      throw new Error(`No run is going on, so there is nothing to ${isPaused ? 'pause' : 'resume'}.`);
    run.isPausedByUser = isPaused;
    this.emit('changed');
    while (run === this.run && run.isCatchingUp) await EventEmitter.once(this, 'changed');
  }

  togglePause(): void {
    if (this.run?.isGoing) void this.pause(!this.run.isPausedByUser);
  }

  /** For what only a front end knows. It holds for later runs too, until `asker` takes it back. */
  holdBack(asker: object, reason: PauseReason | undefined): void {
    if (this.heldBack.get(asker) === reason) return;
    this.parts.engine.state.heldBackFor = [...this.heldBack.set(asker, reason).values()].find(Boolean);
  }

  chooseNextDwellClick(click: DwellClick): void {
    if (!this.isActive || this.profile.mode !== 'dwell')
      throw new InputError('Dwell clicking is not running');
    this.run?.chooseNextDwellClick(click);
  }

  async startRecording(keys: boolean): Promise<void> {
    if (this.isRecording) return;
    this.stop('user');
    await this.settled();
    await this.recorder.start(keys);
    this.emit('changed');
  }

  stopRecording(end: RecordingEnd): Promise<void> {
    return this.recorder.finish(end);
  }

  status(): Status {
    const progress = this.run?.progress() ?? progressAfter(this.last);
    const hotkey = this.parts.triggers.check(this.profile.hotkey);
    const step = this.run?.isGoing ? this.parts.engine.playingStep() : undefined;
    const isAsking = !this.run && this.parts.output.isAsking;
    const isWaiting = this.queued !== undefined || progress.startsIn > 0;
    return {
      state: this.isRecording ? 'recording' : isWaiting ? 'waiting' : this.run ? 'running' : 'idle',
      profile: this.name,
      hotkey: hotkey.works ? hotkey.label : null,
      rate: this.profile.rate ?? 1000 / intervalOf(this.profile),
      ...progress,
      why: isAsking ? 'the desktop is asking for your consent' : progress.why,
      step: step === undefined ? null : 1 + (this.excerpt?.indexInWhole(step) ?? step),
      recordedEvents: this.recorder.take?.length ?? 0,
      last: this.last ?? null,
    };
  }

  /** Throws, with the reason, if a run from this origin would be refused. */
  checkStart(origin: Origin): void {
    const profile = this.profiles.get(this.name);
    if (!profile) throw new InputError('This profile cannot be read; mend its file, or choose another');
    if (this.isRecording) throw new InputError('A recording is going on; stop it first');
    this.parts.check(profile);
    const { triggers, limitations } = this.parts;
    const hotkey = triggers.check(profile.hotkey);
    const hotkeyProblem = hotkey.works
      ? triggers.whyNotDuring?.(bindingOf(this.name, profile))
      : hotkey.problem;
    // A run that lasts while a key is held has no other end.
    if (hotkey.works && hotkeyProblem && profile.mode === 'hold') throw new InputError(hotkeyProblem);
    checkStoppable(profile, origin, { hotkeyProblem, limitations });
  }

  private load(): void {
    const { playing } = this;
    if (playing === this.loaded) return;
    this.run?.follow(playing);
    this.loaded = playing;
    this.parts.engine.load(playing, this.guard);
  }

  /** A run goes on only while it would still be allowed to start. */
  private recheck(): void {
    try {
      if (this.run && this.isActive) this.checkStart(this.queued ?? this.run.origin);
    } catch (error) {
      this.stop('error', messageOf(error));
    }
    this.emit('changed');
  }

  private startQueued(): void {
    const { engine, ledger, output } = this.parts;
    const origin = this.run ? undefined : this.queued;
    if (!this.run && !origin) this.excerpt = undefined;
    if (!this.run) this.load();
    const needs = effectsOf(this.playing);
    if (origin && !output.reaches(needs)) {
      output.connect(needs).then(
        () => this.startQueued(),
        (error: unknown) => this.stop('error', messageOf(error)),
      );
    } else if (origin) {
      this.queued = undefined;
      this.emit('starting');
      const followsDialog = output.dialogClosedAt > this.queuedAt;
      this.run = new Run({ engine, ledger, hotkeys: this.hotkeys }, this.playing, origin, followsDialog);
      this.emit('started');
      // The stop key may have been lost while the dialog was up.
      if (followsDialog) this.recheck();
    }
    this.emit('changed');
  }

  private onEnded(reason: StopReason, message: string): void {
    const totals = this.run?.finish();
    if (!totals) return;
    this.run = undefined;
    this.report({ reason, ...totals }, message);
    this.startQueued();
  }

  private report(ending: Ending, message: string): void {
    this.last = message ? { ...ending, message } : ending;
    this.emit('stopped', this.last);
    this.emit('changed');
  }
}
