import { useRef } from 'preact/hooks';
import { send, useWindowEvent } from './bridge';

/** A run's last clicks arrive between the pointer's entering and the run's pausing. */
const ENTRY_MS = 120;

/** For desktops that do not say what is under the pointer: the page says so itself, and ignores a run's first clicks. */
export function usePointerPresence(isClicking: boolean): void {
  const isOver = useRef(false);
  const entry = useRef<{ at: number; pausesRun: Promise<boolean> } | undefined>(undefined);
  const report = (isOverNow: boolean): void => {
    if (isOver.current === isOverNow) return;
    isOver.current = isOverNow;
    const pausesRun = send({ type: 'hover', isOver: isOverNow }).then(
      (response) => response.ok && response.result,
    );
    entry.current = isOverNow && isClicking ? { at: performance.now(), pausesRun } : undefined;
  };
  // Not on entering alone: the page may have opened under the pointer.
  useWindowEvent('pointermove', ({ movementX, movementY }: PointerEvent) => {
    // A page may also open under XWayland's own pointer, which rests there while the real one is elsewhere.
    if (isClicking || movementX !== 0 || movementY !== 0) report(true);
  });
  useWindowEvent('pointerdown', () => report(true));
  useWindowEvent('pointerout', (event: PointerEvent) => event.relatedTarget === null && report(false));

  const holdBack = async (event: Event): Promise<void> => {
    if (!entry.current || !event.isTrusted || performance.now() - entry.current.at > ENTRY_MS) return;
    event.preventDefault();
    event.stopPropagation();
    const { target, type } = event;
    // If the run does not click here, the click was the user's after all.
    if (!(await entry.current.pausesRun) && type === 'click' && target instanceof HTMLElement) target.click();
  };
  useWindowEvent('mousedown', holdBack);
  useWindowEvent('click', holdBack);
}
