import { now } from '../platform/clock';
import type { Recorded } from '../platform/parts/trigger-source';
import { InputError } from '../profile/errors';
import { followFinds, type Mark, type Marker } from '../profile/following';
import type { Symbols } from '../profile/gestures/gesture';
import { tidySteps } from '../profile/gestures/tidy';
import { LIMITS } from '../profile/limits';
import type { Point } from '../profile/points';
import type { Step } from '../profile/steps';
import type { Words } from '../text/words';
import { say } from '../text/words';
import { Recording, type RecordingEnd } from '../triggers/recording';
import type { Hotkeys } from './hotkeys';

export interface RecordingOptions {
  keys: boolean;
  /** Store how far the mouse moved, and not where it was. */
  relative?: boolean;
  /** Store a picture of what each click was on. */
  follow?: boolean;
}

export interface RecorderParts {
  pointer(): Point | undefined;
  symbols(): Symbols;
  openMarker(): Promise<Marker>;
}

/** The earliest marks, up to a profile's limits on pictures. */
function withinLimits(marks: readonly Mark[]): Mark[] {
  let [pictures, pixels] = [0, 0];
  return marks
    .toSorted((a, b) => a.id - b.id)
    .filter((mark) => {
      pictures += mark.looks.length;
      pixels += mark.looks.length * mark.pixels;
      return pictures <= LIMITS.pictures && pixels <= LIMITS.picturePixels;
    });
}

/** One recording at a time, from the listener's first event to the finished steps. */
export class Recorder {
  take: Recording | undefined;
  private marker: Marker | undefined;
  private clickIds: number[] = [];
  private starting: Promise<void> | undefined;
  private finishing: Promise<void> | undefined;

  constructor(
    private readonly hotkeys: Hotkeys,
    private readonly parts: RecorderParts,
    private readonly onFinished: (steps: Step[], warnings: Words[]) => void,
  ) {}

  /** True from the request to record, also while the recording is still being set up. */
  get isActive(): boolean {
    return this.take !== undefined || this.starting !== undefined;
  }

  /** True once the listener is delivering input. */
  get isListening(): boolean {
    return this.take !== undefined && this.starting === undefined;
  }

  async start(options: RecordingOptions): Promise<void> {
    if (this.take) return;
    if (options.follow && options.relative) throw new InputError(say('run.recordingEitherFollows'));
    this.starting ??= this.begin(options).finally(() => {
      this.starting = undefined;
    });
    await this.starting;
  }

  add(events: Recorded[]): void {
    for (const event of events) this.take?.add(event);
    if (this.take?.isFull) void this.finish({ by: 'other' });
  }

  /** The first reason given decides what is left out. */
  async finish(end: RecordingEnd): Promise<void> {
    if (this.starting) await this.starting.catch(() => undefined);
    if (!this.take) return;
    this.finishing ??= this.end(this.take, end, now());
    await this.finishing;
  }

  private async begin({ keys, relative, follow }: RecordingOptions): Promise<void> {
    const marker = follow ? await this.parts.openMarker() : undefined;
    const { recordKey } = this.hotkeys.appKeys;
    this.marker = marker;
    this.clickIds = [];
    this.take = new Recording({
      isRelative: relative,
      pointer: this.parts.pointer(),
      startKey: recordKey ?? undefined,
      onAction:
        marker &&
        ((action): void => {
          if (action.kind === 'click') this.clickIds.push(action.id);
          marker.note(action);
        }),
    });
    await this.hotkeys.record({ keys });
  }

  private async end(take: Recording, end: RecordingEnd, endedAt: number): Promise<void> {
    // The listener delivers the rest before it confirms.
    await this.hotkeys.record(null);
    const { marks, failure } = (await this.marker?.finish()) ?? {};
    this.take = this.finishing = this.marker = undefined;
    const kept = marks && withinLimits(marks);
    const raw = take.toSteps(end, endedAt, kept);
    const unmarked = kept ? this.countUnmarked(kept, end) : 0;
    const warnings = [
      take.unnamed > 0 && say('run.pressesKeysNo', { unnamed: take.unnamed }),
      take.isFull && say('run.recordingEndedBecause'),
      failure !== undefined && say('run.screenCouldNot', { failure }),
      marks?.length !== kept?.length && say('run.profileCanHold'),
      unmarked > 0 && say('run.clicksWithoutPicture', { count: unmarked }),
    ];
    this.onFinished(
      kept ? this.followed(raw, take) : raw,
      warnings.filter((warning) => warning !== false),
    );
  }

  /** Without the clicks that ended the recording. */
  private countUnmarked(marks: readonly Mark[], { by }: RecordingEnd): number {
    const ending = by === 'tray' ? 2 : Number(by === 'window');
    const ids = this.clickIds.slice(0, Math.max(0, this.clickIds.length - ending));
    return ids.filter((id) => !marks.some((mark) => mark.id === id)).length;
  }

  private followed(raw: Step[], { marksOfFinds }: Recording): Step[] {
    const tidy = tidySteps(raw, this.parts.symbols(), { dropsTravel: false, longestWaitMs: null });
    return followFinds(tidy, (find) => marksOfFinds.get(find)?.needsPointer === true);
  }
}
