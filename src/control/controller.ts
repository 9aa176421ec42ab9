import { EventEmitter } from 'node:events';
import type { GuardOptions } from '../engine/main/guard';
import type { PauseReason } from '../engine/shared/pause-reasons';
import type { StopReason } from '../engine/shared/stop-reasons';
import { Failure, InputError, quote } from '../profile/errors';
import type { RatePreset } from '../profile/presets';
import { DEFAULT_PROFILE, type DwellClick, type Profile, repeatsHotkey } from '../profile/profile';
import type { Step } from '../profile/steps';
import { inEnglish } from '../text/translator';
import type { Words } from '../text/words';
import { say } from '../text/words';
import type { RecordingEnd } from '../triggers/recording';
import { HotkeyActions, type PressJudge } from './hotkey-actions';
import { Hotkeys } from './hotkeys';
import { Lane, type LaneParts } from './lane';
import { Lanes } from './lanes';
import { Recorder, type RecorderParts, type RecordingOptions } from './recorder';
import type { Origin } from './run';
import { startOnSchedule } from './scheduled-starts';
import { Scheduler } from './scheduler';
import { type StartRuleParts, StartRules } from './start-rules';
import type { Ending, Status } from './status';
import { type AppKeys, checkAppKeys } from './together';
import type { Variation } from './variation';

export interface ControllerParts extends StartRuleParts, PressJudge, RecorderParts {
  openEngine(laneId: number): Pick<LaneParts, 'engine' | 'ledger'>;
  output: LaneParts['output'];
  isLocked(): Promise<boolean>;
}

interface ControllerEvents {
  changed: [];
  /** A start has been asked for. Whoever owns the profile may read its files again now. */
  preparing: [profile: string];
  /** The last moment at which a run can be held back before its first click. */
  starting: [];
  started: [profile: string];
  stopped: [Ending, profile: string];
  /** Something that the user should know, and that no caller is waiting to hear. */
  warning: [Words];
  /** A hotkey has started nothing, for this reason. */
  refused: [Words];
  /** A hotkey was pressed while the hotkeys are off. */
  ignored: [hotkey: string];
  /** Hold-to-repeat has been turned off or on. */
  switched: [profile: string, isOn: boolean];
  /** A program that runs as administrator has the focus between runs. It comes once for each program. */
  outOfReach: [Words];
  /** A scheduled start did not happen. */
  missed: [message: Words, profile: string];
  /** The record key was pressed. Whoever knows what is to be recorded starts that. */
  wantsRecording: [];
  recorded: [Step[]];
  /** The faster or slower key was pressed. Whoever owns the profile makes the edit. */
  wantsRate: [RatePreset, profile: string];
  /** The hotkeys have stopped working for good. */
  deaf: [Words];
}

/**
 * Starts and stops runs. Every front end calls it and shows its status. Where a method takes a profile's name, the
 * default is the selected profile.
 */
export class Controller extends EventEmitter<ControllerEvents> {
  readonly lanes: Lanes;
  private known: ReadonlyMap<string, Profile> = new Map();
  private name = '';
  private readonly toldOf = new Set<string>();
  readonly hotkeys: Hotkeys;
  private readonly rules: StartRules;
  private readonly recorder: Recorder;
  readonly scheduler: Scheduler;
  /** A front end's own reason why a profile may not start now. */
  whyNotNow: ((profile: string) => Words | undefined) | undefined;

  constructor(private readonly parts: ControllerParts) {
    super();
    this.hotkeys = new Hotkeys(parts.triggers);
    this.lanes = new Lanes((laneId) => this.openLane(laneId));
    this.rules = new StartRules(parts, this.lanes, this.hotkeys);
    this.recorder = new Recorder(this.hotkeys, parts, (steps, warnings) => {
      for (const warning of warnings) this.emit('warning', warning);
      this.emit('recorded', steps);
      this.emit('changed');
    });
    this.scheduler = new Scheduler({
      isLocked: parts.isLocked,
      start: (name) => startOnSchedule(this, name),
      missed: (message, name) => this.emit('missed', message, name),
      changed: () => this.emit('changed'),
    });
    this.on('changed', () =>
      parts.triggers.watch?.(this.lanes.armed.filter(({ run }) => run?.isSending).map(({ name }) => name)),
    );
    const actions = new HotkeyActions(this, parts);
    parts.triggers.listener = {
      hotkey: (event) => actions.onHotkey(event),
      letGo: (how) => actions.onLetGo(how),
      recorded: (events) => this.recorder.add(events),
      changed: () => this.recheck(),
      suspended: (message) => this.isActive && this.stop('error', message),
      blocked: ({ message, isSystemTool }, isRunSending) => {
        if (isRunSending) this.stop('administrator', message);
        else if (!isSystemTool && !this.toldOf.has(inEnglish(message))) this.emit('outOfReach', message);
        this.toldOf.add(inEnglish(message));
      },
      lost: (message) => {
        this.stop('error', message);
        this.emit('deaf', message);
      },
    };
  }

