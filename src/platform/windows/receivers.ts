import type { Point } from '../../profile/points';
import { lazy, openLibrary, type Pointer } from '../native-library';
import type { InputTarget, Receiver } from '../parts/receiver';
import { threadStateOf } from './processes';
import { pointByValue, user32 } from './user32';
import { classOf } from './windows';

/** Browsers pass input on to a page in another process, whose queue we cannot see. */
const HIDES_QUEUE = /^(Chrome_|Mozilla)/;

const api = lazy(() => {
  const declare = openLibrary('user32.dll');
  return {
    invalidate: declare<(window: Pointer, edges: Int32Array, erase: 0) => number>(
      'int InvalidateRect(void *, void *, int)',
    ),
    needsPaint: declare<(window: Pointer, edges: null, erase: 0) => number>(
      'int GetUpdateRect(void *, void *, int)',
    ),
  };
});

/**
 * Windows has a window repaint itself only when no input is waiting for it. So we mark one of its pixels as in need of
 * paint, and when that mark is gone, the program has handled all that was sent before. A message of our own would not
 * do: those are handled ahead of input.
 */
class RepaintedWindow implements Receiver {
  readonly hidesQueue: boolean;
  pixel: Point = { x: 0, y: 0 };
  private asked = 0;
  private mark = 0;

  constructor(readonly window: Pointer) {
    this.hidesQueue = HIDES_QUEUE.test(classOf(window));
  }

  ask(mark: number): void {
    const { x, y } = this.pixel;
    // An answer to the last question would be lost under the new mark.
    this.confirmed();
    api().invalidate(this.window, Int32Array.of(x, y, x + 1, y + 1), 0);
    this.asked = mark;
  }

  confirmed(): number {
    if (this.asked > this.mark && !api().needsPaint(this.window, null, 0)) this.mark = this.asked;
    return this.mark;
  }
}

function focusedWindow(): Pointer | null {
  const front = user32().foregroundWindow();
  return threadStateOf(front).focus || front;
}

export class Win32Receivers {
  private last: RepaintedWindow | undefined;

  at(target: InputTarget): Receiver | undefined {
    const place = typeof target === 'object' && 'x' in target ? target : undefined;
    const window =
      target === 'focus'
        ? focusedWindow()
        : 'id' in target
          ? BigInt(target.id)
          : user32().windowAt(pointByValue(target));
    if (!window) return undefined;
    if (this.last?.window !== window) this.last = new RepaintedWindow(window);
    // The pixel under the pointer is certain to be visible, and Windows ignores one that is not.
    const pixel = Int32Array.of(place?.x ?? 0, place?.y ?? 0);
    if (place) user32().toContent(window, pixel);
    this.last.pixel = { x: pixel[0] ?? 0, y: pixel[1] ?? 0 };
    return this.last;
  }

  forget(): void {
    this.last = undefined;
  }
}
