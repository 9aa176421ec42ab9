import { EventEmitter } from 'node:events';
import type { GuardWish } from '../engine/guard';
import type { PauseReason } from '../engine/pause-reasons';
import type { StopReason } from '../engine/stop-reasons';
import { now } from '../platform/clock';
import type { Limitations } from '../platform/parts/missing';
import type { Triggers } from '../platform/parts/triggers';
import { InputError, messageOf, quote } from '../profile/errors';
import type { RatePreset } from '../profile/presets';
import { DEFAULT_PROFILE, type DwellClick, type Profile } from '../profile/profile';
import type { Step } from '../profile/steps';
import type { RecordingEnd } from '../triggers/recording';
import type { Excerpt } from './excerpt';
import { HotkeyActions } from './hotkey-actions';
import { bindingOf, Hotkeys } from './hotkeys';
import { Lane, type LaneParts } from './lane';
import { Lanes } from './lanes';
import { checkStoppable } from './profile-checks';
import { Recorder } from './recorder';
import type { Origin } from './run';
import type { Ending, RunStatus, Status } from './status';
import { checkKeysApart, checkStopKey, checkTogether } from './together';

export interface ControllerParts {
  openEngine(seat: number): Pick<LaneParts, 'engine' | 'ledger'>;
  triggers: Triggers;
  output: LaneParts['output'];
  limitations: Limitations;
  /** Throws if the profile cannot run here and now. */
  check(profile: Profile): void;
  /** Throws if a run cannot begin, for a reason that does not end one that has. */
  checkBeginning?(profile: Profile): void;
  /** False where a press of the profile's hotkey was meant for another program. */
  isMeant?(profile: Profile): boolean;
}

interface ControllerEvents {
  changed: [];
  /** The last moment at which a run can be held back before its first click. */
  starting: [];
  started: [profile: string];
  stopped: [Ending, profile: string];
  /** Something that the user should know, and that no caller is waiting to hear. */
  warning: [string];
  recorded: [Step[]];
  /** The faster or slower key was pressed. Whoever owns the profile makes the edit. */
  wantsRate: [RatePreset, profile: string];
  /** The hotkeys have stopped working for good. */
  deaf: [string];
}

/** The only owner of run state. Every front end calls it and renders its status. Without a name, it means the selected profile. */
export class Controller extends EventEmitter<ControllerEvents> {
  /** Infinite while they are off. */
  hotkeysOnSince = Number.NEGATIVE_INFINITY;
  readonly lanes: Lanes;
  private known: ReadonlyMap<string, Profile> = new Map();
  private name = '';
  private readonly hotkeys: Hotkeys;
  private readonly recorder: Recorder;

  constructor(private readonly parts: ControllerParts) {
    super();
    this.hotkeys = new Hotkeys(parts.triggers);
    this.lanes = new Lanes((seat) => this.openLane(seat));
    this.recorder = new Recorder(this.hotkeys, (steps, warnings) => {
      for (const warning of warnings) this.emit('warning', warning);
      this.emit('recorded', steps);
      this.emit('changed');
    });
    const actions = new HotkeyActions(this, parts);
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

  /** The readable ones, by name. */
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
    return this.recorder.take !== undefined;
  }

  /** An edit applies at once, as a whole. Selecting another profile ends the main one's run, unless that other runs alongside. */
  setProfiles(profiles: ReadonlyMap<string, Profile>, selected: string): void {
    // The dwell bar belongs to the selected profile.
    if (selected !== this.name && this.profile.mode === 'dwell') this.lanes.main.stop('switched');
    if (selected !== this.name) void this.recorder.finish({ by: 'other' });
    this.known = profiles;
    this.name = selected;
    this.lanes.assign(profiles, selected);
    this.recheck();
    this.hotkeys.bind(profiles, this.lanes.armed);
    this.lanes.load();
  }

  /** The optional hotkey that stops everything. */
  setStopKey(stopKey: string | null): void {
    for (const lane of this.lanes.occupied) checkStopKey(stopKey, lane);
    this.hotkeys.setStopKey(stopKey);
  }

  /** From now on, runs keep off this process's windows, and off panels if so wished. */
  setGuard(guard: GuardWish): void {
    this.lanes.load(guard);
  }

  /** Resolves once the hotkeys are as last set. */
  armed(): Promise<void> {
    return this.hotkeys.armed;
  }

  /** Throws, with the reason, if the run cannot start. A profile that is not armed is selected first. */
  start(origin: Origin, name = this.name, excerpt?: Excerpt): void {
    if (!this.lanes.named(name)) this.setProfiles(this.known, this.requireKnown(name));
    const lane = this.lanes.named(name) ?? this.lanes.main;
    if (lane.isActive) return;
    this.checkStart(origin, name);
    lane.start(origin, excerpt);
  }

