import type { Area, Point, Size } from '../../profile/points';
import { lazy } from '../native-library';
import type { Screen } from '../parts/screen';
import { using } from './core-foundation';
import { coreGraphics, wholePoint } from './core-graphics';
import { openFramework } from './frameworks';
import { Trail } from './trail';

interface Displays {
  main(): number;
  list(most: number, displays: Uint32Array, count: Uint32Array): number;
  bounds(display: number): Area;
  at(point: Point, most: 1, displays: Uint32Array, count: Uint32Array): number;
}

export const displays = lazy((): Displays => {
  const declare = openFramework('CoreGraphics');
  return {
    main: declare('uint32_t CGMainDisplayID()'),
    list: declare('int32_t CGGetActiveDisplayList(uint32_t, void *, void *)'),
    bounds: declare('CGRect CGDisplayBounds(uint32_t)'),
    at: declare('int32_t CGGetDisplaysWithPoint(CGPoint, uint32_t, void *, void *)'),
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

/** Apple has deprecated the call and offers no other, so a later macOS may lack it. */
const cursorVisibility = lazy((): (() => number) => {
  try {
    return openFramework('CoreGraphics')('int32_t CGCursorIsVisible()');
  } catch {
    return () => 1;
  }
});

export const isPointerHidden = (): boolean => cursorVisibility()() === 0;

/** In points, from the top left of the main display. */
export class MacScreen implements Screen {
  readonly trail = new Trail();
  readonly primarySize = mainDisplaySize;

  pointer(): Point {
    const { createEvent, location } = coreGraphics();
    return this.trail.ahead(wholePoint(using(createEvent(null), 'event', location)));
  }

  isPointerHidden(): boolean {
    return isPointerHidden();
  }

  contains(x: number, y: number): boolean {
    return displayAt({ x, y }) !== undefined;
  }
}
