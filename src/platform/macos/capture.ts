import type { Area } from '../../profile/points';
import { copyPixels } from '../foreign-pixels';
import { lazy, type Pointer } from '../native-library';
import { type Capture, coveringPoints, type Pane, paneOf } from '../parts/capture';
import { coreFoundation, using } from './core-foundation';
import { openFramework } from './frameworks';
import { displays } from './screen';

const NO_SCREEN_RECORDING =
  'macOS has not allowed Staccato to see the screen. Turn it on (or your terminal, for `staccato run`) in System Settings > Privacy & Security > Screen Recording, then start Staccato again.';

const MOST_DISPLAYS = 16;

interface Api {
  isAllowed(): boolean;
  askToBeAllowed(): boolean;
  picture(display: number, area: Area): Pointer | null;
  width(image: Pointer): number;
  height(image: Pointer): number;
  rowBytes(image: Pointer): number;
  bitsPerPixel(image: Pointer): number;
  providerOf(image: Pointer): Pointer;
  copyData(provider: Pointer): Pointer | null;
}

/** Apart, so that clicking goes on working on the day that macOS drops its deprecated screen capture. */
const api = lazy((): Api => {
  const declare = openFramework('CoreGraphics');
  return {
    isAllowed: declare('bool CGPreflightScreenCaptureAccess()'),
    askToBeAllowed: declare('bool CGRequestScreenCaptureAccess()'),
    picture: declare('void *CGDisplayCreateImageForRect(uint32_t, CGRect)'),
    width: declare('size_t CGImageGetWidth(void *)'),
    height: declare('size_t CGImageGetHeight(void *)'),
    rowBytes: declare('size_t CGImageGetBytesPerRow(void *)'),
    bitsPerPixel: declare('size_t CGImageGetBitsPerPixel(void *)'),
    providerOf: declare('void *CGImageGetDataProvider(void *)'),
    copyData: declare('void *CGDataProviderCopyData(void *)'),
  };
});

function withPicture<Result>(display: number, area: Area, use: (image: Pointer) => Result): Result {
  return using(api().picture(display, area), 'picture of the screen', use);
}

/** Each display at its own resolution. macOS does not say what has changed. */
export class MacCapture implements Capture {
  private known: { layout: string; panes: Map<Pane, number> } | undefined;

  constructor() {
    // Without the permission, the picture would be of the wallpaper alone.
    if (!api().isAllowed() && !api().askToBeAllowed()) throw new Error(NO_SCREEN_RECORDING);
  }

  panes(): Pane[] {
    const [list, count] = [new Uint32Array(MOST_DISPLAYS), new Uint32Array(1)];
    displays().list(list.length, list, count);
    const all = [...list.subarray(0, count[0])].map((id) => ({ id, bounds: displays().bounds(id) }));
    const scaleOf = (id: number): number => withPicture(id, { x: 0, y: 0, width: 1, height: 1 }, api().width);
    const layout = JSON.stringify(all);
    if (this.known?.layout !== layout)
      this.known = { layout, panes: new Map(all.map(({ id, bounds }) => [paneOf(bounds, scaleOf(id)), id])) };
    return [...this.known.panes.keys()];
  }

  read(pane: Pane, area: Area, into: Uint8Array): void {
    const { points, inAnswer } = coveringPoints(pane, area);
    withPicture(this.known?.panes.get(pane) ?? 0, points, (image) => {
      if (api().bitsPerPixel(image) !== 32) throw new Error("Staccato cannot read this display's colours.");
      if (api().width(image) < inAnswer.x + area.width || api().height(image) < inAnswer.y + area.height)
        throw new Error('The display changed while it was being read.');
      using(api().copyData(api().providerOf(image)), 'pixels', (data) =>
        copyPixels(
          { topRow: coreFoundation().bytesOf(data), rowBytes: api().rowBytes(image) },
          inAnswer,
          into,
        ),
      );
    });
  }

  changes(): undefined {
    return undefined;
  }

  close(): void {}
}