  /** Stops everything. */
  stop(reason: StopReason, message = ''): void {
    void this.recorder.finish({ by: 'other' });
    for (const lane of this.lanes.armed) lane.stop(reason, message);
  }

  stopOne(reason: StopReason, name: string): void {
    this.lanes.named(this.requireKnown(name))?.stop(reason);
  }

  toggle(origin: Origin, reason: StopReason, name = this.name): void {
    if (this.isRecording) this.stop(reason);
    else if (this.lanes.named(name)?.isActive) this.stopOne(reason, name);
    else this.start(origin, name);
  }

  /** Resolves once the runs that have been stopped have released everything. */
  async settled(): Promise<void> {
    await Promise.all(this.lanes.all.filter(({ run }) => !run?.isGoing).map((lane) => lane.settled()));
  }

  /** The user's own pause, of every run or of one. Resolves once the workers have acted on it, so that nothing is down. */
  async pause(isPaused: boolean, name?: string): Promise<void> {
    if (name !== undefined) this.requireKnown(name);
    const going = this.lanes.armed.filter((lane) => lane.run?.isGoing && (name ?? lane.name) === lane.name);
    if (going.length === 0)
      throw new Error(`No run is going on, so there is nothing to ${isPaused ? 'pause' : 'resume'}.`);
    await Promise.all(going.map((lane) => lane.pause(isPaused)));
  }

  togglePause(name = this.name): void {
    const lane = this.lanes.named(name);
    void lane?.pause(!lane.run?.isPausedByUser);
  }

  /** For what only a front end knows. It holds for every run, later ones too, until `asker` takes it back. */
  holdBack(asker: object, reason: PauseReason | undefined): void {
    this.lanes.holdBack(asker, reason);
  }

  chooseNextDwellClick(click: DwellClick): void {
    const { isActive, profile, run } = this.lanes.main;
    if (!isActive || profile.mode !== 'dwell') throw new InputError('Dwell clicking is not running');
    run?.chooseNextDwellClick(click);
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

  status(name = this.name): Status {
    const own = this.lanes.named(name) ?? this.lanes.main;
    const statusOf = (lane: Lane): RunStatus => {
      const hotkey = this.parts.triggers.check(lane.profile.hotkey);
      return lane.status(hotkey.works ? hotkey.label : null);
    };
    return {
      ...statusOf(own),
      ...(this.isRecording && { state: 'recording' }),
      recordedEvents: this.recorder.take?.length ?? 0,
      others: this.lanes.occupied.filter((lane) => lane !== own).map(statusOf),
    };
  }

  /** Throws, with the reason, if a run from this origin would be refused. */
  checkStart(origin: Origin, name = this.name): void {
    const profile = this.profiles.get(name);
    if (!profile) throw new InputError('This profile cannot be read; mend its file, or choose another');
    if (this.isRecording) throw new InputError('A recording is going on; stop it first');
    const { triggers, limitations, check, checkBeginning } = this.parts;
    check(profile);
    if (!this.lanes.named(name)?.isActive) checkBeginning?.(profile);
    checkStopKey(this.hotkeys.stopKey, { name, profile });
    for (const other of this.lanes.occupied.filter((lane) => lane.name !== name))
      (other.isActive ? checkTogether : checkKeysApart)({ name, profile }, other);
    const hotkey = triggers.check(profile.hotkey);
    const hotkeyProblem = hotkey.works ? triggers.whyNotDuring?.(bindingOf(name, profile)) : hotkey.problem;
    // A run that lasts while a key is held has no other end.
    if (hotkey.works && hotkeyProblem && profile.mode === 'hold') throw new InputError(hotkeyProblem);
    checkStoppable(profile, origin, { hotkeyProblem, limitations });
  }

  private requireKnown(name: string): string {
    if (!this.known.has(name)) throw new InputError(`There is no readable profile named ${quote(name)}`);
    return name;
  }

  /** A run goes on only while it would still be allowed to start. */
  private recheck(): void {
    for (const lane of this.lanes.armed)
      try {
        if (lane.run && lane.origin) this.checkStart(lane.origin, lane.name);
      } catch (error) {
        lane.stop('error', messageOf(error));
      }
    this.emit('changed');
  }

  private openLane(seat: number): Lane {
    const lane: Lane = new Lane({
      ...this.parts.openEngine(seat),
      output: this.parts.output,
      hotkeys: this.hotkeys.newMuting(),
    });
    return lane
      .on('changed', () => this.emit('changed'))
      .on('starting', () => this.emit('starting'))
      .on('started', () => this.emit('started', lane.runName))
      .on('stopped', (ending) => this.emit('stopped', ending, lane.runName))
      .on('warning', (message) => this.emit('warning', message))
      .on('doubtful', () => this.recheck());
  }
}