  get selected(): string {
    return this.name;
  }

  get profile(): Profile {
    return this.profiles.get(this.name) ?? DEFAULT_PROFILE;
  }

  /** The readable ones by name, linked: as they are played, which may not be as they are written. */
  get profiles(): ReadonlyMap<string, Profile> {
    return this.known;
  }

  /** What each run plays that is going on, or about to. */
  get playing(): Profile[] {
    return this.lanes.armed.filter(({ isActive }) => isActive).map(({ playing }) => playing);
  }

  /** Whether any profile is running, or about to. */
  get isActive(): boolean {
    return this.lanes.armed.some(({ isActive }) => isActive);
  }

  get isRecording(): boolean {
    return this.recorder.isActive;
  }

  /** An edit applies at once, as a whole. Selecting another profile ends the main run, unless the new one runs alongside. */
  setProfiles(profiles: ReadonlyMap<string, Profile>, selected: string): void {
    // The dwell bar belongs to the selected profile.
    if (selected !== this.name && this.profile.mode === 'dwell') this.lanes.main.stop('switched');
    if (selected !== this.name) void this.recorder.finish({ by: 'other' });
    const edited = [...profiles].flatMap(([name, profile]) => (profile === this.known.get(name) ? [] : name));
    this.known = profiles;
    this.name = selected;
    this.lanes.assign(profiles, selected);
    this.scheduler.follow(profiles);
    this.recheck(edited);
    this.hotkeys.bind(profiles, this.lanes.armed);
    this.lanes.load();
  }

  setAppKeys(changes: Partial<AppKeys>): void {
    const keys = { ...this.hotkeys.appKeys, ...changes };
    if (keys.stopKey && keys.stopKey === keys.recordKey)
      throw new InputError(say('run.cannotBothStop', { stopKey: keys.stopKey }));
    for (const lane of this.lanes.occupied)
      checkAppKeys({ stopKey: null, recordKey: null, ...changes }, lane);
    this.hotkeys.setAppKeys(keys);
  }

  /** From now on, runs keep off this process's windows, and off panels if so wished. */
  setGuard(guard: GuardOptions): void {
    this.lanes.load(guard);
  }

  /** Throws, with the reason, if the run cannot start. A profile that is not armed is selected first. */
  start(origin: Origin, name = this.name, vary?: (profile: Profile) => Variation): void {
    if (!this.lanes.named(name)?.isActive) this.emit('preparing', name);
    if (!this.lanes.named(name)) this.setProfiles(this.known, this.requireKnown(name));
    const lane = this.lanes.named(name) ?? this.lanes.main;
    if (lane.isActive) return;
    const variation = vary?.(lane.profile);
    const isAlone = variation?.isTrial === true && !lane.leader;
    const group = (isAlone ? [lane] : this.lanes.groupOf(name)).filter(({ isActive }) => !isActive);
    this.checkStart(origin, name);
    for (const other of group) if (other !== lane) this.checkStart(origin, other.name);
    for (const each of group) each.start(origin, each === lane ? variation : undefined);
  }

  /** Stops everything. */
  stop(reason: StopReason, message: Words = ''): void {
    void this.recorder.finish({ by: 'other' });
    for (const lane of this.lanes.armed) lane.stop(reason, message);
  }

  stopOne(reason: StopReason, name: string): void {
    for (const lane of this.lanes.groupOf(this.requireKnown(name))) lane.stop(reason);
  }

  /** Hold-to-repeat is armed between its runs, so the user's "stop everything" turns it off too, where a key can turn it on again. */
  stopAndSwitchOff(reason: StopReason): void {
    this.stop(reason);
    for (const { name, profile, isSwitchedOff } of this.lanes.armed)
      if (profile.switchKey && !isSwitchedOff) this.switchRepeating(name, reason);
  }

  switchRepeating(name: string, reason: StopReason): void {
    const lane = this.lanes.named(name);
    if (!lane) return;
    lane.isSwitchedOff = !lane.isSwitchedOff;
    if (lane.isSwitchedOff) this.stopOne(reason, name);
    this.emit('switched', name, !lane.isSwitchedOff);
    this.emit('changed');
  }

