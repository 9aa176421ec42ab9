import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { DWELL_CLICKS, type DwellClick } from '../../profile/profile';
import { send, useLive } from '../bridge';
import { usePointerPresence } from '../pointer-presence';

/** Long enough that passing over a choice on the way out does not take it. */
const CHOOSE_MS = 350;
const NAMES: Readonly<Record<DwellClick, [full: string, short: string]>> = {
  left: ['Left', ''],
  double: ['Double', '2×'],
  right: ['Right', 'R'],
  drag: ['Drag', '↔'],
};

export function Ring(): JSX.Element {
  const dwell = useLive()?.status.dwell;
  return (
    <svg class="ring" viewBox="0 0 40 40" role="img" aria-label="Time until the click">
      <circle class="face" cx="20" cy="20" r="20" />
      <circle class="track" cx="20" cy="20" r="14" />
      <circle
        class="progress"
        cx="20"
        cy="20"
        r="14"
        pathLength="1"
        stroke-dasharray={`${dwell?.progress ?? 0} 1`}
      />
      <text x="20" y="24">
        {dwell && NAMES[dwell.next][1]}
      </text>
    </svg>
  );
}

/** Resting on a choice takes it, so the next click's type needs no click. */
export function Palette(): JSX.Element {
  const next = useLive()?.status.dwell?.next;
  const timer = useRef(0);
  usePointerPresence(false);
  const choose = (click: DwellClick): void => void send({ type: 'nextClick', click });
  return (
    <main class="palette" aria-label="Next click">
      {DWELL_CLICKS.map((click) => (
        <button
          type="button"
          key={click}
          aria-pressed={click === next}
          onClick={() => choose(click)}
          onPointerEnter={() => {
            timer.current = window.setTimeout(() => choose(click), CHOOSE_MS);
          }}
          onPointerLeave={() => clearTimeout(timer.current)}
        >
          {NAMES[click][0]}
        </button>
      ))}
    </main>
  );
}
