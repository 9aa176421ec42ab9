import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { View } from '../../ipc/contract';
import type { Step } from '../../profile/steps';
import { send } from '../bridge';
import { describeStep, STEP_NAMES } from './describe-step';

const ROW_PX = 28;
/** Chromium lays out nothing taller than about 33 million pixels, so a longer list scrolls in larger strides. */
const TALLEST_PX = 8_000_000;
const FETCH = { stride: 50, count: 200 } as const;

interface Props {
  steps: View['steps'];
  selected: number;
  onSelect(index: number): void;
  onOpen(): void;
  onKeyDown(event: KeyboardEvent): void;
}

/** Only the rows in sight exist, and only the steps near them are fetched. */
export function StepList({
  steps: { count, revision },
  selected,
  onSelect,
  onOpen,
  onKeyDown,
}: Props): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const [{ top, height }, setViewport] = useState({ top: 0, height: 0 });
  const [page, setPage] = useState({ from: 0, steps: [] as Step[] });
  const fullHeight = Math.min(count * ROW_PX, TALLEST_PX);
  const stretch = fullHeight < TALLEST_PX ? 1 : (count * ROW_PX - height) / (fullHeight - height);
  const first = Math.floor((top * stretch) / ROW_PX);
  const from = Math.max(0, (Math.floor(first / FETCH.stride) - 1) * FETCH.stride);
  const measure = (): void =>
    setViewport({ top: box.current?.scrollTop ?? 0, height: box.current?.clientHeight ?? 0 });

  useLayoutEffect(() => {
    const observer = new ResizeObserver(measure);
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    void send({ type: 'steps', from, count: FETCH.count }).then(
      (it) => it.ok && setPage({ from, steps: it.result }),
    );
  }, [from, revision]);
  useLayoutEffect(() => {
    const list = box.current;
    if (!list) return;
    const [highest, lowest] = [selected * ROW_PX, (selected + 1) * ROW_PX - list.clientHeight];
    list.scrollTop = Math.min(highest, Math.max(lowest, list.scrollTop * stretch)) / stretch;
  }, [selected, stretch]);

  const navigate = (event: KeyboardEvent): void => {
    const pageRows = Math.floor(height / ROW_PX);
    const stride = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -pageRows,
      PageDown: pageRows,
      Home: -count,
      End: count,
    }[event.key];
    if (stride === undefined || event.altKey) onKeyDown(event);
    else {
      event.preventDefault();
      onSelect(Math.max(0, Math.min(count - 1, selected + stride)));
    }
  };
  const indexes = Array.from(
    { length: Math.max(0, Math.min(count - first, Math.ceil(height / ROW_PX) + 1)) },
    (_, row) => first + row,
  );
  return (
    <div
      ref={box}
      class="step-list"
      role="listbox"
      aria-label="Steps"
      aria-activedescendant={indexes.includes(selected) ? `step-${selected}` : undefined}
      tabIndex={0}
      onScroll={measure}
      onKeyDown={navigate}
    >
      <div style={{ height: `${fullHeight}px` }}>
        {indexes.map((index) => {
          const step = page.steps[index - page.from];
          return (
            // biome-ignore lint/a11y: the list takes the focus and the keys for its rows
            <div
              key={index}
              id={`step-${index}`}
              role="option"
              aria-selected={index === selected}
              aria-posinset={index + 1}
              aria-setsize={count}
              style={{ top: `${top + index * ROW_PX - top * stretch}px` }}
              onClick={() => onSelect(index)}
              onDblClick={onOpen}
            >
              <span>{index + 1}</span> <b>{step && STEP_NAMES[step.type]}</b>{' '}
              <span>{step && describeStep(step)}</span>
            </div>
          );
        })}
      </div>
    </div>
  );
}
