import type { Point } from '../../profile/points';
import { lazy, type Pointer } from '../native-library';
import { objectiveC } from './objective-c';
import { mainDisplaySize } from './screen';

const askAppKit = lazy((): ((point: Point) => number) => {
  const { declare, classNamed, selector: selectorNamed } = objectiveC();
  const send = declare<(receiver: Pointer, selector: Pointer, point: Point, below: 0) => number>(
    'long objc_msgSend(void *, void *, CGPoint, long)',
  );
  const receiver = classNamed('NSWindow');
  const selector = selectorNamed('windowNumberAtPoint:belowWindowWithWindowNumber:');
  return (point) => send(receiver, selector, point, 0);
});

/** The number of the window, of any program, that a click there would hit. For the desktop app's main thread. */
export function windowNumberAt({ x, y }: Point): number {
  // AppKit counts upwards from the bottom of the main display.
  const flipped = { x, y: mainDisplaySize().height - y };
  return askAppKit()(flipped);
}
