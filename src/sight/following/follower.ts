import { now } from '../../platform/clock';
import { openCapture } from '../../platform/open-capture';
import { openView } from '../../platform/open-output';
import type { Capture, Pane } from '../../platform/parts/capture';
import { scaleOf } from '../../platform/parts/capture';
import type { DeviceView } from '../../platform/parts/device-view';
import { isMissing } from '../../platform/parts/missing';
import type { Action, Mark } from '../../profile/following';
import { type Area, isInside, type Point } from '../../profile/points';
import type { Kernel } from '../../vision/kernel';
import { encodePicture, toDataUrl } from '../../vision/picture-file';
import type { Source } from '../messages';
import { pixelsOf, pointOf } from '../panes';
import { PaneFollower } from './pane-follower';

/** Short enough to see a button between the pointer's setting off and its arrival. */
const FRAME_MS = 40;
/** Capturing the screen takes at most a third of the time. */
const DUTY_PARTS = 3;
/** An action's time is an estimate, and a frame from after it would show the button pressed. */
const DOUBT_MS = 10;

function pixelOf(pane: Pane, { x, y }: Point): Point {
  const scale = scaleOf(pane);
  return { x: Math.floor((x - pane.x) * scale), y: Math.floor((y - pane.y) * scale) };
}

/** Watches the screen during a recording, and works out what each action can be found again by. */
export class Follower {
  private readonly panes = new Map<string, { pane: Pane; follower: PaneFollower; bytes: Uint8Array }>();
  private timer: NodeJS.Timeout | undefined;

  private constructor(
    private readonly kernel: Kernel,
    private readonly capture: Capture,
    private readonly view: DeviceView | undefined,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  static async open(
    kernel: Kernel,
    { backend, streams }: Source,
    onFailure: (error: unknown) => void,
  ): Promise<Follower> {
    const capture = await openCapture(backend, { streams, onChange: () => undefined, onLost: onFailure });
    // nut.js is not safe to ask from two threads at once.
    const follower = new Follower(
      kernel,
      capture,
      backend === 'nut' ? undefined : openView(backend),
      onFailure,
    );
    follower.read();
    return follower;
  }

  note(action: Action): void {
    const time = action.time - DOUBT_MS;
    // First, since the click may be about to close that window.
    const window = action.kind === 'click' ? this.windowAt(action.place) : undefined;
    for (const { pane, follower } of this.panes.values()) {
      const inPane = (area: Area | 'ours' | undefined): Area | undefined =>
        typeof area === 'object' ? pixelsOf(pane, area) : undefined;
      if (action.kind === 'character') follower.character(action.id, time);
      else follower.endTyping(time, (pixel) => inPane(this.windowAt(pointOf(pane, pixel))));
      if (action.kind !== 'click' && action.kind !== 'end') continue;
      follower.endClick(follower.history.before(time)[0]);
      // A run never matches anything in our own windows.
      if (action.kind === 'click' && window !== 'ours' && isInside(action.place, pane))
        follower.press(action.id, time, pixelOf(pane, action.place), inPane(window));
    }
  }

  /** Call it after the action `end`. */
  close(): Mark[] {
    clearTimeout(this.timer);
    this.capture.close();
    this.view?.close();
    return [...this.panes.values()].flatMap(({ pane, follower }) =>
      follower.landmarks.map(({ id, centre, looks, needsPointer }) => ({
        id,
        near: pointOf(pane, centre),
        looks: [...new Set(looks.map((look) => toDataUrl(encodePicture(look))))],
        pixels: (looks[0]?.width ?? 0) * (looks[0]?.height ?? 0),
        needsPointer,
      })),
    );
  }

  private read(): void {
    const { capture, view } = this;
    const began = now();
    try {
      view?.refresh();
      const hasChanged = capture.changes()?.length !== 0;
      for (const pane of capture.panes()) {
        const [key, { width, height }] = [JSON.stringify(pane), pane.pixels];
        const known = this.panes.get(key);
        const { follower, bytes } = known ?? {
          follower: new PaneFollower(this.kernel, width / pane.width),
          bytes: new Uint8Array(4 * width * height),
        };
        this.panes.set(key, { pane, follower, bytes });
        const isRead = hasChanged || !known;
        if (isRead) capture.read(pane, { x: 0, y: 0, width, height }, bytes);
        // After the pixels, so that a frame in which the pointer has lit something up never has it elsewhere.
        const pointer = view && !isMissing(view.screen) ? pixelOf(pane, view.screen.pointer()) : undefined;
        follower.history.add(isRead ? { width, height, bytes } : undefined, now(), pointer);
      }
      this.timer = setTimeout(() => this.read(), Math.max(FRAME_MS, (DUTY_PARTS - 1) * (now() - began)));
    } catch (error) {
      this.onFailure(error);
    }
  }

  private windowAt(place: Point): Area | 'ours' | undefined {
    const apps = this.view?.apps;
    if (!apps || isMissing(apps)) return undefined;
    const window = apps.at(place);
    if (!window) return undefined;
    const area = window.isOurs ? 'ours' : apps.areaOf(window.id);
    return area === 'hidden' || area === 'gone' ? undefined : area;
  }
}
