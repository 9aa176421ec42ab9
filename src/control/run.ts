import type { Engine } from '../engine/main/engine';
import { Schedule } from '../engine/shared/schedule';
import type { SharedState } from '../engine/shared/shared-state';
import type { StopReason } from '../engine/shared/stop-reasons';
import { now } from '../platform/clock';
import type { PostedPresses } from '../platform/parts/apps';
import { type Effects, effectsOf, outputsOf } from '../profile/effects';
import { InputError } from '../profile/errors';
import { BUTTON_INPUTS } from '../profile/inputs';
import { indexOfRow } from '../profile/list';
import { type DwellClick, type Profile, repeatsHotkey } from '../profile/profile';
import { nextOccurrence } from '../profile/time-of-day';
import { toThousandths } from '../profile/units';
import type { Words } from '../text/words';
import { say } from '../text/words';
import type { Muting } from './hotkeys';
import { RateMeter } from './rate-meter';
import type { Ending, Status } from './status';

/** Who asks for a run. A control is a button or menu item, which the pointer is still on. */
export type Origin = 'hotkey' | 'command' | 'launch' | 'control' | 'schedule';

const CONTROL_COUNTDOWN_MS = 3000;
/** A worker announces the end of a countdown a moment early. */
const FIRST_TICK_LEAD_MS = 50;
const BEHIND_SHOWN_MS = 1000;
/** Just over the preset of 50 a second, which a program that needs 20 ms for a click still takes. */
const MOST_RATE_UNWARNED = 60;

export interface RunParts {
  engine: Pick<Engine, 'state' | 'start' | 'stop' | 'awaited'>;
  ledger: { add(effects: Effects): void; addPosted(presses: PostedPresses): void; clear(): void };
  hotkeys: Muting;
}

export type Totals = Pick<Ending, 'clicks' | 'ticks' | 'dropped' | 'seconds'>;
export type Progress = Totals &
  Pick<Status, 'measuredRate' | 'startsIn' | 'nextIn' | 'paused' | 'pausedBy' | 'why' | 'note' | 'dwell'>;

/** One run, from its start until everything that it held is released. */
export class Run {
  private readonly meter = new RateMeter();
  private readonly state: SharedState;

  /** Starts it. */
  constructor(
    private readonly parts: RunParts,
    private profile: Profile,
    readonly origin: Origin,
    /** The user has just answered a dialog, and the pointer is on whatever was behind it. */
    followsDialog: boolean,
  ) {
    this.state = parts.engine.state;
    this.announceOutputs();
    // A dwell waits for the pointer to move anyway.
    const countsDown =
      (origin === 'control' || followsDialog) && profile.mode !== 'dwell' && !profile.background;
    // For hold-to-repeat, `HotkeyActions` has waited out the delay already.
    const delayMs = origin === 'hotkey' && repeatsHotkey(profile) ? 0 : profile.delay;
    const byClockAt = profile.startAt ? nextOccurrence(profile.startAt, Date.now()) : undefined;
    parts.engine.start(Math.max(delayMs, countsDown ? CONTROL_COUNTDOWN_MS : 0), byClockAt);
  }

  /** False from the moment of a stop, while the workers still let go. */
  get isGoing(): boolean {
    return this.state.running;
  }

  /** It is past its countdown, and not paused. */
  get isSending(): boolean {
    return this.isGoing && this.state.pausedBy === undefined && this.elapsedMs() > -FIRST_TICK_LEAD_MS;
  }

  /** Call it before the workers get the edit, so that the ledger and the listener know first what they may press. */
  follow(edited: Profile): void {
    // The workers would go on waiting for the old time.
    if (edited.startAt !== this.profile.startAt && this.elapsedMs() < 0)
      this.stop('switched', say('run.startTimeChanged'));
    const hasOtherRows =
      edited.links?.list !== this.profile.links?.list || edited.fromRow !== this.profile.fromRow;
    // The run keeps its old list, so that it can say which row it had reached.
    if (hasOtherRows) this.stop('switched', say('run.listWhatTyped'));
    else this.profile = edited;
    if (this.isGoing) this.announceOutputs();
  }

  get isPausedByUser(): boolean {
    return this.state.isPausedByUser;
  }

  set isPausedByUser(isPaused: boolean) {
    this.state.isPausedByUser = isPaused;
  }

  /** Whether the workers have yet to act on the user's last pause or resume. */
  get isCatchingUp(): boolean {
    return this.isGoing && this.state.isPausedByUser !== (this.state.pausedBy === 'user');
  }

