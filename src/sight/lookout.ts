import type { Look } from '../engine/operations';
import type { SharedState } from '../engine/shared-state';
import { now } from '../platform/clock';
import { openCapture } from '../platform/open-capture';
import { openView } from '../platform/open-output';
import type { Capture } from '../platform/parts/capture';
import type { DeviceView } from '../platform/parts/device-view';
import { isMissing } from '../platform/parts/missing';
import type { Point } from '../profile/points';
import type { Kernel } from '../vision/kernel';
import { finderOf } from './finders';
import type { Source } from './messages';
import { Scene } from './scene';
import { PixelSighting, type Sighting, TargetSighting } from './sightings';

/** Looking takes at most one part in this many of the time, after a short burst. */
const DUTY = { parts: 4, burstMs: 150 } as const;
/** Where the system does not say what has changed. */
const POLL_MS = 16;
/** A game that bypasses the compositor can change the screen without a word. */
const DISTRUST_MS = 10_000;

/** Answers a run's questions about the screen, and keeps the answer up to date while it is waited for. */
export class Lookout {
  private tick = 0;
  private sightings: Sighting[] = [];
  private avoidsOwnWindows = false;
  private eyes: { capture: Capture; scene: Scene } | undefined;
  private view: DeviceView | undefined;
  private source: Source | undefined;
  private answered = -1;
  private restUntil = 0;
  private trustedUntil = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly state: SharedState,
    private readonly kernel: Kernel,
    private readonly onFailure: (error: unknown) => void,
  ) {
    void state.questions.listen(() => this.attend());
  }

  load(tick: number, looks: readonly Look[], avoidsOwnWindows: boolean): void {
    // Steps that ask the same share what is known.
    const known = new Map<string, Sighting>();
    this.sightings = looks.map((look) => {
      const { image, colour, area, tolerance, pixel, once = false } = look;
      const key = JSON.stringify([pixel, colour, area, tolerance, image]);
      const sighting =
        known.get(key) ??
        (pixel ? new PixelSighting(pixel) : new TargetSighting(finderOf(this.kernel, look), area, once));
      known.set(key, sighting);
      return sighting;
    });
    this.tick = tick;
    this.avoidsOwnWindows = avoidsOwnWindows;
    this.attend();
  }

  /** Without a source it rests, and the system is asked nothing. */
  async watch(source: Source | undefined): Promise<void> {
    clearTimeout(this.timer);
    this.eyes?.capture.close();
    this.eyes = undefined;
    this.source = source;
    if (!source) return;
    const onChange = (): void => this.attendIn(this.restUntil - now());
    const onLost = (error: unknown): void => {
      if (this.source === source) this.fail(error);
    };
    try {
      const capture = await openCapture(source.backend, { streams: source.streams, onChange, onLost });
      if (this.source !== source) return capture.close();
      // nut.js is not safe to ask from two threads at once.
      if (source.backend !== 'nut') this.view ??= openView(source.backend);
      this.eyes = { capture, scene: new Scene(capture, this.kernel, (point) => this.counts(point)) };
    } catch (error) {
      return onLost(error);
    }
    for (const sighting of this.sightings) sighting.forget();
    this.restUntil = 0;
    this.attend();
  }

  /** Between monitors of different sizes there is black that none shows. */
  private counts(point: Point): boolean {
    if (!this.view) return true;
    const { screen, windows } = this.view;
    this.view.refresh();
    if (!isMissing(screen) && !screen.contains(point.x, point.y)) return false;
    return !this.avoidsOwnWindows || isMissing(windows) || !windows.isOursAt(point);
  }

  private attendIn(ms: number): void {
    clearTimeout(this.timer);
    if (ms > 0) this.timer = setTimeout(() => this.attend(), ms);
    else this.attend();
  }

  private attend(): void {
    clearTimeout(this.timer);
    const { questions } = this.state;
    const { number, tick, look } = questions.current;
    const sighting = tick === this.tick ? this.sightings[look] : undefined;
    // After the question has been read, so that a click made before it is known of.
    const clicked = questions.takeClicked();
    if (!sighting || !this.eyes) return;
    try {
      if (clicked) sighting.spend(clicked);
      sighting.placeIn(this.state.window);
      const changes = this.takeChanges(this.eyes.capture);
      const { scene } = this.eyes;
      if (sighting.isStale && now() >= this.restUntil) this.work(() => sighting.look(scene));
      if (!sighting.isStale || (number !== this.answered && sighting.holds(scene))) {
        this.answered = number;
        if (questions.give(number, sighting.answer)) this.state.wakeWorker();
      }
      const nextAt = sighting.isStale
        ? this.restUntil
        : changes
          ? this.trustedUntil
          : Math.max(this.restUntil, now() + POLL_MS);
      this.attendIn(Math.max(1, nextAt - now()));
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

  private work(look: () => void): void {
    const start = now();
    look();
    this.restUntil = Math.max(this.restUntil, start - DUTY.burstMs) + DUTY.parts * (now() - start);
  }

  private fail(error: unknown): void {
    void this.watch(undefined);
    this.onFailure(error);
  }
}