  /** What a profile's button or menu item does. With nothing held, hold-to-repeat has nothing to start. */
  useControl(name = this.name): void {
    const lane = this.lanes.named(name);
    if (lane && !lane.leader && repeatsHotkey(lane.profile) && !this.isRecording)
      this.switchRepeating(name, 'user');
    else this.toggle('control', 'user', name);
  }

  toggle(origin: Origin, reason: StopReason, name = this.name): void {
    if (this.isRecording) this.stop(reason);
    else if (this.lanes.groupOf(name).some(({ isActive }) => isActive)) this.stopOne(reason, name);
    else this.start(origin, name);
  }

  /** Resolves once the runs that have been stopped have released everything. */
  async settled(): Promise<void> {
    await Promise.all(this.lanes.all.filter(({ run }) => !run?.isGoing).map((lane) => lane.settled()));
  }

  /** The user's own pause, of every run or of one. Resolves once the workers have acted on it, so that nothing is down. */
  async pause(isPaused: boolean, name?: string): Promise<void> {
    if (name !== undefined) this.requireKnown(name);
    const going = (name === undefined ? this.lanes.armed : this.lanes.groupOf(name)).filter(
      ({ run }) => run?.isGoing,
    );
    if (going.length === 0)
      throw new Failure(isPaused ? say('run.noRunGoing') : say('run.noRunGoingNothing'));
    await Promise.all(going.map((lane) => lane.pause(isPaused)));
  }

  togglePause(name = this.name): void {
    const isPaused = this.lanes.named(name)?.run?.isPausedByUser;
    for (const lane of this.lanes.groupOf(name)) void lane.pause(!isPaused);
  }

  /** Pauses every run, later ones too, for a reason that only a front end knows. `asker` ends that by passing no reason. */
  holdBack(asker: object, reason: PauseReason | undefined): void {
    this.lanes.holdBack(asker, reason);
  }

  chooseNextDwellClick(click: DwellClick): void {
    const { isActive, profile, run } = this.lanes.main;
    if (!isActive || profile.mode !== 'dwell') throw new InputError(say('run.dwellClickingNot'));
    run?.chooseNextDwellClick(click);
  }

  async startRecording(options: RecordingOptions): Promise<void> {
    if (this.isRecording) return;
    this.stop('user');
    await this.settled();
    await this.recorder.start(options);
    this.emit('changed');
  }

  stopRecording(end: RecordingEnd): Promise<void> {
    return this.recorder.finish(end);
  }

  status(name = this.name): Status {
    const { next } = this.scheduler;
    return {
      ...this.lanes.status(name, this.parts.triggers),
      ...(this.recorder.isListening && { state: 'recording' }),
      recordedEvents: this.recorder.take?.length ?? 0,
      nextStart: next ? { profile: next.profile, at: new Date(next.at).toISOString() } : null,
    };
  }

  /** Throws, with the reason, if a run from this origin would be refused. */
  checkStart(origin: Origin, name = this.name): void {
    const profile = this.profiles.get(name);
    if (!profile) throw new InputError(say('run.profileCannotRead'));
    if (this.isRecording) throw new InputError(say('run.recordingGoingStop'));
    const objection = this.whyNotNow?.(name);
    if (objection) throw new InputError(objection);
    this.rules.check({ name, profile, leader: this.lanes.named(name)?.leader }, origin);
  }

  private requireKnown(name: string): string {
    if (!this.known.has(name)) throw new InputError(say('run.noReadableProfile', { name: quote(name) }));
    return name;
  }

  private recheck(edited: readonly string[] = []): void {
    this.rules.enforce(edited);
    this.emit('changed');
  }

  private openLane(laneId: number): Lane {
    const lane: Lane = new Lane({
      ...this.parts.openEngine(laneId),
      output: this.parts.output,
      hotkeys: this.hotkeys.newMuting(),
    });
    return lane
      .on('changed', () => this.emit('changed'))
      .on('starting', () => this.emit('starting'))
      .on('started', () => this.emit('started', lane.runName))
      .on('stopped', (ending) => {
        // A start that came after the stop has queued the whole group again.
        if (!lane.isQueued)
          for (const other of this.lanes.armed) if (other.leader === lane) other.stop(ending.reason);
        this.emit('stopped', ending, lane.runName);
      })
      .on('warning', (message) => this.emit('warning', message))
      .on('needsRecheck', () => this.recheck());
  }
}