  chooseNextDwellClick(click: DwellClick): void {
    if (click === 'middle' && !effectsOf(this.profile).pressed.includes(BUTTON_INPUTS.middle))
      throw new InputError(say('run.middleButtonHotkey'));
    this.state.nextDwellClick = click;
  }

  stop(reason: StopReason, message: Words): void {
    this.parts.engine.stop(reason, message);
  }

  /** Call once the engine has said that the run is over. */
  finish(): Totals {
    this.parts.ledger.clear();
    this.parts.hotkeys.unmuteAfterEcho();
    return this.totals();
  }

  /** The first row of the list that is not finished; undefined without a list, or after its last row. */
  rowReached(): Pick<Ending, 'row' | 'isRowBegun'> | undefined {
    const { links, fromRow } = this.profile;
    const [done, begun] = [this.state.progress.get('rowsDone'), this.state.progress.get('rowsBegun')];
    const row = links?.list?.rowNumbers[indexOfRow(links.list, fromRow) + done];
    return row === undefined ? undefined : { row, isRowBegun: begun > done };
  }

  progress(): Progress {
    const { state } = this;
    const elapsed = this.elapsedMs();
    const { pausedBy } = state;
    const isDwelling = this.profile.mode === 'dwell';
    const measuredRate = pausedBy ? 0 : Number(this.measureRate(elapsed).toPrecision(6));
    return {
      measuredRate,
      note: pausedBy ? null : this.noteOn(measuredRate),
      startsIn: toThousandths(Math.max(0, -elapsed) / 1000),
      nextIn: toThousandths(
        Math.max(0, new Schedule(state.progress.scheduleSlots).next - Math.max(0, elapsed)) / 1000,
      ),
      ...this.totals(),
      paused: pausedBy !== undefined,
      pausedBy: pausedBy ?? null,
      why: pausedBy ? say(`pause.${pausedBy}`) : this.awaited(elapsed),
      dwell: isDwelling
        ? { progress: pausedBy ? 0 : state.progress.get('dwellProgress'), next: state.nextDwellClick }
        : null,
    };
  }

  private noteOn(measuredRate: number): Words | null {
    const { progress } = this.state;
    if (this.profile.flood) return null;
    if (now() - progress.get('heldBackAt') < BEHIND_SHOWN_MS) return say('run.programCannotKeep');
    const isBlind = measuredRate > MOST_RATE_UNWARNED && progress.get('receiverReports') === 0;
    return isBlind ? say('run.slowProgramMay') : null;
  }

  private measureRate(elapsedMs: number): number {
    const { state, meter } = this;
    const ticks = state.progress.get('ticks');
    if (ticks < state.progress.get('resumedTick')) return 0;
    meter.startFrom({ ticks: state.progress.get('resumedTick'), at: state.progress.get('resumedAt') });
    return meter.measure(ticks, state.progress.get('lastTickAt'), elapsedMs);
  }

  private awaited(elapsedMs: number): Words | null {
    if (elapsedMs >= 0) return this.parts.engine.awaited() ?? null;
    if (this.profile.startAt) return say('run.startsAt', { startAt: this.profile.startAt });
    return this.profile.delay > 0 ? say('run.profileStartDelay') : say('run.youMomentAim');
  }

  private totals(): Totals {
    const { state } = this;
    return {
      clicks: state.progress.get('clicks'),
      ticks: state.progress.get('ticks'),
      dropped: new Schedule(state.progress.scheduleSlots).dropped,
      seconds: toThousandths(Math.max(0, this.elapsedMs()) / 1000),
    };
  }

  private elapsedMs(): number {
    return now() - this.state.progress.get('startAt');
  }

  private announceOutputs(): void {
    const { background, window } = this.profile;
    const effects = effectsOf(this.profile);
    if (background && window) this.parts.ledger.addPosted({ window, inputs: effects.pressed });
    else this.parts.ledger.add(effects);
    this.parts.hotkeys.mute(outputsOf(this.profile));
  }
}

/** What the status shows between runs. */
export function progressAfter(last: Totals | undefined): Progress {
  const { clicks = 0, ticks = 0, dropped = 0, seconds = 0 } = last ?? {};
  return {
    measuredRate: 0,
    startsIn: 0,
    nextIn: 0,
    clicks,
    ticks,
    dropped,
    seconds,
    paused: false,
    pausedBy: null,
    why: null,
    note: null,
    dwell: null,
  };
}
