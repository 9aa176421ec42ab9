import { Failure } from '../../profile/errors';
import type { Area } from '../../profile/points';
import { say } from '../../text/words';
import { copyPixels } from '../foreign-pixels';
import { lazy, type Pointer, readExport } from '../native-library';
import { type Capture, coveringPoints, type Pane, paneOf } from '../parts/capture';
import { using } from './core-foundation';
import { frameworkPath, openFramework } from './frameworks';
import { displays } from './screen';
import { withPicture } from './screen-picture';

const NO_SCREEN_RECORDING = say('macos.notAllowedSee');

const MOST_DISPLAYS = 16;

/** 32 bits a pixel, in the order blue, green, red, and a byte that is not used. */
const BLUE_FIRST = 0x2006;

interface Api {
  isAllowed(): boolean;
  askToBeAllowed(): boolean;
  width(image: Pointer): number;
  height(image: Pointer): number;
  srgb: Pointer;
  createCanvas(
    data: null,
    width: number,
    height: number,
    bits: 8,
    rowBytes: 0,
    colours: Pointer,
    layout: number,
  ): Pointer | null;
  draw(canvas: Pointer, area: Area, image: Pointer): void;
  bytesOf(canvas: Pointer): Pointer;
  rowBytes(canvas: Pointer): number;
}

const api = lazy((): Api => {
  const declare = openFramework('CoreGraphics');
  const coloursNamed = declare<(name: Pointer) => Pointer>('void *CGColorSpaceCreateWithName(void *)');
  return {
    isAllowed: declare('bool CGPreflightScreenCaptureAccess()'),
    askToBeAllowed: declare('bool CGRequestScreenCaptureAccess()'),
    width: declare('size_t CGImageGetWidth(void *)'),
    height: declare('size_t CGImageGetHeight(void *)'),
    srgb: coloursNamed(readExport(frameworkPath('CoreGraphics'), 'kCGColorSpaceSRGB')),
    createCanvas: declare(
      'void *CGBitmapContextCreate(void *, size_t, size_t, size_t, size_t, void *, uint32_t)',
    ),
    draw: declare('void CGContextDrawImage(void *, CGRect, void *)'),
    bytesOf: declare('void *CGBitmapContextGetData(void *)'),
    rowBytes: declare('size_t CGBitmapContextGetBytesPerRow(void *)'),
  };
});

export const maySeeScreen = (): boolean => api().isAllowed();

/** Each display at its own resolution. macOS does not say what has changed. */
export class MacCapture implements Capture {
  private known: { layout: string; panes: Map<Pane, number> } | undefined;

  constructor() {
    // Without the permission, the picture would be of the wallpaper alone.
    if (!api().isAllowed() && !api().askToBeAllowed()) throw new Failure(NO_SCREEN_RECORDING);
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
      const [width, height] = [api().width(image), api().height(image)];
      if (width < inAnswer.x + area.width || height < inAnswer.y + area.height)
        throw new Failure(say('macos.displayChangedWhile'));
      // The image is in the display's own colours. Drawing it converts them to sRGB, in which people write colours.
      using(
        api().createCanvas(null, width, height, 8, 0, api().srgb, BLUE_FIRST),
        'room for the picture',
        (canvas) => {
          api().draw(canvas, { x: 0, y: 0, width, height }, image);
          copyPixels({ topRow: api().bytesOf(canvas), rowBytes: api().rowBytes(canvas) }, inAnswer, into);
        },
      );
    });
  }

  changes(): undefined {
    return undefined;
  }

  close(): void {}
}
