import type { Point } from '../../profile/points';
import { lazy, openLibrary, type Pointer } from '../native-library';
import { mainDisplaySize } from './screen';

const askAppKit = lazy((): ((point: Point) => number) => {
  const declare = openLibrary('/usr/lib/libobjc.A.dylib');
  const named = (call: string, name: string): Pointer =>
    declare<(name: string) => Pointer>(`void *${call}(const char *)`)(name);
  const send = declare<(receiver: Pointer, selector: Pointer, point: Point, below: 0) => number>(
    'long objc_msgSend(void *, void *, CGPoint, long)',
  );
  const receiver = named('objc_getClass', 'NSWindow');
  const selector = named('sel_registerName', 'windowNumberAtPoint:belowWindowWithWindowNumber:');
  return (point) => send(receiver, selector, point, 0);
});

/** The number of the window, of any program, that a click there would hit. For the desktop app's main thread. */
export function windowNumberAt({ x, y }: Point): number {
  // AppKit counts upwards from the bottom of the main display.
  const flipped = { x, y: mainDisplaySize().height - y };
  return askAppKit()(flipped);
}
