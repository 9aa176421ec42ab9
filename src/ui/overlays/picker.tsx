import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { PickerView } from '../../ipc/contract';
import { act, useWindowEvent } from '../bridge';

export function Picker(): JSX.Element | null {
  const [view, setView] = useState<PickerView>();
  const finish = (): void => void act({ type: 'pickerDone' });
  useEffect(() => void act({ type: 'picker' }).then(setView), []);
  // Pointer events keep the fractions that make a scaled screen's pixels exact.
  useWindowEvent('pointerup', async ({ button, target, clientX: x, clientY: y }: PointerEvent) => {
    if (button !== 0 || target instanceof HTMLButtonElement) return finish();
    const marks = (await act({ type: 'picked', x, y }))?.marks;
    return setView((old) => old && { ...old, marks: marks ?? old.marks });
  });
  if (!view) return null;
  const way = view.hasEscape ? 'Escape or a right click' : 'A right click';
  return (
    <main class="picker">
      {view.backdrop && <img src={view.backdrop} alt="" draggable={false} />}
      <h1>
        {view.most === 1 ? `Click the point. ${way} cancels.` : `Click each point. ${way} finishes.`}
        <button type="button">Done</button>
      </h1>
      {view.marks.map(({ x, y, number }) => (
        <span key={number} class="mark" style={{ left: `${x}px`, top: `${y}px` }}>
          {number}
        </span>
      ))}
    </main>
  );
}
