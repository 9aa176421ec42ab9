import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Arrival } from '../../app/self-test/target';
import { send, useWindowEvent } from '../bridge';
import { useArrivals } from './arrivals';

const REPORT_MS = 20;
const REST_MS = 400;

/** What the self-test aims at. It reports what it receives, and judges nothing. */
export function SelfTestPage(): JSX.Element {
  const [line, setLine] = useState('');
  const field = useRef<HTMLInputElement>(null);
  const seen = useRef({ arrivals: [] as Arrival[], isHovered: false, movedAt: performance.now() }).current;
  useArrivals((arrival) => seen.arrivals.push(arrival));
  // A page may open under XWayland's own pointer, which rests there while the real one is elsewhere.
  useWindowEvent('pointermove', ({ movementX, movementY }: PointerEvent) => {
    if (movementX === 0 && movementY === 0) return;
    seen.isHovered = true;
    seen.movedAt = performance.now();
  });
  useWindowEvent('pointerout', (event: PointerEvent) => {
    seen.isHovered &&= event.relatedTarget !== null;
  });
  useEffect(() => {
    field.current?.focus();
    setInterval(async () => {
      const { arrivals, isHovered } = seen;
      const response = await send({
        type: 'arrived',
        arrivals: arrivals.splice(0),
        text: field.current?.value ?? '',
        isHovered,
        isResting: performance.now() - seen.movedAt > REST_MS,
      });
      if (response.ok) setLine(response.result);
    }, REPORT_MS);
  }, []);
  return (
    <main class="target">
      <h1>Staccato is testing itself</h1>
      <p role="status">{line}</p>
      <input ref={field} aria-label="Text that arrived" />
      <p class="hint">During the checks, leave the mouse and the keyboard alone.</p>
    </main>
  );
}
