import type { Area, Point, Size } from '../../profile/points';
import { koffi, lazy, type Pointer } from '../native-library';
import type { Screen } from '../parts/screen';
import { coreFoundation, using } from './core-foundation';
import { coreGraphics, wholePoint } from './core-graphics';
import { openFramework } from './frameworks';
import { Trail } from './trail';

const NO_SCREEN_RECORDING =
  'macOS has not allowed Staccato to see the screen. Turn it on (or your terminal, for `staccato run`) in System Settings > Privacy & Security > Screen Recording, then start Staccato again.';

interface Displays {
  main(): number;
  bounds(display: number): Area;
  at(point: Point, most: 1, displays: Uint32Array, count: Uint32Array): number;
}

const displays = lazy((): Displays => {
  const declare = openFramework('CoreGraphics');
  return {
    main: declare('uint32_t CGMainDisplayID()'),
    bounds: declare('CGRect CGDisplayBounds(uint32_t)'),
    at: declare('int32_t CGGetDisplaysWithPoint(CGPoint, uint32_t, void *, void *)'),
  };
});

interface Capture {
  isAllowed(): boolean;
  askToBeAllowed(): boolean;
  picture(display: number, area: Area): Pointer | null;
  bitsPerPixel(image: Pointer): number;
  providerOf(image: Pointer): Pointer;
  copyData(provider: Pointer): Pointer | null;
}

/** Apart, so that clicking goes on working on the day that macOS drops its deprecated screen capture. */
const capture = lazy((): Capture => {
  const declare = openFramework('CoreGraphics');
  return {
    isAllowed: declare('bool CGPreflightScreenCaptureAccess()'),
    askToBeAllowed: declare('bool CGRequestScreenCaptureAccess()'),
    picture: declare('void *CGDisplayCreateImageForRect(uint32_t, CGRect)'),
    bitsPerPixel: declare('size_t CGImageGetBitsPerPixel(void *)'),
    providerOf: declare('void *CGImageGetDataProvider(void *)'),
    copyData: declare('void *CGDataProviderCopyData(void *)'),
  };
});

function displayAt(point: Point): number | undefined {
  const [found, count] = [new Uint32Array(1), new Uint32Array(1)];
  return displays().at(point, 1, found, count) === 0 && count[0] ? found[0] : undefined;
}

export function mainDisplaySize(): Size {
  const { width, height } = displays().bounds(displays().main());
  return { width, height };
}

/** In points, from the top left of the main display. */
export class MacScreen implements Screen {
  readonly trail = new Trail();
  readonly primarySize = mainDisplaySize;
  private maySee = false;

  pointer(): Point {
    const { createEvent, location } = coreGraphics();
    return this.trail.ahead(wholePoint(using(createEvent(null), 'event', location)));
  }

  contains(x: number, y: number): boolean {
    return displayAt({ x, y }) !== undefined;
  }

  pixel(x: number, y: number): number {
    const api = capture();
    // Without the permission, the picture would be of the wallpaper alone.
    this.maySee ||= api.isAllowed() || api.askToBeAllowed();
    if (!this.maySee) throw new Error(NO_SCREEN_RECORDING);
    const display = displayAt({ x, y }) ?? displays().main();
    const origin = displays().bounds(display);
    const area = { x: x - origin.x, y: y - origin.y, width: 1, height: 1 };
    return using(api.picture(display, area), 'picture of the screen', (image) => {
      if (api.bitsPerPixel(image) !== 32) throw new Error("Staccato cannot read this display's colours.");
      const read = (data: Pointer): number =>
        koffi().decode.int32(coreFoundation().bytesOf(data)) & 0xff_ffff;
      return using(api.copyData(api.providerOf(image)), 'pixels', read);
    });
  }
}
