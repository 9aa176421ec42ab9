import { Failure } from '../../../profile/errors';
import type { Area } from '../../../profile/points';
import { say } from '../../../text/words';
import { copyPixels, type ForeignPixels } from '../../foreign-pixels';
import type { Capture, CaptureRequest, Pane, Stream } from '../../parts/capture';
import { PipeWire } from './pipewire';
import { Video } from './video';

const FIRST_FRAME_MS = 5000;
const NO_FRAMES = say('wayland.desktopSharesScreen');
const ENDED = say('wayland.desktopNotSharing');

/** The monitors that the user has shared through the ScreenCast portal. */
export class ScreenCastCapture implements Capture {
  private readonly connection = new PipeWire();
  private readonly videos = new Map<Stream, Video>();
  private readonly changed = new Set<Area>();
  private shown = new Map<Pane, ForeignPixels>();

  static async open({ streams, onChange, onLost }: CaptureRequest): Promise<ScreenCastCapture> {
    if (streams.length === 0) throw new Failure(ENDED);
    const capture = new ScreenCastCapture();
    let timer: NodeJS.Timeout | undefined;
    let isOpen = false;
    try {
      await new Promise<void>((resolve, reject) => {
        timer = setTimeout(() => reject(new Failure(NO_FRAMES)), FIRST_FRAME_MS);
        const onEnd = (): void => (isOpen ? onLost(new Failure(ENDED)) : reject(new Failure(NO_FRAMES)));
        for (const stream of streams) {
          const onFrame = (): void => {
            capture.changed.add(stream);
            // Later, since this is inside PipeWire's loop.
            setImmediate(isOpen ? onChange : () => capture.changed.size === streams.length && resolve());
          };
          capture.videos.set(stream, new Video(capture.connection, stream.node, onFrame, onEnd));
        }
      });
    } catch (error) {
      capture.close();
      throw error;
    } finally {
      clearTimeout(timer);
    }
    isOpen = true;
    return capture;
  }

  panes(): Pane[] {
    this.shown = new Map();
    for (const [{ x, y, width, height }, { format, pixels }] of this.videos)
      if (format && pixels) this.shown.set({ x, y, width, height, pixels: format }, pixels);
    return [...this.shown.keys()];
  }

  read(pane: Pane, area: Area, into: Uint8Array): void {
    copyPixels(this.shown.get(pane) as ForeignPixels, area, into);
  }

  changes(): Area[] {
    this.connection.catchUp();
    const changed = [...this.changed];
    this.changed.clear();
    return changed;
  }

  close(): void {
    for (const video of this.videos.values()) video.close();
    this.connection.close();
  }
}
