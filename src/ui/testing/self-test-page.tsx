import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { PATTERN_AREA, pattern } from '../../app/self-test/pattern';
import type { Arrival } from '../../app/self-test/target';
import { t } from '../../text/current';
import { swapRedAndBlue } from '../../vision/picture';
import { send, useWindowEvent } from '../bridge';
import { useArrivals } from './arrivals';

const REPORT_MS = 20;
const REST_MS = 400;

/** One of its pixels on each of the screen's, as a picture that was taken of the screen has them. */
function Pattern(): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height, bytes } = pattern();
  useEffect(() => {
    const image = new ImageData(new Uint8ClampedArray(swapRedAndBlue(bytes)), width, height);
    canvas.current?.getContext('2d')?.putImageData(image, 0, 0);
  }, []);
  const style = {
    left: `${PATTERN_AREA.x}px`,
    top: `${PATTERN_AREA.y}px`,
    width: `${width / devicePixelRatio}px`,
  };
  return <canvas ref={canvas} width={width} height={height} style={style} />;
}

/** What the self-test aims at. It reports what it receives, and judges nothing. */
export function SelfTestPage(): JSX.Element {
  const [line, setLine] = useState('');
  const field = useRef<HTMLInputElement>(null);
  const seen = useRef({ arrivals: [] as Arrival[], isHovered: false, movedAt: performance.now() }).current;
  const leftButton = useRef<{ press?: Arrival; wasDown: boolean }>({ wasDown: false }).current;
  useArrivals((arrival) => {
    seen.arrivals.push(arrival);
    if (arrival.input === 'left') leftButton.press = arrival.kind === 'down' ? arrival : undefined;
  });
  useWindowEvent('mousemove', ({ buttons, clientX: x, clientY: y, timeStamp: time }: MouseEvent) => {
    if (buttons === 1) seen.arrivals.push({ kind: 'drag', input: 'left', x, y, time });
  });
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
    const poll = (): void => {
      const { press, wasDown } = leftButton;
      if (press && !wasDown) seen.arrivals.push({ ...press, kind: 'polled' });
      leftButton.wasDown = press !== undefined;
      requestAnimationFrame(poll);
    };
    poll();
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
      <Pattern />
      <h1>{t('selfTest.heading')}</h1>
      <p role="status">{line}</p>
      <input ref={field} aria-label={t('selfTest.textField')} />
      <p class="hint">{t('selfTest.handsOff')}</p>
    </main>
  );
}
