import type { SharedState } from '../engine/shared/shared-state';
import { now } from '../platform/clock';
import { openCapture } from '../platform/open-capture';
import { openView } from '../platform/open-output';
import type { Capture } from '../platform/parts/capture';
import type { DeviceView } from '../platform/parts/device-view';
import { isMissing } from '../platform/parts/missing';
import type { Point } from '../profile/points';
import { AnyFinder } from '../vision/any-finder';
import type { Finder } from '../vision/finder';
import type { Kernel } from '../vision/kernel';
import { finderOf } from './finders';
import type { Load, Source } from './messages';
import { Scene } from './scene';
import { PixelSighting, type Sighting } from './sightings';
import { TargetSighting } from './target-sighting';

/** After a short burst, searching takes at most one part in this many of the time. */
const DUTY = { parts: 4, burstMs: 150 } as const;
/** How often to look where the system does not report changes of the screen. */
const POLL_MS = 16;
/** Everything is searched this often, since a game that bypasses the compositor changes the screen unreported. */
const DISTRUST_MS = 10_000;
/** How soon to ask again for an answer that was not ready. */
const UNDECIDED_MS = 40;
/** Warming a loose finder up delays the profile's loading, so only the first few get that. */
const MOST_WARMED = 4;

function shared<Value>(known: Map<string, Value>, identity: unknown[], make: () => Value): Value {
  const key = JSON.stringify(identity);
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}

/** Answers a run's queries about the screen, and keeps the answer up to date while it is waited for. */
export class ScreenWatcher {
  private tickId = 0;
  private sightings: Sighting[] = [];
  private avoidsOwnWindows = false;
  private reading: { capture: Capture; scene: Scene } | undefined;
  private view: DeviceView | undefined;
  private source: Source | undefined;
  private answeredSerial = -1;
  private restUntil = 0;
  private recheckAt = Number.POSITIVE_INFINITY;
  private trustedUntil = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly state: SharedState,
    private readonly kernel: Kernel,
    private readonly onFailure: (error: unknown) => void,
  ) {
    void state.queryChannel.listen(() => this.update());
  }

  load({ id, queries, pictures, avoidsOwnWindows }: Load): void {
    // Steps with the same query share one sighting, and those that differ only in their area share one finder.
    const [sightings, finders] = [new Map<string, Sighting>(), new Map<string, Finder>()];
    this.sightings = queries.map((query) => {
      const { looks = [-1], colour, area, tolerance, loose, pixel, near, lightsUp } = query;
      const finderFor = (look: number): Finder =>
        shared(finders, [look, colour, tolerance, loose], () =>
          finderOf(this.kernel, { image: pictures[look], colour, tolerance, loose }),
        );
      return shared(sightings, [pixel, looks, colour, area, tolerance, loose, near, lightsUp], () =>
        pixel
          ? new PixelSighting(pixel)
          : new TargetSighting(new AnyFinder(looks.map(finderFor)), query, () => this.pointer()),
      );
    });
    for (const finder of [...finders.values()].filter(({ isSlow }) => isSlow).slice(0, MOST_WARMED))
      finder.warmUp?.(this.kernel);
    this.tickId = id;
    this.avoidsOwnWindows = avoidsOwnWindows;
    this.update();
  }

  /** Starts reading the screen from this source; without one, stops. */
  async watch(source: Source | undefined): Promise<void> {
    clearTimeout(this.timer);
    this.reading?.capture.close();
    this.view?.close();
    this.reading = this.view = undefined;
    this.source = source;
    if (!source) return;
    const onChange = (): void => this.updateIn(Math.min(this.restUntil, this.recheckAt) - now());
    const onLost = (error: unknown): void => {
      if (this.source === source) this.fail(error);
    };
    try {
      const capture = await openCapture(source.backend, { streams: source.streams, onChange, onLost });
      if (this.source !== source) return capture.close();
      // nut.js is not safe to ask from two threads at once.
      if (source.backend !== 'nut') this.view = openView(source.backend);
      this.reading = { capture, scene: new Scene(capture, this.kernel, (point) => this.counts(point)) };
    } catch (error) {
      return onLost(error);
    }
    for (const sighting of this.sightings) sighting.forget();
    this.restUntil = 0;
    this.update();
  }

  /** A match does not count in our own windows, nor in the black that fills the gaps between monitors. */
  private counts(point: Point): boolean {
    if (!this.view) return true;
    const { screen, windows } = this.view;
    this.view.refresh();
    if (!isMissing(screen) && !screen.contains(point.x, point.y)) return false;
    return !this.avoidsOwnWindows || isMissing(windows) || !windows.isOursAt(point);
  }

  private pointer(): Point | undefined {
    const screen = this.view?.screen;
    return screen && !isMissing(screen) && screen.knowsPointer !== false ? screen.pointer() : undefined;
  }

  private updateIn(ms: number): void {
    clearTimeout(this.timer);
    if (ms > 0) this.timer = setTimeout(() => this.update(), ms);
    else this.update();
  }

  private update(): void {
    clearTimeout(this.timer);
    const { queryChannel } = this.state;
    const { serial, tickId, queryIndex } = queryChannel.current;
    const sighting = tickId === this.tickId ? this.sightings[queryIndex] : undefined;
    // Read after the query, so that we know of any click that the worker made before it asked.
    const clicked = queryChannel.takeClicked();
    if (!sighting || !this.reading) return;
    try {
      if (clicked) sighting.spend(clicked);
      sighting.placeIn(this.state.progress.window, this.state.progress.drift);
      const changes = this.takeChanges(this.reading.capture);
      const { scene } = this.reading;
      if (sighting.isStale && now() >= this.restUntil) this.work(() => sighting.look(scene));
      const isRecheckDue = now() >= this.recheckAt;
      const rechecks = (sighting.isStale && serial !== this.answeredSerial) || isRecheckDue;
      const isGood = (rechecks && this.work(() => sighting.recheck(scene))) || !sighting.isStale;
      const { answer } = sighting;
      if (isGood && answer !== undefined) {
        this.answeredSerial = serial;
        if (queryChannel.give(serial, answer)) this.state.workers.wakeSender();
      }
      this.recheckAt = Math.min(rechecks ? Number.POSITIVE_INFINITY : this.recheckAt, sighting.recheckAt);
      // Both depend on the time, so the answer may have become ready with no recheck planned. The worker would then wait in vain.
      if (answer === undefined) this.recheckAt = Math.min(this.recheckAt, now() + UNDECIDED_MS);
      const nextAt = sighting.isStale
        ? this.restUntil
        : changes
          ? this.trustedUntil
          : Math.max(this.restUntil, now() + POLL_MS);
      this.updateIn(Math.max(1, Math.min(nextAt, this.recheckAt) - now()));
    } catch (error) {
      this.fail(error);
    }
  }

  private takeChanges(capture: Capture): boolean {
    const changes = capture.changes();
    const isTrusted = now() < this.trustedUntil;
    if (!isTrusted) this.trustedUntil = now() + DISTRUST_MS;
    for (const sighting of new Set(this.sightings)) sighting.notice(isTrusted ? changes : undefined);
    return changes !== undefined;
  }

  private work<Result>(look: () => Result): Result {
    const start = now();
    const result = look();
    this.restUntil = Math.max(this.restUntil, start - DUTY.burstMs) + DUTY.parts * (now() - start);
    return result;
  }

  private fail(error: unknown): void {
    void this.watch(undefined);
    this.onFailure(error);
  }
}
